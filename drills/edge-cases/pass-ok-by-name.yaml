drill: A report on a named member clears that member's PASS alarm
rules: [C16]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: prince-georges, kind: fire, location: 1 High St, channel: PG Fire 1, units: [Engine 1, Engine 2, Battalion 1] }
  - { at: 0, do: establish-command, incident: I1, unit: Battalion 1, name: High Command }
  - { at: 1, do: pass-alarm, incident: I1, unit: Engine 1 }
  - { at: 2, do: pass-alarm, incident: I1, unit: Engine 1, member: Jones }
  - { at: 8, do: pass-ok, incident: I1, unit: Engine 1, member: Jones }
expect:
  - { at: 36, type: mayday.declared, member: null }
never:
  - { type: mayday.declared, member: Jones }
