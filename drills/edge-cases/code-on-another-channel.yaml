drill: A code spoken on another channel takes the activation there
rules: [C2, S4]
region: ../region.yaml
until: 10
steps:
  - { at: 2, do: press, radio: 344611, channel: County Net }
  - { at: 3, do: press, radio: 711011, channel: 1-Alpha }
  - { at: 5, do: call, unit: Engine 3461, channel: Command 3, kind: distress }
  - { at: 6, do: call, unit: Engine 101, channel: 2-Alpha, kind: distress }
expect:
  - { at: 5, type: channel.restricted, channel: Command 3 }
  - { at: 6, type: task.issued, action: notify, to: alexandria }
  - { at: 6, type: task.issued, action: acknowledge, channel: 2-Alpha }
  - { type: activation.opened, count: 2 }
