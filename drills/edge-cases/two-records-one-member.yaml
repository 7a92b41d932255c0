drill: Two nameless calls stay apart until a person joins them
rules: [C10, C12]
region: ../region.yaml
until: 20
steps:
  - { at: 0, do: open-incident, incident: I1, ecc: augusta, kind: fire, location: 77 Barn Road, channel: County 2, units: [Engine 102, Truck 11, Chief 10] }
  - { at: 0, do: establish-command, incident: I1, unit: Chief 10, name: Barn Road Command }
  - { at: 2, do: mayday, channel: County 2, ref: first, report: { location: Loft } }
  - { at: 4, do: mayday, unit: Engine 102, channel: County 1, ref: second, report: { air: 900 psi } }
  - { at: 5, do: mayday, unit: Truck 11, member: Captain Ray, by: command, ref: third }
  - { at: 7, do: join-mayday, ref: second, into: third, reason: A guess }
  - { at: 9, do: join-mayday, ref: second, into: first, reason: Same voice }
  - { at: 11, do: progress-mayday, ref: first, progress: located }
  - { at: 14, do: clear-mayday, ref: first, found: Firefighter Jones }
  - { at: 17, do: reopen-mayday, ref: first, reason: Jones was not the caller }
expect:
  - { at: 7, type: refused, step: join-mayday }
  - { at: 9, type: mayday.updated, unit: Engine 102, report: { location: Loft, air: 900 psi } }
  - { at: 14, type: channel.released, channel: County 1 }
  - { at: 17, type: task.issued, action: deploy-ric }
never:
  - { type: channel.released, before: 14 }
  - { type: channel.released, channel: County 2 }
