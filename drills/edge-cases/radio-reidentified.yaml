drill: A radio that proves to be another unit's parts from the Mayday
rules: [C4]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 1 High St, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: High Command }
  - { at: 1, do: mayday, unit: Engine 102, member: Jones }
  - { at: 2, do: press, radio: 511021 }
  - { at: 4, do: identify, radio: 511021, unit: Truck 11 }
  - { at: 10, do: clear-mayday, unit: Engine 102, found: Jones }
never:
  - { type: activation.closed, radio: '511021' }
