drill: Each Mayday is given the next crew standing by
rules: [C10, C14]
region: ../region.yaml
until: 15
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: prince-georges, kind: fire, location: 123 Main Street, channel: PG Fire 1, units: [Engine 1, Engine 2, Squad 5, Battalion 1] }
  - { at: 0, do: establish-command, incident: I1, unit: Battalion 1, name: Main Street Command }
  - { at: 0, do: assign-ric, incident: I1, unit: Squad 5 }
  - { at: 0, do: assign-ric, incident: I1, unit: Truck 4 }
  - { at: 2, do: mayday, unit: Engine 1, member: Smith, by: command }
  - { at: 4, do: mayday, unit: Engine 2, member: Ruiz, by: command }
  - { at: 6, do: deploy-ric, incident: I1, unit: Squad 5 }
  - { at: 8, do: deploy-ric, incident: I1, unit: Truck 4 }
  - { at: 10, do: clear-mayday, unit: Engine 1, found: Smith }
  - { at: 13, do: clear-mayday, unit: Engine 2, found: Ruiz }
expect:
  - { at: 2, type: task.issued, action: deploy-ric, to: Squad 5 }
  - { at: 4, type: task.issued, action: deploy-ric, to: Truck 4 }
  - { type: task.issued, action: designate-ric, count: 1 }
  - { at: 8, type: task.issued, action: designate-ric }
  - { at: 13, type: task.issued, action: return-ric, count: 2 }
never:
  - { type: task.issued, action: return-ric, before: 13 }
