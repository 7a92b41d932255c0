drill: A visitor's home phrase does not clear it, whatever the dispatcher thinks
rules: [C6]
region: ../region.yaml
until: 10
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 40 King Street, channel: 1-Bravo, units: [Engine 2] }
  - { at: 2, do: press, radio: 780021, channel: 1-Bravo }
  - { at: 5, do: reply, radio: 780021, heard: all-clear, words: Accidental Activation }
expect:
  - { at: 5, type: distress.declared, cause: reply }
never:
  - { type: activation.closed }
