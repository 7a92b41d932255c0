drill: A new Signal 1 after the scene was secured brings the whole response again
rules: [C9, N3]
region: ../region.yaml
until: 15
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 2100 Clarendon Blvd, channel: 1-Bravo, units: [Engine 101] }
  - { at: 2, do: call, unit: Engine 101, channel: 1-Bravo, kind: distress }
  - { at: 4, do: call, unit: Engine 101, channel: 1-Bravo, kind: distress }
  - { at: 7, do: law, unit: Engine 101, status: secured }
  - { at: 11, do: call, unit: Engine 101, channel: 1-Bravo, kind: distress }
expect:
  - { type: task.issued, action: dispatch, count: 2 }
  - { at: 11, type: task.issued, action: stage }
