drill: A second call that names another incident moves the Mayday
rules: [C10]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 1 High St, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: High Command }
  - { at: 0, do: open-incident, incident: I2, ecc: augusta, kind: fire, location: 1 High St, channel: County 1, units: [Volunteer 47] }
  - { at: 1, do: mayday, unit: Engine 102, member: Jones, incident: I2 }
  - { at: 3, do: mayday, unit: Engine 102, member: Jones, incident: I1 }
expect:
  - { type: mayday.updated, incident: I1 }
