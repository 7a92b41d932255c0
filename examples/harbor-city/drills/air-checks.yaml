drill: Air checks run from command until the fire is under control, which calls a PAR
rules: [H4, H5, H6]
region: ../region.yaml
until: 1300
live: false
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: harbor, kind: fire, location: Pier 7, channel: Harbor Main, units: [Engine 1] }
  - { at: 10, do: establish-command, incident: I1, unit: Chief 1, name: Pier Command }
  - { at: 700, do: benchmark, incident: I1, benchmark: under-control }
  - { at: 705, do: par-answer, incident: I1, unit: Engine 1, count: 3 }
  - { at: 800, do: mayday, unit: Engine 1, kind: overboard, by: command, report: { who: Diaz } }
expect:
  - { type: task.issued, action: air-check, count: 2 }
  - { at: 610, type: task.issued, action: air-check }
  - { at: 700, type: par.started, rule: H5 }
  - { at: 800, type: mayday.declared, kind: overboard, format: WWW }
  - { at: 800, type: task.issued, action: dispatch, resources: [fireboat] }
