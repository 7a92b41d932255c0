drill: An evacuation holds the channel that the incident moves to
rules: [C15]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: north-comm, kind: fire, location: 1 High St, channel: NC 1-G, units: [Engine 1412, Truck 1471, Battalion 141] }
  - { at: 0, do: establish-command, incident: I1, unit: Battalion 141, name: High Command }
  - { at: 1, do: evacuate, incident: I1 }
  - { at: 3, do: move-incident, incident: I1, channel: NC 1-A }
expect:
  - { type: channel.restricted, channel: NC 1-A }
