# `page`: an alarm may be lost or late now. `ticket`: a reserve is gone, or it happened and passed.
# Each has a test in tests/, and an entry in docs/runbook.md.
groups:
  - name: signal1-canary
    rules:
      - alert: Signal1Watchdog
        expr: vector(1)
        labels: { severity: none }
        annotations:
          summary: Always firing, so that something outside can notice when it stops
          runbook: docs/runbook.md#signal1watchdog

      - alert: Signal1CanaryFailing
        expr: count by (service) (signal1_canary_stage_passed == 0)
        labels: { severity: page }
        annotations:
          summary: The last exercise alarm did not get through
          runbook: docs/runbook.md#signal1canaryfailing

      # Longer than the canary's minute, so that one slow alarm wakes nobody.
      - alert: Signal1CanaryLate
        expr: max by (service) (signal1_canary_last_result{result="late"}) == 1
        for: 75s
        labels: { severity: page }
        annotations:
          summary: Two exercise alarms running have been late
          runbook: docs/runbook.md#signal1canarylate

      - alert: Signal1CanaryAbsent
        expr: |
          absent(signal1_canary_last_run_timestamp_seconds{service="canary"})
          or max by (service) (
            time() - signal1_canary_last_run_timestamp_seconds > 2 * signal1_canary_interval_seconds
          )
        for: 1m
        labels: { severity: page }
        annotations:
          summary: No exercise alarm is being sent
          runbook: docs/runbook.md#signal1canaryabsent

  - name: signal1-alarms
    rules:
      # Those over a second. Subtracted before `increase`, whose estimates would not cancel.
      - record: signal1:slow_alarm_answers:total
        expr: |
          signal1_alarm_answer_seconds_count{realm="live"}
          - ignoring (le) signal1_alarm_answer_seconds_bucket{realm="live", le=~"1|1.0"}

      - record: signal1:slow_screens:total
        expr: |
          signal1_alarm_to_screen_seconds_count{realm="live"}
          - ignoring (le) signal1_alarm_to_screen_seconds_bucket{realm="live", le=~"1|1.0"}

      - record: signal1:late_timers:total
        expr: |
          signal1_timer_lateness_seconds_count{realm="live"}
          - ignoring (le) signal1_timer_lateness_seconds_bucket{realm="live", le=~"1|1.0"}

      - alert: Signal1AlarmFailed
        expr: sum by (service) (increase(signal1_alarms_total{realm="live", outcome="failed"}[5m])) > 0
        labels: { severity: page }
        annotations:
          summary: '{{ $labels.service }} failed to take a call for help'
          runbook: docs/runbook.md#signal1alarmfailed

      - alert: Signal1AlarmRefused
        expr: sum by (service) (increase(signal1_alarms_total{realm="live", outcome="refused"}[5m])) > 0
        labels: { severity: page }
        annotations:
          summary: '{{ $labels.service }} turned away a call for help'
          runbook: docs/runbook.md#signal1alarmrefused

      - alert: Signal1AlarmAnswerSlow
        expr: sum by (service) (increase(signal1:slow_alarm_answers:total[5m])) > 0
        labels: { severity: ticket }
        annotations:
          summary: '{{ $labels.service }} took over a second to answer a call for help'
          runbook: docs/runbook.md#signal1alarmanswerslow

      - alert: Signal1AlarmToScreenSlow
        expr: sum by (service) (increase(signal1:slow_screens:total[5m])) > 0
        labels: { severity: ticket }
        annotations:
          summary: '{{ $labels.service }} took over a second to send an emergency or a task to a screen'
          runbook: docs/runbook.md#signal1alarmtoscreenslow

      - alert: Signal1TimerLate
        expr: sum by (service) (increase(signal1:late_timers:total[5m])) > 0
        labels: { severity: ticket }
        annotations:
          summary: '{{ $labels.service }} fired a deadline over a second late'
          runbook: docs/runbook.md#signal1timerlate

      - alert: Signal1TimerStuck
        expr: max by (service) (signal1_timer_overdue_seconds) > 5
        for: 15s
        labels: { severity: page }
        annotations:
          summary: '{{ $labels.service }} has a deadline that is not firing'
          runbook: docs/runbook.md#signal1timerstuck

  - name: signal1-services
    rules:
      # This gauge is read from the database, so it is absent when either is down.
      - alert: Signal1ServiceDown
        expr: |
          absent(signal1_log_position{service="alias-directory"})
          or absent(signal1_log_position{service="activation-intake"})
          or absent(signal1_log_position{service="incident-command"})
          or absent(signal1_log_position{service="law-enforcement-request"})
          or absent(signal1_log_position{service="audit"})
        for: 30s
        labels: { severity: page }
        annotations:
          summary: No replica of {{ $labels.service }} is up with a database
          runbook: docs/runbook.md#signal1servicedown

      - alert: Signal1ReplicaDown
        expr: max by (service, instance) (up{job="signal1"}) == 0
        for: 5m
        labels: { severity: ticket }
        annotations:
          summary: '{{ $labels.instance }} of {{ $labels.service }} cannot be scraped'
          runbook: docs/runbook.md#signal1replicadown

      - alert: Signal1GaugesUnread
        expr: max by (service) (signal1_unread_gauges) > 0
        for: 2m
        labels: { severity: ticket }
        annotations:
          summary: '{{ $labels.service }} cannot read some gauges, whose alerts are therefore blind'
          runbook: docs/runbook.md#signal1gaugesunread

      - alert: Signal1RequestsFailing
        expr: sum by (service) (increase(signal1_http_responses_total{status=~"5.."}[10m])) > 0
        labels: { severity: ticket }
        annotations:
          summary: '{{ $labels.service }} has answered with errors'
          runbook: docs/runbook.md#signal1requestsfailing

      - alert: Signal1RateLimited
        expr: sum by (service) (increase(signal1_http_responses_total{status="429"}[5m])) > 0
        for: 10m
        labels: { severity: ticket }
        annotations:
          summary: '{{ $labels.service }} keeps limiting a caller'
          runbook: docs/runbook.md#signal1ratelimited

      - alert: Signal1DependencyDown
        expr: min by (dependency) (signal1_dependency_up) == 0
        for: 2m
        labels: { severity: ticket }
        annotations:
          summary: A service is doing without {{ $labels.dependency }}
          runbook: docs/runbook.md#signal1dependencydown

  - name: signal1-events
    rules:
      # Long enough for one retry.
      - alert: Signal1EventParked
        expr: max by (service) (signal1_parked_events) > 0
        for: 15s
        labels: { severity: page }
        annotations:
          summary: '{{ $labels.service }} cannot handle an event, which holds up its emergency: run `signal1 parked`'
          runbook: docs/runbook.md#signal1eventparked

      - alert: Signal1ConsumerLag
        expr: max by (service, source) (signal1_consumer_lag_seconds) > 5
        for: 30s
        labels: { severity: page }
        annotations:
          summary: '{{ $labels.service }} is not keeping up with {{ $labels.source }}'
          runbook: docs/runbook.md#signal1consumerlag

      - alert: Signal1SourceUnreachable
        expr: min by (service, source) (signal1_source_reachable) == 0
        for: 2m
        labels: { severity: ticket }
        annotations:
          summary: '{{ $labels.service }} cannot read the log of {{ $labels.source }}, which is its fallback'
          runbook: docs/runbook.md#signal1sourceunreachable

      - alert: Signal1RelayLag
        expr: max by (service) (signal1_relay_lag_seconds) > 10
        for: 2m
        labels: { severity: ticket }
        annotations:
          summary: Kafka is not taking the events of {{ $labels.service }}
          runbook: docs/runbook.md#signal1relaylag

      # Only a service that was given brokers has a relay.
      - alert: Signal1KafkaBypassed
        expr: |
          max by (service, source) (signal1_carrier_in_use{carrier="log"}) == 1
          and on (service) signal1_relay_lag_seconds
        for: 5m
        labels: { severity: ticket }
        annotations:
          summary: '{{ $labels.service }} is reading {{ $labels.source }} without Kafka'
          runbook: docs/runbook.md#signal1kafkabypassed

  - name: signal1-jurisdictions
    rules:
      # The ECC's dispatcher has been told at once, and gets a minute to settle it.
      - alert: Signal1RequestOverdue
        expr: max by (jurisdiction) (signal1_overdue_requests) > 0
        for: 1m
        labels: { severity: page }
        annotations:
          summary: Law enforcement in {{ $labels.jurisdiction }} has not acknowledged a request
          runbook: docs/runbook.md#signal1requestoverdue

      - alert: Signal1DeliveryFailing
        expr: max by (jurisdiction) (signal1_failing_deliveries) > 0
        for: 1m
        labels: { severity: page }
        annotations:
          summary: A request or a page of {{ $labels.jurisdiction }} cannot be delivered
          runbook: docs/runbook.md#signal1deliveryfailing

      - alert: Signal1FeedSilent
        expr: max by (jurisdiction) (signal1_silent_feeds) > 0
        labels: { severity: page }
        annotations:
          summary: A radio feed of {{ $labels.jurisdiction }} is silent, so buttons may go unheard
          runbook: docs/runbook.md#signal1feedsilent

      - alert: Signal1Unattended
        expr: max by (jurisdiction) (signal1_unattended_without_backup) == 1
        for: 30s
        labels: { severity: page }
        annotations:
          summary: No dispatcher is connected at {{ $labels.jurisdiction }}, and its alarms sound nowhere
          runbook: docs/runbook.md#signal1unattended

      - alert: Signal1BackupStandingIn
        expr: max by (jurisdiction) (signal1_unattended - signal1_unattended_without_backup) == 1
        for: 2m
        labels: { severity: ticket }
        annotations:
          summary: No dispatcher is connected at {{ $labels.jurisdiction }}, whose backup is standing in
          runbook: docs/runbook.md#signal1backupstandingin

  - name: signal1-audit
    rules:
      - alert: Signal1AuditLogBroken
        expr: max by (service) (signal1_audit_log_state{state="broken"}) == 1
        for: 1m
        labels: { severity: page }
        annotations:
          summary: Audit's log disagrees with another record, or cannot be signed
          runbook: docs/runbook.md#signal1auditlogbroken

      - alert: Signal1AuditLogUnsigned
        expr: max by (service) (signal1_audit_log_state{state="unsigned"}) == 1
        for: 5m
        labels: { severity: ticket }
        annotations:
          summary: Audit has no key, so its log proves nothing to an outsider
          runbook: docs/runbook.md#signal1auditlogunsigned

      # The first event after a quiet night finds an old checkpoint, until the next is signed.
      - alert: Signal1CheckpointStale
        expr: max by (service) (signal1_audit_unsigned_seconds) > 300
        for: 2m
        labels: { severity: ticket }
        annotations:
          summary: Audit has events that no checkpoint covers
          runbook: docs/runbook.md#signal1checkpointstale

      - alert: Signal1AuditUnreconciled
        expr: max by (source) (signal1_audit_unreconciled) == 1
        for: 10m
        labels: { severity: ticket }
        annotations:
          summary: Audit cannot compare its copy with the log of {{ $labels.source }}
          runbook: docs/runbook.md#signal1auditunreconciled
