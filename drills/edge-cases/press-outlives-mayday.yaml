drill: A press that outlives its Mayday is timed from the first press
rules: [C7]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 1 High St, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: High Command }
  - { at: 1, do: mayday, unit: Engine 102, member: Jones }
  - { at: 4, do: delay-events, from: incident-command, to: activation-intake }
  - { at: 5, do: clear-mayday, unit: Engine 102, found: Jones }
  - { at: 6, do: press, radio: 511021 }
  - { at: 20, do: press, radio: 511021 }
  - { at: 25, do: deliver-events, from: incident-command, to: activation-intake }
expect:
  - { at: 36, type: mayday.declared }
