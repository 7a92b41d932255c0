drill: A stranger's incident cannot take a unit that is in distress
rules: [C9, C18]
region: ../region.yaml
until: 15
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 2100 Clarendon Blvd, channel: 1-Bravo, units: [Engine 101] }
  - { at: 2, do: call, unit: Engine 101, channel: 1-Bravo, kind: distress }
  - { at: 5, do: open-incident, incident: I2, ecc: san-luis, kind: ems, location: 77 Marsh Street, channel: Command 3, units: [Engine 101] }
  - { at: 8, do: assign, incident: I2, unit: Engine 101 }
expect:
  - { at: 5, type: warning, code: unit-unavailable }
  - { at: 8, type: refused, step: assign }
never:
  - { type: law.updated }
