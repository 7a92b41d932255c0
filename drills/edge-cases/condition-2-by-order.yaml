drill: Condition 2 holds for a supervisor's order after the Mayday has cleared
rules: [C12]
region: ../region.yaml
until: 15
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: prince-georges, kind: fire, location: 123 Main Street, channel: PG Fire 1, units: [Engine 1, Engine 2, Squad 5, Battalion 1] }
  - { at: 0, do: establish-command, incident: I1, unit: Battalion 1, name: Main Street Command }
  - { at: 2, do: mayday, unit: Engine 1, member: Smith, by: command }
  - { at: 4, do: set-condition, ecc: prince-georges, condition: 1 }
  - { at: 6, do: set-condition, ecc: prince-georges, condition: 2 }
  - { at: 8, do: clear-mayday, unit: Engine 1, found: Smith }
  - { at: 12, do: set-condition, ecc: prince-georges, condition: 1 }
expect:
  - { at: 4, type: refused, step: set-condition }
  - { type: condition.changed, count: 2 }
  - { at: 12, type: condition.changed, condition: 1 }
never:
  - { type: task.issued, mentions: Condition 1, before: 12 }
