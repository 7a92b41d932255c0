drill: Another unit's word clears it only once the other units are asked
rules: [N2]
region: ../region.yaml
until: 45
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 2100 Clarendon Blvd, channel: 1-Bravo, units: [Engine 101, Medic 102] }
  - { at: 2, do: press, radio: 711011, channel: 1-Bravo }
  - { at: 5, do: reply, radio: 711011, heard: all-clear, from: Medic 102 }
  - { at: 24, do: reply, radio: 711011, heard: all-clear, from: Engine 110 }
  - { at: 27, do: reply, radio: 711011, words: "Medic 102 to Arlington, deny Signal 1", from: Medic 102 }
expect:
  - { at: 5, type: refused, step: reply }
  - { at: 24, type: refused, step: reply }
  - { at: 27, type: activation.closed, outcome: accidental, basis: default }
never:
  - { type: law.requested }
