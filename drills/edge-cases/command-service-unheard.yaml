drill: A Mayday that incident command has not taken up goes to the supervisor
rules: [C5]
region: ../region.yaml
until: 55
live: false
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Barn Road Command }
  - { at: 1, do: delay-events, from: activation-intake, to: incident-command }
  - { at: 2, do: press, radio: 511021, channel: County 2 }
  - { at: 4, do: verdict, radio: 511021, is: emergency }
  - { at: 20, do: deliver-events, from: activation-intake, to: incident-command }
expect:
  - { at: 14, type: task.issued, to: supervisor, mentions: written procedure }
  - { type: task.issued, mentions: written procedure, count: 1 }
  - { at: 20, type: mayday.declared }
