drill: A Mayday that has had a radio takes in no other
rules: [C4]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 1 High St, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: High Command }
  - { at: 1, do: mayday, unit: Engine 102, member: Jones }
  - { at: 2, do: press, radio: 511021 }
  - { at: 3, do: press, radio: 511022 }
  - { at: 4, do: resolve, radio: 511021, by: A, reason: tracked on the Mayday }
  - { at: 5, do: mayday, unit: Engine 102, member: Jones, report: {air: low} }
  - { at: 10, do: clear-mayday, unit: Engine 102, found: Jones }
expect:
  - { at: 33, type: mayday.declared }
never:
  - { type: activation.closed, radio: '511022' }
