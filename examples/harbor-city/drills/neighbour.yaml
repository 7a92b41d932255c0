drill: A neighbour's pack changes one wait and keeps the rest
rules: [H1]
region: ../region.yaml
until: 30
steps:
  - { at: 2, do: press, radio: 951, channel: Point Main }
expect:
  - { type: task.issued, action: hail, count: 3 }
  - { at: 26, type: law.requested }
