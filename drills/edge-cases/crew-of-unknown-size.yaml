drill: A visitor's answer counts only once its crew size is known
rules: [C13]
region: ../region.yaml
until: 15
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Rockbridge Tanker 9] }
  - { at: 2, do: start-par, incident: I1 }
  - { at: 4, do: par-answer, incident: I1, unit: Rockbridge Tanker 9, count: 2 }
  - { at: 6, do: correct-crew, incident: I1, unit: Rockbridge Tanker 9, crew: 2 }
  - { at: 9, do: correct-crew, incident: I1, unit: Rockbridge Tanker 9, crew: 2, by: Chief 10, reason: Asked its officer }
expect:
  - { at: 4, type: task.issued, action: confirm-crew }
  - { at: 6, type: refused, step: correct-crew }
  - { at: 9, type: par.completed }
