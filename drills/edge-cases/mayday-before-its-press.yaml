drill: A press and a spoken Mayday are one emergency when the Mayday's event comes late
rules: [C4, C6]
region: ../region.yaml
until: 55
live: false
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Barn Road Command }
  - { at: 1, do: delay-events, from: incident-command, to: activation-intake }
  - { at: 2, do: mayday, unit: Engine 102, member: Firefighter Jones, by: command }
  - { at: 4, do: press, radio: 511021, channel: County 2 }
  - { at: 9, do: deliver-events, from: incident-command, to: activation-intake }
  - { at: 50, do: clear-mayday, unit: Engine 102, found: Firefighter Jones }
expect:
  - { at: 9, type: activation.joined-mayday }
  - { at: 9, type: task.issued, action: keep-contact, channel: County 1 }
  - { type: mayday.declared, count: 1 }
  - { at: 50, type: activation.closed, outcome: resolved }
