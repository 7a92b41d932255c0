drill: A Mayday with no incident stays with its channel's ECC until a commander has it
rules: [C10]
region: ../region.yaml
until: 25
steps:
  - { at: 2, do: mayday, unit: Engine 410, channel: 1-Bravo }
  - { at: 8, do: open-incident, incident: I1, ecc: arlington, kind: fire, location: 5 Lee Street, channel: 1-Charlie, units: [Engine 410] }
  - { at: 10, do: establish-command, incident: I1, unit: Battalion 111, name: Lee Command }
expect:
  - { at: 2, type: mayday.declared, ecc: arlington, incident: null, sharedWith: [fairfax] }
  - { at: 2, type: task.issued, action: dispatch }
  - { at: 2, type: task.issued, action: notify, to: supervisor }
  - { at: 8, type: mayday.updated, incident: I1 }
  - { at: 10, type: task.issued, action: notify, to: command, mentions: Lee Command }
  - { at: 20, type: task.issued, action: relay }
never:
  - { type: task.issued, action: relay, before: 20 }
  - { type: channel.restricted, channel: 1-Charlie }
