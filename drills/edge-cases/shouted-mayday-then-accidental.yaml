drill: No verdict clears a Mayday that the member has called aloud
rules: [P3]
region: ../region.yaml
live: false
until: 70
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: prince-georges, kind: fire, location: 1 High St, channel: PG Fire 1, units: [Engine 1, Engine 2, Battalion 1] }
  - { at: 0, do: establish-command, incident: I1, unit: Battalion 1, name: High Command }
  - { at: 1, do: press, radio: 780011, channel: PG Fire 1 }
  - { at: 3, do: reply, radio: 780011, heard: mayday }
  - { at: 6, do: verdict, radio: 780011, is: accidental }
never:
  - { type: mayday.cleared }
