drill: A paused PAR calls nobody, and goes on by itself
rules: [C13]
region: ../region.yaml
until: 50
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Barn Road Command }
  - { at: 2, do: start-par, incident: I1 }
  - { at: 5, do: pause-par, incident: I1 }
expect:
  - { at: 35, type: par.resumed }
  - { at: 35, type: task.issued, action: par-call, to: Engine 102 }
  - { at: 45, type: task.issued, action: par-call, to: Engine 102 }
never:
  - { type: task.issued, action: par-call, after: 5, before: 35 }
  - { type: par.unanswered }
