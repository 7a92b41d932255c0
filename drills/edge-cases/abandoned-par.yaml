drill: An abandoned PAR completes no evacuation
rules: [C13, C15]
region: ../region.yaml
until: 45
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Barn Road Command }
  - { at: 2, do: start-par, incident: I1 }
  - { at: 4, do: evacuate, incident: I1 }
  - { at: 6, do: acknowledge-evacuation, incident: I1, unit: Truck 11 }
  - { at: 8, do: abandon-par, incident: I1, by: Chief 10, reason: Crews are moving }
expect:
  - { at: 6, type: evacuation.acknowledged, unit: Truck 11 }
  - { at: 38, type: par.started }
never:
  - { type: par.completed }
  - { type: evacuation.completed }
  - { type: channel.released }
