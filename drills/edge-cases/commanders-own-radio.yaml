drill: A commander cannot vouch for their own radio
rules: [C4, C8]
region: ../region.yaml
until: 30
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Barn Road Command }
  - { at: 2, do: press, radio: 510101, channel: County 2 }
  - { at: 5, do: verdict, radio: 510101, is: accidental }
expect:
  - { at: 2, type: activation.opened, situation: no-command }
  - { at: 2, type: task.issued, action: notify, to: command }
  - { at: 5, type: refused, step: verdict }
  - { at: 22, type: law.requested }
never:
  - { type: activation.closed }
