drill: An ECC cannot take an alarm that it was not offered
rules: [C2]
region: ../region.yaml
until: 10
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 2100 Clarendon Blvd, channel: 1-Bravo, units: [Engine 101] }
  - { at: 2, do: press, radio: 711011, channel: 1-Bravo }
  - { at: 4, do: hand-off, radio: 711011, ecc: fairfax }
  - { at: 6, do: accept-hand-off, radio: 711011, ecc: alexandria }
expect:
  - { at: 4, type: task.issued, action: notify, to: fairfax }
  - { at: 6, type: refused, step: accept-hand-off }
never:
  - { type: activation.handed-off }
