drill: A cleared Mayday does not close a distress
rules: [C7, C12]
region: ../region.yaml
until: 20
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Barn Road Command }
  - { at: 2, do: press, radio: 511021, channel: County 2 }
  - { at: 4, do: verdict, radio: 511021, is: emergency }
  - { at: 6, do: verdict, radio: 511021, is: accidental }
  - { at: 8, do: verdict, radio: 511021, is: hostile }
  - { at: 11, do: clear-mayday, unit: Engine 102, found: Firefighter Jones }
  - { at: 15, do: resolve, radio: 511021, by: Chief 10, reason: Police have the scene }
expect:
  - { at: 6, type: refused, step: verdict }
  - { at: 8, type: law.requested }
  - { at: 11, type: channel.released, channel: County 2 }
  - { at: 15, type: channel.released, channel: County 1 }
never:
  - { type: activation.closed, before: 15 }
