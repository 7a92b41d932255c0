drill: A personal radio that turns out to be on an incident gets help
rules: [C4, A5]
region: ../region.yaml
until: 30
steps:
  - { at: 2, do: press, radio: 519047, channel: County 2 }
  - { at: 6, do: open-incident, incident: I1, ecc: staunton, kind: ems, location: 9 Mill Street, channel: City 1, units: [Volunteer 47] }
expect:
  - { at: 6, type: activation.updated, incident: I1, situation: no-command, sharedWith: [staunton] }
  - { at: 6, type: task.issued, action: notify, to: staunton }
  - { at: 22, type: law.requested, jurisdiction: staunton, location: 9 Mill Street }
