drill: A distress that nobody resolves is brought up every minute
rules: [C5, C9]
region: ../region.yaml
until: 150
live: false
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: ems, location: 12 Oak Lane, channel: County 2, units: [Engine 102] }
  - { at: 5, do: press, radio: 511021, channel: County 2 }
  - { at: 30, do: law, unit: Engine 102, status: en-route }
expect:
  - { at: 85, type: task.issued, action: remind }
  - { at: 145, type: task.issued, action: remind }
  - { type: task.issued, action: remind, count: 2 }
never:
  - { type: law.overdue }
