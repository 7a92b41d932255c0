drill: An accidental press clears its own Mayday and no other
rules: [P3]
region: ../region.yaml
until: 15
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: prince-georges, kind: fire, location: 123 Main Street, channel: PG Fire 1, units: [Engine 1, Engine 2, Squad 5, Battalion 1] }
  - { at: 0, do: establish-command, incident: I1, unit: Battalion 1, name: Main Street Command }
  - { at: 2, do: press, radio: 780011, channel: PG Fire 1 }
  - { at: 4, do: mayday, unit: Engine 1, member: Fire Fighter Smith, channel: PG Fire 1 }
  - { at: 6, do: press, radio: 780021, channel: PG Fire 1, ref: second }
  - { at: 8, do: mayday, ref: second, member: Lieutenant Ruiz }
  - { at: 10, do: verdict, radio: 780011, is: accidental }
  - { at: 12, do: verdict, radio: 780021, is: accidental }
expect:
  - { type: mayday.declared, count: 3 }
  - { at: 10, type: mayday.cleared, unit: Engine 1, member: null }
  - { type: mayday.cleared, count: 1 }
  - { at: 12, type: warning, code: mayday-still-open }
never:
  - { type: condition.changed, condition: 1 }
