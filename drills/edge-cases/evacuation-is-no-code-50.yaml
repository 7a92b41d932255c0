drill: An evacuation is not a Code 50
rules: [C15, S4]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: san-luis, kind: fire, location: 1 High St, channel: Command 3, units: [Engine 3461, Engine 3462, Battalion 34] }
  - { at: 0, do: establish-command, incident: I1, unit: Battalion 34, name: High Command }
  - { at: 1, do: evacuate, incident: I1 }
never:
  - { type: task.issued, action: announce, mentions: Code 50 }
