drill: A Mayday whose commander leaves goes to the supervisor
rules: [C10]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 1 High St, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: High Command }
  - { at: 1, do: mayday, unit: Engine 102, member: Jones, by: command }
  - { at: 3, do: release-unit, incident: I1, unit: Chief 10 }
expect:
  - { type: task.issued, action: notify, to: supervisor }
