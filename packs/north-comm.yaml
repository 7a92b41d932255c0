# Our reading of a published procedure. The agency must approve it before use.
format: 1
pack: north-comm
title: North Comm, San Diego County
source: EOM 203.04 (emergency scene communications), revised 8 June 2011

deadButtons: { rule: K1, clause: &button Emergency button activation, basis: source }

activation:
  routing: { to: zone-emergency-channel, rule: K1, clause: *button, basis: source }

  situations:
    command:
      - { if: { incidentKind: [fire, hazmat] }, run: command-decides }
      - { run: update-your-status }
    no-command:
      - { if: { incidentKind: [fire, hazmat] }, run: fire-without-command }
      - { run: update-your-status }
    personal: update-your-status
    off-incident: update-your-status

  procedures:
    two-hails: null

    update-your-status:
      kind: challenge
      rule: K3
      clause: &other 'Emergency button activation: other units'
      basis: source
      steps:
        hail:
          rule: K3
          clause: *other
          basis: source
          wait: 10
          timingBasis: default
          tasks: &hail
            - { do: hail, to: the-unit, on: alarm, say: '{unit}, {ecc}, Update your status' }
      silence: { then: distress, rule: K3, clause: *other, basis: source }

    # The guideline assumes that a fire has a commander.
    fire-without-command:
      kind: challenge
      rule: K2
      basis: default
      steps:
        hail: { rule: K2, basis: default, wait: 10, tasks: *hail }
      silence: { then: distress, rule: K2, basis: default }

    command-decides:
      rule: K2
      clause: &fire 'Emergency button activation: fire and HazMat'
      basis: source
      tasks:
        - do: hail
          to: the-unit
          on: alarm
          say: '{unit}, {ecc}, report your situation, location and needs'
      notify:
        rule: K2
        clause: *fire
        basis: source
        timingBasis: default
        tasks:
          - do: notify
            to: command
            on: incident
            say: '{command}, {ecc}, {unit} has declared an emergency and is now on {channel}'

  replies:
    all-clear:
      words: Accidental Activation
      callSigns: optional
      rule: K3
      clause: *other
      basis: source
      tasks: [{ do: reset-radio, to: the-unit, on: alarm, rule: C6, basis: default }]
    other: { rule: K3, clause: *other, basis: source }

distress:
  spoken:
    codes: [Cover Now, Code-Three Cover Now]
    priority: code-3
    rule: K5
    clause: Cover Now use
    basis: source
  lawEnforcement: { rule: K3, clause: *other, basis: source }

mayday:
  rule: K4
  clause: &mayday Mayday declaration
  basis: source
  report:
    format: ESCAPE
    rule: K4
    clause: *mayday
    basis: source
    fields:
      - { id: assignment, label: Assignment }
      - { id: situation, label: Situation }
      - { id: conditions, label: Smoke and fire conditions }
      - { id: air, label: Air pressure }
      - { id: exit, label: Exit plan }

evacuation:
  { rule: K6, clause: &traffic Emergency traffic declaration, basis: source, timingBasis: default }

emergencyTraffic: { rule: K6, clause: *traffic, basis: source }

responses:
  contact-member: { rule: K4, clause: *mayday, basis: source }

  warble:
    when: activation-opened
    if: { incidentKind: [fire, hazmat], buttonPressed: true }
    rule: K2
    clause: *fire
    basis: source
    tasks:
      - { do: tone, tone: warble, on: [alarm, incident] }
      - do: announce
        on: [alarm, incident]
        say: '{ecc} to all personnel, emergency activation from {unit}; stay on your channel'
      - { do: restore-tone }
      - { do: crew-check, by: commander, on: incident }
      - { do: monitor, on: alarm }

  send-the-chief:
    when: distress
    rule: K3
    clause: *other
    basis: source
    tasks:
      - { do: dispatch, resources: [battalion-chief], if: { cause: [silence, reply, escalated] } }
      - {
          do: dispatch,
          resources: [battalion-chief],
          if: { cause: voice },
          rule: K5,
          basis: default,
        }
      - do: notify
        to: battalion-chief
        if: { onIncident: false }
        say: '{unit} has a suspected emergency, last known at {location}'

  emergency-traffic:
    when: mayday-declared
    rule: K4
    clause: *mayday
    basis: source
    tasks:
      - do: announce
        by: commander
        to: command
        on: incident
        say: Emergency Traffic, {unit} has declared a Mayday
      - { do: monitor, on: [incident, command, emergency] }

  no-button:
    when: mayday-declared
    if: { buttonPressed: false }
    after: 20
    timingBasis: default
    until: button-joined
    rule: K4
    clause: *mayday
    basis: source
    tasks:
      - do: move-operations
        by: commander
        to: command
        on: incident
        say: If {member} cannot press the button, move all other traffic off {channel}

  evacuate:
    rule: K6
    clause: *traffic
    basis: source
    tasks:
      - { do: tone, on: incident, rule: C15, basis: default }
      - { do: announce, on: incident, say: Emergency Traffic Evacuation Order }

  priority-traffic: { rule: K6, clause: Priority traffic use, basis: source }
