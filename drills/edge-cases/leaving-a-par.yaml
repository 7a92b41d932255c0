drill: A unit that is moved away stays on the roll until it answers
rules: [C13, C18]
region: ../region.yaml
until: 20
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Barn Road Command }
  - { at: 2, do: start-par, incident: I1 }
  - { at: 3, do: assign, incident: I1, unit: Engine 21 }
  - { at: 4, do: open-incident, incident: I2, ecc: augusta, kind: ems, location: 12 Oak Lane, channel: County 1, units: [Truck 11] }
  - { at: 6, do: par-answer, incident: I1, unit: Engine 102, count: 3 }
  - { at: 8, do: par-answer, incident: I1, unit: Engine 21, count: 3 }
  - { at: 10, do: close-incident, incident: I1 }
  - { at: 13, do: par-answer, incident: I1, unit: Truck 11, count: 4 }
  - { at: 16, do: close-incident, incident: I1 }
expect:
  - { at: 4, type: unit.released, unit: Truck 11 }
  - { at: 6, type: task.issued, action: par-call, to: Truck 11 }
  - { at: 10, type: refused, step: close-incident }
  - { at: 13, type: par.completed }
  - { at: 16, type: incident.closed }
