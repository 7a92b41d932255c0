drill: A new commander must acknowledge an open Mayday, and the old one joins the PAR
rules: [C10, C13]
region: ../region.yaml
until: 25
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: prince-georges, kind: fire, location: 123 Main Street, channel: PG Fire 1, units: [Engine 1, Engine 2, Squad 5, Battalion 1] }
  - { at: 0, do: establish-command, incident: I1, unit: Battalion 1, name: Main Street Command }
  - { at: 2, do: mayday, unit: Engine 1, member: Fire Fighter Smith, by: command }
  - { at: 6, do: establish-command, incident: I1, unit: Battalion 2, name: Main Street Command }
  - { at: 20, do: acknowledge-mayday, unit: Engine 1 }
expect:
  - { at: 6, type: par.joined, unit: Battalion 1 }
  - { at: 16, type: task.issued, action: relay }
  - { at: 20, type: mayday.acknowledged }
never:
  - { type: par.joined, unit: Battalion 2 }
