drill: A request has the newest location, which a change of division does not undo
rules: [C9]
region: ../region.yaml
until: 20
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 2100 Clarendon Blvd, channel: 1-Bravo, units: [Engine 101] }
  - { at: 2, do: locate, unit: Engine 101, location: Rear alley }
  - { at: 4, do: assign, incident: I1, unit: Engine 101, division: Rear }
  - { at: 6, do: call, unit: Engine 101, channel: 1-Bravo, kind: distress }
  - { at: 9, do: locate, unit: Engine 101, location: Car park }
  - { at: 12, do: law, unit: Engine 101, status: secured }
  - { at: 15, do: locate, unit: Engine 101, location: Station 101 }
expect:
  - { at: 6, type: law.requested, location: Rear alley }
  - { at: 9, type: law.updated, location: Car park }
  - { type: law.updated, count: 1 }
