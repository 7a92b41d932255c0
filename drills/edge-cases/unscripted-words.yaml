drill: Where no all-clear is scripted, words alone decide nothing but the distress code
rules: [C6, S2]
region: ../region.yaml
until: 30
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: san-luis, kind: ems, location: 300 Ranch Road, channel: Command 3, units: [Engine 3461, Engine 3462] }
  - { at: 2, do: press, radio: 344611, channel: Command 3 }
  - { at: 3, do: press, radio: 344621, channel: Command 3 }
  - { at: 5, do: reply, radio: 344611, words: That was accidental }
  - { at: 12, do: reply, radio: 344611, heard: all-clear }
  - { at: 14, do: reply, radio: 344621, words: "Engine 3462, Code 50" }
expect:
  - { at: 9.5, type: task.issued, action: hail, to: Engine 3461 }
  - { at: 12, type: activation.closed, radio: 344611 }
  - { at: 14, type: distress.declared, unit: Engine 3462, cause: voice }
  - { type: law.requested, count: 1 }
