drill: Command established under a challenge is told, and lengthens nothing
rules: [C4, C8]
region: ../region.yaml
until: 30
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: arlington, kind: ems, location: 2100 Clarendon Blvd, channel: 1-Bravo, units: [Engine 101] }
  - { at: 2, do: press, radio: 711011, channel: 1-Bravo }
  - { at: 6, do: establish-command, incident: I1, unit: Battalion 111, name: Clarendon Command }
  - { at: 9, do: acknowledge, radio: 711011, by: command }
expect:
  - { at: 6, type: task.issued, action: notify, to: command }
  - { type: task.issued, action: notify, to: command, count: 1 }
  - { at: 22, type: law.requested }
never:
  - { type: task.issued, action: hail, to: Battalion 111 }
