drill: A press parts from a Mayday that proves to be another unit's
rules: [C4]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 1 High St, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: High Command }
  - { at: 1, do: press, radio: 511021 }
  - { at: 2, do: mayday, ref: m, unit: Engine 102, member: Jones }
  - { at: 4, do: mayday, ref: m, unit: Truck 11 }
  - { at: 10, do: clear-mayday, ref: m, found: Jones }
never:
  - { type: activation.closed, radio: '511021' }
