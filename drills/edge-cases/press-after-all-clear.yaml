drill: A press after the all-clear is a new emergency
rules: [C7]
region: ../region.yaml
until: 35
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 2100 Clarendon Blvd, channel: 1-Bravo, units: [Engine 101] }
  - { at: 2, do: press, radio: 711011, channel: 1-Bravo }
  - { at: 4, do: reply, radio: 711011, heard: all-clear }
  - { at: 7, do: reply, radio: 711011, heard: all-clear }
  - { at: 10, do: press, radio: "00711011", channel: 1-Bravo }
expect:
  - { at: 7, type: refused, step: reply }
  - { type: activation.opened, radio: 711011, count: 2 }
  - { at: 30, type: law.requested }
