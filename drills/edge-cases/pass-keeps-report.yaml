drill: A PASS alarm replaces nothing that a member has reported
rules: [C16]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: north-comm, kind: fire, location: 1 High St, channel: NC 1-G, units: [Engine 1412, Truck 1471, Battalion 141] }
  - { at: 0, do: establish-command, incident: I1, unit: Battalion 141, name: High Command }
  - { at: 1, do: mayday, unit: Engine 1412, member: Jones, report: {situation: pinned under a beam} }
  - { at: 2, do: pass-alarm, incident: I1, unit: Engine 1412, member: Jones }
never:
  - { type: task.issued, action: relay, mentions: A PASS alarm is sounding }
  - { type: mayday.updated, kind: missing }
