drill: A radio that reverts to its emergency channel stays there whatever is selected
rules: [A1, K1]
region: ../region.yaml
until: 15
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: ems, location: 12 Oak Lane, channel: County 2, units: [Engine 102] }
  - { at: 2, do: press, radio: 511021, channel: County 2 }
  - { at: 3, do: press, radio: 314121, channel: ES 2-A }
  - { at: 5, do: change-channel, radio: 511021, channel: City 1 }
expect:
  - { at: 3, type: activation.opened, ecc: escondido, channel: ES 2-P, sharedWith: [north-comm] }
  - { at: 5, type: activation.moved, channel: County 1, sharedWith: [staunton] }
  - { at: 12, type: task.issued, action: hail, channel: County 1 }
