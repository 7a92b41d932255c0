drill: An alarm with no ID starts a PAR once there is command
rules: [C3]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: fire, location: 1 High St, channel: 1-Bravo, units: [Engine 101] }
  - { at: 1, do: press, channel: 1-Bravo }
  - { at: 3, do: establish-command, incident: I1, unit: Engine 101, name: C }
expect:
  - { type: par.started }
