drill: A short count after the PAR has ended is still a missing member
rules: [C13]
region: ../region.yaml
until: 15
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Barn Road Command }
  - { at: 2, do: start-par, incident: I1 }
  - { at: 4, do: par-answer, incident: I1, unit: Engine 102, count: 3 }
  - { at: 6, do: par-answer, incident: I1, unit: Truck 11, count: 4 }
  - { at: 8, do: par-answer, incident: I1, unit: Truck 11, count: 4 }
  - { at: 11, do: par-answer, incident: I1, unit: Engine 102, count: 2 }
expect:
  - { at: 8, type: refused, step: par-answer }
  - { at: 11, type: par.started }
  - { at: 11, type: mayday.declared, unit: Engine 102 }
