drill: Undoing a join gives a Mayday its press back
rules: [C10]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 1 High St, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: High Command }
  - { at: 1, do: mayday, ref: a, unit: Engine 102 }
  - { at: 2, do: press, radio: 511021 }
  - { at: 3, do: mayday, ref: j, unit: Engine 102, member: Jones }
  - { at: 4, do: join-mayday, ref: a, into: j, reason: same }
  - { at: 5, do: reopen-mayday, ref: a, reason: two people }
  - { at: 10, do: clear-mayday, ref: j, found: Jones }
expect:
  - { type: mayday.reopened }
never:
  - { type: activation.closed }
