drill: A second distress joins the unit's request, and the channel is held for both
rules: [C9, C12]
region: ../region.yaml
until: 40
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: ems, location: 12 Oak Lane, channel: County 2, units: [Engine 102] }
  - { at: 2, do: press, radio: 511021, channel: County 2 }
  - { at: 4, do: press, radio: 511022, channel: County 2 }
  - { at: 28, do: resolve, radio: 511021, by: Chief 10, reason: Seen }
  - { at: 32, do: resolve, radio: 511022, by: Chief 10, reason: Seen }
expect:
  - { type: distress.declared, count: 2 }
  - { type: law.requested, count: 1 }
  - { at: 24, type: law.joined, radio: 511022 }
  - { type: channel.restricted, count: 1 }
  - { at: 32, type: channel.released }
never:
  - { type: channel.released, before: 32 }
