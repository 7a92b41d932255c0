drill: A distress code counts wherever it stands in a reply
rules: [C9, K5]
region: ../region.yaml
until: 10
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: north-comm, kind: fire, location: 649 Beverly Place, channel: NC 1-G, units: [Engine 1412, Battalion 141] }
  - { at: 0, do: establish-command, incident: I1, unit: Battalion 141, name: Beverly IC }
  - { at: 2, do: press, radio: 314121, channel: NC 1-G }
  - { at: 3, do: press, radio: 314711, channel: NC 1-A }
  - { at: 5, do: reply, radio: 314121, words: We need cover now at the front door }
  - { at: 7, do: reply, radio: 314711, words: Cover Now }
expect:
  - { at: 5, type: law.requested, unit: Engine 1412, priority: code-3 }
  - { at: 7, type: law.requested, unit: Truck 1471, priority: code-3 }
