drill: A press is not swallowed by a Mayday that was cleared a moment before
rules: [C4, C7]
region: ../region.yaml
until: 55
live: false
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Barn Road Command }
  - { at: 2, do: mayday, unit: Engine 102, member: Firefighter Jones, by: command }
  - { at: 4, do: delay-events, from: incident-command, to: activation-intake }
  - { at: 5, do: clear-mayday, unit: Engine 102, found: Firefighter Jones }
  - { at: 6, do: press, radio: 511021, channel: County 2 }
  - { at: 9, do: deliver-events, from: incident-command, to: activation-intake }
expect:
  - { at: 9, type: task.issued, action: notify, to: command }
  - { at: 36, type: mayday.declared, kind: missing }
never:
  - { type: activation.closed }
