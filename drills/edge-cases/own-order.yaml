drill: Lifting an order does not free a channel that a distress still holds
rules: [C12, S3, S4]
region: ../region.yaml
until: 20
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: san-luis, kind: ems, location: 300 Ranch Road, channel: Command 3, units: [Engine 3461, Engine 3462] }
  - { at: 2, do: restrict, channel: Command 3 }
  - { at: 5, do: call, unit: Engine 3461, channel: Command 3, kind: distress }
  - { at: 8, do: release, channel: Command 3 }
  - { at: 11, do: release, channel: Command 3 }
  - { at: 14, do: resolve, unit: Engine 3461, by: Engine 3461, reason: Code 4 }
expect:
  - { at: 2, type: task.issued, action: announce, channel: County Net, mentions: Code 50 }
  - { type: channel.restricted, count: 1 }
  - { at: 11, type: refused, step: release }
  - { at: 14, type: channel.released, by: Engine 3461 }
never:
  - { type: law.requested, before: 5 }
  - { type: task.issued, mentions: Code 4, before: 14 }
