drill: A distress in another jurisdiction is asked of it, and chased afresh
rules: [C9]
region: ../region.yaml
until: 45
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 2100 Clarendon Blvd, channel: 1-Bravo, units: [Engine 101] }
  - { at: 2, do: call, unit: Engine 101, channel: 1-Bravo, kind: distress }
  - { at: 4, do: law, unit: Engine 101, status: on-scene }
  - { at: 6, do: resolve, unit: Engine 101, by: Battalion 111, reason: Crew is out }
  - { at: 8, do: open-incident, incident: I2, ecc: alexandria, kind: ems, location: 40 King Street, channel: 2-Bravo, units: [Engine 101] }
  - { at: 10, do: call, unit: Engine 101, channel: 2-Bravo, kind: distress }
expect:
  - { at: 10, type: law.renewed, jurisdiction: alexandria }
  - { at: 40, type: law.overdue }
  - { type: law.requested, count: 1 }
