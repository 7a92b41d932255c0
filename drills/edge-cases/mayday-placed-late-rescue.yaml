drill: A Mayday that reaches its incident late still gets a PAR and a RIC
rules: [C10, P1]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: prince-georges, kind: fire, location: 1 High St, channel: PG Fire 1, units: [Engine 1, Engine 2, Battalion 1] }
  - { at: 0, do: establish-command, incident: I1, unit: Battalion 1, name: High Command }
  - { at: 0, do: open-incident, incident: I2, ecc: prince-georges, kind: fire, location: 1 High St, channel: PG Fire 1, units: [Engine 3] }
  - { at: 1, do: assign-ric, incident: I1, unit: Squad 5 }
  - { at: 2, do: mayday, ref: m, channel: PG Fire 1 }
  - { at: 5, do: mayday, ref: m, unit: Engine 1, member: Smith }
expect:
  - { type: par.started, incident: I1 }
  - { type: task.issued, action: deploy-ric, to: Squad 5 }
  - { type: task.issued, action: tone, channel: PG Fire 1 }
