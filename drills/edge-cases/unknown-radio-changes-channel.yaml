drill: An unknown radio joins the incident whose channel it moves to
rules: [C3, N1]
region: ../region.yaml
until: 15
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 2100 Clarendon Blvd, channel: 1-Bravo, units: [Engine 101] }
  - { at: 2, do: press, radio: 719999, channel: 1-Alpha }
  - { at: 4, do: change-channel, radio: 719999, channel: 1-Bravo }
  - { at: 6, do: reply, radio: 719999, heard: all-clear }
  - { at: 9, do: reset, radio: 719999 }
expect:
  - { at: 4, type: activation.updated, incident: I1 }
  - { at: 9, type: activation.reset }
never:
  - { type: refused }
