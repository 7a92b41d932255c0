# Our reading of a published procedure. The agency must approve it before use.
format: 1
pack: prince-georges-county
title: Prince George's County, Maryland
source: Fire/EMS Department General Orders, Division 06, Chapter 04 (Mayday procedure), March 2009

activation:
  situations:
    command: missing-member

  procedures:
    command-decides: null

    missing-member:
      kind: mayday
      rule: P3
      clause: '2'
      basis: source
      tasks:
        - do: notify
          to: command
          on: incident
          say: '{ecc} to {command}, emergency identifier activation from {unit}'
      accidentalVerdictClears: { rule: P3, basis: default }

    # The order gives no procedure for a press away from a commanded incident.
    two-hails:
      rule: P3
      steps: { hail: { rule: P3 } }
      silence: { rule: P3 }

mayday:
  rule: P1
  clause: '1'
  basis: source
  report: { rule: P2, clause: '4', basis: source }

par:
  rule: P5
  clause: '1'
  basis: source
  call: { rule: P5, clause: '1', basis: source, timingBasis: default }
  unanswered: { rule: P5, clause: '1', basis: source }
  short: { rule: P5, clause: '1', basis: source }

ric: { rule: P5, clause: Definitions, basis: source }

pass:
  check: { rule: P5, clause: '3', basis: source }

responses:
  hold-mayday-channel:
    rule: P1
    clause: 1 and 4
    basis: source
    restrict: [alarm, incident]
    condition: 2

  rescue: { rule: P5, clause: '1', basis: source }
  designate-ric: { rule: P5, clause: '1', basis: source }
  return-ric: { rule: P5, clause: '1', basis: source }

  read-back:
    when: [mayday-declared, mayday-updated]
    if: { maydayKind: trapped }
    rule: P2
    clause: '4'
    basis: source
    tasks:
      - do: read-back
        by: commander
        to: the-unit
        on: alarm
        say: '{command} to {member}, I copy your Mayday and understand {report}'

  missing-member:
    when: mayday-declared
    if: { maydayKind: missing }
    rule: P1
    clause: '1'
    basis: source
    startPar: true
    tasks:
      # The order has command ask for the tone; by default nobody waits for that.
      - { do: tone, on: incident, tone: mayday-alert, seconds: 5, basis: default }
      - do: announce
        on: incident
        say: &standby All units operating on the fireground at {location}, standby for an emergency message
      - do: announce
        by: commander
        on: incident
        say: >-
          {command} to all units, {member} with {unit} is unaccounted for; last report: {report}.
          Anyone knowing their whereabouts, notify Command at once
      - { do: tone, on: other-operational, tone: mayday-alert, seconds: 5 }
      - do: announce
        on: other-operational
        say: >-
          {ecc} to all units, {command} reports that {member} with {unit} is unaccounted for; last
          report: {report}. Anyone knowing their whereabouts, notify {command} at once. {ecc} is now
          on Condition 2
      - { do: monitor, by: commander, on: incident }
      - { do: confirm-heard, by: commander, on: incident }

  # The order holds the tone back until a quick rescue has failed. We do not wait.
  trapped-member:
    when: mayday-declared
    if: { maydayKind: trapped }
    rule: P2
    clause: '4'
    basis: deviation
    startPar: true
    tasks:
      - { do: tone, on: incident, tone: mayday-alert, seconds: 5 }
      - { do: announce, on: incident, say: *standby, basis: source }
      - do: announce
        by: commander
        on: incident
        basis: source
        say: >-
          {command} to all units, {member} with {unit} is trapped: {report}. The rescue is assigned
          to {rescuers}; all other units, radio silence unless you have an emergency
      - { do: tone, on: other-operational, tone: mayday-alert, seconds: 5 }
      - do: announce
        on: other-operational
        say: >-
          {ecc} to all units, {command} reports that {member} with {unit} is trapped: {report}.
          {ecc} is now on Condition 2
      - { do: monitor, by: commander, on: incident, rule: P1, clause: '1', basis: default }
      - { do: confirm-heard, by: commander, on: incident, basis: source }

  announce-new-channel:
    when: incident-moved
    rule: P2
    clause: '4'
    basis: source
    tasks:
      - do: announce
        by: commander
        on: alarm
        say: '{command} to all units, operations move to {channel}; a member in trouble stays here'

  announce-cleared:
    when: mayday-cleared
    rule: P4
    clause: '1'
    basis: source
    tasks:
      - do: announce
        on: all-operational
        say: >-
          Attention all stations, units on the air, and operating at {location}, {member} has been
          accounted for and the Mayday has been cleared

  announce-condition-1:
    when: condition-1
    rule: P4
    clause: '1'
    basis: source
    tasks: [{ do: announce, on: all-operational, say: '{ecc} is now back on Condition 1' }]
