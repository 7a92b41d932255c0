drill: A unit still has one request when an unknown radio proves to be its own
rules: [C3, C9]
region: ../region.yaml
until: 45
steps:
  - { at: 2, do: press, radio: 719999, channel: 1-Bravo }
  - { at: 3, do: escalate, radio: 719999 }
  - { at: 4, do: resolve, radio: 719999, by: Supervisor, reason: Thought to be a test }
  - { at: 5, do: press, radio: 719999, channel: 1-Bravo }
  - { at: 6, do: escalate, radio: 719999 }
  - { at: 8, do: call, unit: Engine 101, channel: 1-Bravo, kind: distress }
  - { at: 10, do: identify, radio: 719999, unit: Engine 101 }
  - { at: 13, do: law, unit: Engine 101, status: secured }
expect:
  - { at: 6, type: law.joined }
  - { at: 10, type: law.merged }
never:
  - { type: law.overdue }
