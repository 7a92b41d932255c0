drill: A Mayday that reaches its incident late voids the answers so far
rules: [C13]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 1 High St, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: High Command }
  - { at: 1, do: start-par, incident: I1 }
  - { at: 2, do: par-answer, incident: I1, unit: Engine 102, count: 3 }
  - { at: 3, do: mayday, ref: m, channel: County 1 }
  - { at: 5, do: mayday, ref: m, unit: Truck 11, member: Smith }
  - { at: 6, do: clear-mayday, ref: m, found: Smith }
  - { at: 7, do: par-answer, incident: I1, unit: Truck 11, count: 4 }
never:
  - { type: par.completed }
