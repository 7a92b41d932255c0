# Our reading of a published procedure. The agency must approve it before use.
format: 1
pack: san-luis-obispo-county
title: San Luis Obispo County, California
source: County Fire Chiefs, Standard Operating Guideline 501.00 (emergency button), 4 April 2018

deadButtons: { rule: C17, clause: '5', basis: source }

activation:
  # A mobile data computer has already waited 15 seconds (2.a), so its alarm gets no extra delay.
  situations:
    command: status-checks
    no-command: status-checks
    personal: status-checks
    off-incident: status-checks

  procedures:
    two-hails: null
    command-decides: null

    status-checks:
      kind: challenge
      rule: S2
      clause: '3'
      basis: source
      steps:
        hail:
          rule: S2
          clause: 3.b
          basis: source
          wait: 7.5
          timingBasis: default
          tasks: &hail
            - { do: hail, to: the-unit, on: alarm, say: '{ecc} to {unit}, check your status' }
        status-check:
          rule: S2
          clause: 3.c
          basis: source
          attempts: 3
          wait: 7.5
          timingBasis: default
          tasks: *hail
      silence: { then: distress, rule: S2, clause: 3.d, basis: source }

  # No all-clear is scripted, so only a person judges a reply.
  replies:
    all-clear: { rule: S2, clause: 1.d, basis: source }
    other: { rule: S2, basis: default }

distress:
  spoken: { codes: [Code 50], rule: S3, clause: 3.a, basis: source }
  lawEnforcement: { priority: code-3, rule: S2, clause: 3.d, basis: source }

mayday:
  rule: S5
  clause: '4'
  basis: source
  report:
    format: NUCAN
    rule: S5
    clause: 4.b
    basis: source
    fields:
      - { id: name, label: Name }
      - { id: unit, label: Unit }
      - { id: conditions, label: Conditions }
      - { id: actions, label: Actions }
      - { id: needs, label: Needs }

responses:
  tell-command:
    rule: S2
    tasks:
      - do: notify
        to: command
        on: command
        say: '{ecc} to {command}, we have an emergency from {unit}; try to make contact'

  send-the-chief:
    when: distress
    rule: S2
    clause: 3.d
    basis: source
    tasks:
      - do: dispatch
        resources: [chief-officer]
        say: '{unit} is in distress, last known at {location}, on {incident}, channel {channel}'

  keep-contact:
    when: distress
    until: activation-closed
    rule: S2
    clause: 3.f
    basis: source
    tasks: [{ do: keep-contact, to: the-unit, on: alarm }]

  hold-the-channel:
    when: [distress, distress-moved]
    rule: S4
    clause: 3.e
    basis: source
    restrict: alarm

  hold-mayday-channel: { rule: S5, clause: 4.d, basis: source }
  tell-command-of-mayday: { rule: S5, clause: 4.c, basis: source }
  contact-member: { rule: S5, clause: 5.b, basis: source }
  relay-mayday: { rule: S5, clause: 4.c, basis: source, timingBasis: default }
  rescue: { rule: S5, clause: 5.b, basis: source }

  # Code 50 tells the county that a firefighter is in distress, so an evacuation is not one.
  code-50:
    when: channel-restricted
    if: { restrictedFor: [distress, mayday, order] }
    rule: S4
    clause: 3.e and 4.d
    basis: source
    tasks:
      - do: announce
        on: [alarm, dispatch]
        say: >-
          {ecc} to all units, Code 50 is in effect on {channel}, restrict traffic on {channel} to
          emergency traffic only

  code-4:
    when: channel-released
    if: { announced: true }
    rule: S4
    clause: 3.g and 4.e
    basis: source
    tasks:
      - do: announce
        on: [alarm, dispatch]
        say: '{ecc} to all units, Code 4 on {channel}, resume normal traffic'
