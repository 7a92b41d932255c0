# Our reading of a published procedure. The agency must approve it before use.
format: 1
pack: augusta-county
title: Augusta County, Virginia
source: >-
  Augusta County Emergency Services Officers Association, Fire-EMS Standard Operating Guideline on
  emergency radio traffic and the emergency button, approved 26 March 2013

activation:
  routing: { to: home-emergency-channel, rule: A1, clause: 3.c, basis: source }

  situations:
    command: command-decides
    no-command: single-unit
    personal: personal-radio
    off-incident: off-incident

  procedures:
    two-hails: null

    single-unit:
      kind: challenge
      rule: A2
      clause: 4.a
      basis: source
      steps:
        hail:
          rule: A2
          clause: 4.a.i
          basis: source
          attempts: 2
          wait: 10
          timingBasis: default
          tasks: &hail
            - { do: hail, to: the-unit, on: alarm, say: '{ecc} to {unit}, receiving Signal 1' }
      silence: { then: distress, rule: A2, clause: 4.a.v, basis: source }

    # The guideline says nothing of apparatus that is on no incident.
    off-incident:
      kind: challenge
      rule: A2
      basis: default
      steps:
        hail: { rule: A2, basis: default, attempts: 2, wait: 10, tasks: *hail }
      otherReply: { rule: A2, basis: default }
      silence: { then: distress, rule: A2, basis: default }

    personal-radio:
      kind: challenge
      rule: A5
      clause: 6.a
      basis: source
      steps:
        hail:
          rule: A5
          clause: 6.a.i
          basis: source
          attempts: 2
          wait: 10
          timingBasis: default
          tasks: *hail
      otherReply: { rule: A5, basis: default }
      # No help is sent here unless a person escalates.
      silence:
        then: wait
        rule: A5
        clause: 6.a.iii
        basis: source
        tasks:
          - { do: phone, to: radio-user }
          - do: notify
            to: senior-officer
            say: Resolve the Signal 1 activation from {unit}, and tell {ecc} the outcome
          - do: notify
            to: duty-officer
            say: Contact {ecc} reference Signal 1 activation from {unit}
            clause: 6.a.iv

    command-decides:
      rule: A3
      clause: 5.a
      basis: source
      tasks: [{ do: acknowledge, to: the-unit, on: alarm, clause: 5.a.i }]
      notify: { rule: A3, clause: 5.a.ii, basis: source, timingBasis: default }

  replies:
    all-clear:
      words: '{ecc} from {unit}, accidental activation of Signal 1'
      rule: A2
      clause: 4.a.ii
      basis: source
      tasks:
        - { do: reset-radio, to: the-unit, on: alarm, clause: 4.a.iv }
        - { do: clear-cad, clause: 4.a.iv }
    other: { rule: A2, clause: 4.a.iii, basis: source }

  verdicts:
    accidental: { rule: A3, clause: 5.a.iv, basis: source }
    emergency: { rule: A3, clause: 5.a.v, basis: source }

mayday:
  report:
    rule: A6
    clause: 2.c.b.iii
    basis: source
    fields:
      - { id: location, label: Location }
      - { id: unit, label: Unit }
      - { id: name, label: Name }
      - { id: assignment, label: Assignment }
      - { id: air, label: Air }
      - { id: resources, label: Resources needed }

responses:
  limit-traffic:
    when: [distress, distress-moved]
    rule: A2
    clause: 4.a.vi
    basis: source
    restrict: [alarm, emergency]

  keep-contact:
    when: distress
    until: activation-closed
    rule: A2
    clause: 2.c.a.iv and 4.a.viii
    basis: source
    tasks: [{ do: keep-contact, to: the-unit, on: alarm }]

  tell-host-of-distress:
    when: distress
    if: { otherJurisdiction: true }
    rule: A4
    clause: 4.a.viii
    basis: source
    tasks:
      - do: notify
        to: host-jurisdiction
        say: '{unit} has a Signal 1 at {location} and may need law enforcement'

  tell-host-of-mayday:
    when: mayday-from-button
    if: { otherJurisdiction: true }
    rule: A4
    clause: 5.a.vi
    basis: source
    tasks:
      - do: notify
        to: host-jurisdiction
        say: '{unit} has an emergency activation at {location}; notify command'

  clear-accidental:
    when: accidental-verdict
    rule: A3
    clause: 5.a.iv
    basis: source
    tasks: [{ do: clear-cad }]

  rescue: { rule: A3, clause: 5.a.v, basis: source }

  contact-member:
    when: [mayday-declared, button-joined]
    rule: A3
    clause: 5.a.v.2
    basis: source

  clear-the-emergency-channel:
    when: [mayday-declared, button-joined]
    if: { buttonPressed: true, operationsOnAlarmChannel: true }
    rule: A3
    clause: 5.a.v.3
    basis: source
    tasks: [{ do: move-operations, by: commander, on: incident }]

  priority-traffic: { rule: A6, clause: 2.c.a, basis: source }
