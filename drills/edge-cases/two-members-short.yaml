drill: Each missing member has a Mayday, and nobody is counted twice
rules: [C10, C13]
region: ../region.yaml
until: 20
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Barn Road Command }
  - { at: 2, do: start-par, incident: I1 }
  - { at: 4, do: par-answer, incident: I1, unit: Truck 11, names: [Ash, Bell, ash], elsewhere: [Bell] }
  - { at: 6, do: par-answer, incident: I1, unit: Truck 11, count: 2 }
  - { at: 8, do: par-answer, incident: I1, unit: Engine 102, count: 3 }
  - { at: 10, do: clear-mayday, unit: Truck 11, found: Cole }
  - { at: 12, do: clear-mayday, unit: Truck 11, found: Dunn }
  - { at: 15, do: par-answer, incident: I1, unit: Truck 11, count: 4 }
expect:
  - { at: 4, type: mayday.declared, count: 2 }
  - { type: mayday.declared, count: 2 }
  - { at: 10, type: task.issued, action: par-call, to: Truck 11 }
  - { at: 12, type: warning, code: par-incomplete }
  - { at: 15, type: par.completed }
