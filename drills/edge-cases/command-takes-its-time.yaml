drill: Command's acknowledgement gives it a minute, and replies decide nothing
rules: [C8]
region: ../region.yaml
until: 66
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: ems, location: 12 Oak Lane, channel: County 2, units: [Engine 102, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Oak Lane Command }
  - { at: 2, do: press, radio: 511021, channel: County 2 }
  - { at: 5, do: reply, radio: 511021, heard: all-clear }
  - { at: 7, do: reply, radio: 511021, words: We are fine }
  - { at: 15, do: acknowledge, radio: 511021, by: command }
expect:
  - { type: task.issued, action: notify, to: command, count: 2 }
  - { at: 62, type: task.issued, action: notify, to: supervisor }
  - { at: 62, type: distress.declared, cause: silence }
never:
  - { type: task.issued, to: supervisor, before: 62 }
  - { type: activation.closed }
