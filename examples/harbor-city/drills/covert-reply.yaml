drill: The covert reply brings the hostile-scene package and an answer that gives nothing away
rules: [H1, H2]
region: ../region.yaml
until: 10
steps:
  - { at: 2, do: press, radio: 901, channel: Harbor Main }
  - { at: 5, do: reply, radio: 901, words: "Engine 1, we need the blue form" }
expect:
  - { at: 5, type: distress.declared, cause: reply, rule: H2 }
  - { at: 5, type: task.issued, action: acknowledge, say: "Harbor copies, blue form" }
  - { at: 5, type: task.issued, action: dispatch, resources: [ems-transport, battalion-chief] }
