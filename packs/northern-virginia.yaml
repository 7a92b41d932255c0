# Our reading of a published procedure. The agency must approve it before use.
format: 1
pack: northern-virginia
title: Fire and Rescue Departments of Northern Virginia
source: Senior Operations Chiefs Committee, Procedural Bulletin 2008-002, 14 February 2008

resources:
  signal-1-response: [suppression, ems-transport, battalion-chief]

deadButtons: { rule: N7, clause: When not to use the EA button, basis: source }

activation:
  routing: { to: selected-channel, rule: N1, clause: Activating the EA button, basis: source }

  situations:
    command: command-decides
    no-command: without-command
    personal: non-incident
    off-incident: non-incident

  procedures:
    two-hails: null

    without-command:
      kind: challenge
      rule: N2
      clause: &without Response without command established
      basis: source
      steps:
        hail:
          rule: N2
          clause: *without
          basis: source
          attempts: 2
          wait: 10
          timingBasis: default
          tasks: &hail
            - do: hail
              to: the-unit
              on: alarm
              say: '{ecc} to {unit}, confirm or deny Signal 1'
        ask-other-units:
          if: { otherUnits: true }
          rule: N2
          clause: *without
          basis: source
          wait: 10
          timingBasis: default
          otherUnitsMayClear: { rule: N2, basis: default }
          tasks:
            - do: hail
              to: other-units
              on: incident
              say: '{ecc} to {to}, we have an EA signal from {unit}, can you see that crew?'
      silence: { then: distress, rule: N2, clause: *without, basis: source }

    non-incident:
      kind: challenge
      rule: N5
      clause: &non-incident Non-incident related EAs
      basis: source
      steps:
        hail:
          rule: N5
          clause: *non-incident
          basis: source
          attempts: 2
          wait: 5
          timingBasis: default
          tasks: *hail
        phone-station:
          rule: N5
          clause: *non-incident
          basis: source
          wait: 20
          timingBasis: default
          tasks: [{ do: phone, to: home-station, say: 'Ask {station} where {unit} is' }]
      # By default this follows even when the station knows where the unit is.
      silence: { then: distress, rule: N5, clause: *non-incident, basis: source }

    command-decides:
      rule: N4
      clause: &with Responses with command established
      basis: source
      notify:
        rule: N4
        clause: *with
        basis: source
        timingBasis: default
        tasks:
          - do: notify
            to: command
            on: command
            say: &ea '{ecc} to {command}, we are receiving an EA signal from {unit} on channel {channel}'

  replies:
    all-clear:
      words: deny Signal 1
      callSigns: optional
      rule: N2
      clause: Accidental activation of the EA button
      basis: source

distress:
  spoken: { rule: N6, clause: &unable Not able to activate the EA button, basis: source }
  lawEnforcement:
    officers: 1
    staging: true
    rule: N3
    clause: &response Signal 1 response
    basis: source

responses:
  identify-radio: { rule: N7, clause: Radio alias and identification, basis: source }

  tell-command:
    rule: N4
    clause: *with
    basis: source
    tasks:
      - { do: notify, to: command, on: command, say: *ea, if: { buttonPressed: true } }
      - do: notify
        to: command
        on: command
        say: '{ecc} to {command}, {unit} has called Signal 1 on channel {channel}'
        if: { buttonPressed: false }
        rule: C4
        basis: default

  confirm-signal-1:
    when: spoken-distress
    rule: N6
    clause: *unable
    basis: source
    tasks: [{ do: acknowledge, to: the-unit, on: alarm, say: '{ecc} confirms Signal 1' }]

  signal-1-response:
    when: distress
    rule: N3
    clause: *response
    basis: source
    tasks:
      - { do: dispatch, resources: signal-1-response, say: 'Signal 1 for {unit} at {location}' }
      - do: stage
        say: Stage out of sight of {location}, without passing it, until law enforcement secures it

  search:
    when: distress
    if: { onIncident: false, buttonPressed: true }
    rule: N5
    clause: *non-incident
    basis: source
    tasks:
      - { do: lookout, say: 'Lookout for {unit}, last known at {location}' }
      - { do: canvass, say: 'Search for {unit} around {location}; do not approach it' }

  found:
    when: unit-found
    rule: N5
    clause: *non-incident
    basis: source
    tasks:
      - do: stage
        to: the-finder
        say: >-
          {ecc} to {to}, do not engage {unit}. Request the Signal 1 response at {location}, set up
          staging, and watch from a safe distance

  end-staging:
    when: law-secured
    if: { staged: true }
    rule: N3
    clause: *response
    basis: source
    tasks:
      - { do: notify, to: staged-units, say: 'Law enforcement reports {location} secure' }

  relay-mayday: { rule: N4, clause: *with, basis: source, timingBasis: default }
