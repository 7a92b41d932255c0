drill: Two ECCs' visiting units of one name are two units
rules: [C3, C9]
region: ../region.yaml
until: 15
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 5 Lee Street, channel: 1-Bravo, units: [Medic 9] }
  - { at: 2, do: call, unit: Medic 9, channel: 1-Bravo, kind: distress }
  - { at: 5, do: call, unit: Medic 9, channel: Command 3, kind: distress }
  - { at: 8, do: locate, unit: Medic 9, location: Rear alley }
expect:
  - { at: 5, type: activation.opened, ecc: san-luis, incident: null }
  - { at: 5, type: law.requested, jurisdiction: san-luis, location: null }
  - { at: 8, type: law.updated, ecc: arlington, location: Rear alley }
