drill: The all-clear must say where the crew is, and a report is then due in three days
rules: [H1, H3]
region: ../region.yaml
until: 20
steps:
  - { at: 2, do: press, radio: 901, channel: Harbor Main }
  - { at: 4, do: reply, radio: 901, heard: all-clear }
  - { at: 13, do: reply, radio: 901, words: Engine 1 code 4 at Pier 7 }
expect:
  - { at: 4, type: refused, step: reply }
  - { type: task.issued, action: hail, count: 3 }
  - { at: 13, type: activation.reply-heard, location: Pier 7 }
  - { at: 13, type: task.issued, action: file-report }
