drill: A crew that calls again after its request was cancelled gets a new one
rules: [C9, N3]
region: ../region.yaml
until: 25
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 2100 Clarendon Blvd, channel: 1-Bravo, units: [Engine 101] }
  - { at: 2, do: call, unit: Engine 101, channel: 1-Bravo, kind: distress }
  - { at: 5, do: law, unit: Engine 101, status: cancelled }
  - { at: 8, do: law, unit: Engine 101, status: cancelled, reason: Thought to be over }
  - { at: 14, do: call, unit: Engine 101, channel: 1-Bravo, kind: distress }
expect:
  - { at: 5, type: refused, step: law }
  - { at: 8, type: law.cancelled }
  - { at: 8, type: task.issued, action: notify, to: supervisor, mentions: still staged }
  - { at: 14, type: law.requested }
  - { type: activation.opened, count: 1 }
never:
  - { type: staging.released }
