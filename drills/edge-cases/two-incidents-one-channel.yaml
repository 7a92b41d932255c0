drill: An unknown radio on a channel of two incidents belongs to neither until it is identified
rules: [C3, C9]
region: ../region.yaml
until: 20
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 2100 Clarendon Blvd, channel: 1-Bravo, units: [Engine 101] }
  - { at: 0, do: open-incident, incident: I2, ecc: arlington, kind: ems, location: 5 Lee Street, channel: 1-Bravo, units: [Engine 105] }
  - { at: 2, do: press, radio: 719999, channel: 1-Bravo }
  - { at: 5, do: escalate, radio: 719999 }
  - { at: 8, do: identify, radio: 719999, unit: Engine 105 }
  - { at: 11, do: close-incident, incident: I2 }
  - { at: 14, do: close-incident, incident: I1 }
expect:
  - { at: 2, type: activation.opened, incident: null, situation: off-incident }
  - { at: 5, type: law.requested, unit: null, location: null }
  - { at: 8, type: law.updated, unit: Engine 105, location: 5 Lee Street }
  - { at: 11, type: refused, step: close-incident }
  - { at: 14, type: incident.closed, incident: I1 }
