drill: A short count is asked again when its Mayday proves to be another unit's
rules: [C13]
region: ../region.yaml
live: false
until: 200
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 1 High St, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: High Command }
  - { at: 1, do: mayday, ref: m, unit: Engine 102, member: Jones }
  - { at: 2, do: start-par, incident: I1 }
  - { at: 3, do: par-answer, incident: I1, unit: Engine 102, count: 2 }
  - { at: 4, do: mayday, ref: m, unit: Truck 11 }
  - { at: 5, do: par-answer, incident: I1, unit: Truck 11, count: 3 }
  - { at: 10, do: clear-mayday, ref: m, found: Jones }
  - { at: 11, do: par-answer, incident: I1, unit: Truck 11, count: 4 }
expect:
  - { type: mayday.declared, unit: Engine 102, kind: missing }
