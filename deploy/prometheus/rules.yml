# Each alert has a runbook in docs/monitoring.md, and a case in rules.test.yml.
groups:
  - name: tocsin
    rules:
      - alert: ServiceDown
        expr: up{job=~"tocsin-.+", job!="tocsin-statistics"} == 0
        for: 15s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} at {{ $labels.instance }} does not answer"
          runbook: docs/monitoring.md#servicedown

      - alert: ServiceMissing
        expr: |
          absent(up{job="tocsin-intake"})
          or absent(up{job="tocsin-classifier"})
          or absent(up{job="tocsin-dedup"})
          or absent(up{job="tocsin-assigner"})
          or absent(up{job="tocsin-router"})
          or absent(up{job="tocsin-notifier"})
          or absent(up{job="tocsin-operations"})
          or absent(up{job="tocsin-warner"})
          or absent(up{job="tocsin-console"})
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "Prometheus finds no replica of {{ $labels.job }}"
          runbook: docs/monitoring.md#servicemissing

      - alert: ServiceNotReady
        expr: tocsin_ready{job=~"tocsin-.+", job!="tocsin-statistics"} == 0
        for: 25s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} at {{ $labels.instance }} cannot work"
          runbook: docs/monitoring.md#servicenotready

      - alert: CanaryLate
        expr: max by (centre) (tocsin_canary_delay_seconds) > 5
        labels: {severity: critical}
        annotations:
          summary: "The last test alarm of {{ $labels.centre }} took over 5 s"
          runbook: docs/monitoring.md#canarylate

      - alert: CanaryAbsent
        expr: |
          time() - max by (centre) (max_over_time(tocsin_canary_last_success_timestamp_seconds[15m])) > 45
          or (
            sum by (centre) (increase(tocsin_canaries_total{outcome="lost"}[2m])) > 0
            unless on (centre) tocsin_canary_last_success_timestamp_seconds
          )
        labels: {severity: critical}
        annotations:
          summary: "No test alarm crosses the path of {{ $labels.centre }}"
          runbook: docs/monitoring.md#canaryabsent

      - alert: IncidentUnassigned
        expr: max by (centre) (tocsin_oldest_unassigned_seconds) > 20
        labels: {severity: critical}
        annotations:
          summary: "An incident of {{ $labels.centre }} has had no dispatcher for over 20 s"
          runbook: docs/monitoring.md#incidentunassigned

      # Where nobody uses the console, nobody can acknowledge news, so only units count.
      - alert: UrgentNeedUnmet
        expr: >-
          max by (centre, kind) (tocsin_oldest_need_seconds{urgent="yes",kind="needs-units"}) > 300
          or (max by (centre, kind) (tocsin_oldest_need_seconds{urgent="yes"}) > 300
            and on (centre) tocsin_console_in_use == 1)
        labels: {severity: critical}
        annotations:
          summary: "An urgent need of {{ $labels.centre }} has lasted over 5 minutes: {{ $labels.kind }}"
          runbook: docs/monitoring.md#urgentneedunmet

      - alert: NeedForgotten
        expr: >-
          max by (centre) (tocsin_oldest_need_seconds{urgent="no"}) > 3600
          and on (centre) tocsin_console_in_use == 1
        labels: {severity: warning}
        annotations:
          summary: "A need of {{ $labels.centre }} has lasted over an hour"
          runbook: docs/monitoring.md#needforgotten

      - alert: AttentionUnknown
        expr: time() - max by (centre) (tocsin_attention_checked_timestamp_seconds) > 90
        labels: {severity: critical}
        annotations:
          summary: "For over 90 s, the console has not known what needs attention in {{ $labels.centre }}"
          runbook: docs/monitoring.md#attentionunknown

      - alert: IncidentsPilingUp
        expr: sum(max by (centre) (tocsin_open_incidents)) > 50000
        labels: {severity: warning}
        annotations:
          summary: Over 50,000 incidents are open, and each takes memory
          runbook: docs/monitoring.md#incidentspilingup

      - alert: NobodyReached
        expr: sum by (centre) (increase(tocsin_chains_total{outcome=~"exhausted|refused"}[5m])) > 0
        labels: {severity: critical}
        annotations:
          summary: "A chain of calls of {{ $labels.centre }} reached nobody"
          runbook: docs/monitoring.md#nobodyreached

      - alert: ConsumerLag
        expr: |
          max by (job, topic) (
            tocsin_consumer_lag_seconds{job=~"tocsin-.+", job!="tocsin-statistics", topic!~"tocsin.(alarms.bulk.in|readings.*)"}
          ) > 10
        for: 15s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} is over 10 s behind on {{ $labels.topic }}"
          runbook: docs/monitoring.md#consumerlag

      - alert: OutboxBacklog
        expr: max by (job, centre) (tocsin_outbox_backlog_seconds) > 15
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} cannot publish what it decided for {{ $labels.centre }}"
          runbook: docs/monitoring.md#outboxbacklog

      - alert: DeadLetters
        expr: sum by (job, centre) (increase(tocsin_dead_letters_total[5m])) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} rejected a record of {{ $labels.centre }}, which may be an alarm"
          runbook: docs/monitoring.md#deadletters

      - alert: WarningsWaiting
        expr: max by (centre) (tocsin_warning_wait_seconds{zone="red"}) > 60 or max by (centre) (tocsin_warning_wait_seconds) > 600
        labels: {severity: critical}
        annotations:
          summary: "Warnings to the public of {{ $labels.centre }} are waiting to be sent"
          runbook: docs/monitoring.md#warningswaiting

      - alert: WarningsUndelivered
        expr: sum by (centre) (increase(tocsin_warning_deliveries_total{outcome=~"failed|refused"}[5m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "A warning of {{ $labels.centre }} did not reach its person"
          runbook: docs/monitoring.md#warningsundelivered

      - alert: TimersLate
        expr: |
          # Not above 0: `increase` extrapolates each side by itself.
          sum by (job) (increase(tocsin_timer_lateness_seconds_count[2m]))
          - sum by (job) (increase(tocsin_timer_lateness_seconds_bucket{le="5.0"}[2m])) > 0.5
        labels: {severity: warning}
        annotations:
          summary: "A timer of {{ $labels.job }} fired over 5 s late"
          runbook: docs/monitoring.md#timerslate

      - alert: RadioBacklog
        expr: max by (centre, channel) (tocsin_channel_depth) >= 10
        for: 30s
        labels: {severity: warning}
        annotations:
          summary: "Ten or more messages wait on channel {{ $labels.channel }} of {{ $labels.centre }}"
          runbook: docs/monitoring.md#radiobacklog

      - alert: UnitOverdue
        expr: max by (centre) (tocsin_units_overdue) > 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "A unit of {{ $labels.centre }} has not turned out, or is silent"
          runbook: docs/monitoring.md#unitoverdue

      - alert: MapFaulty
        expr: max by (centre) (tocsin_map_faulty) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.centre }} runs on an older map, or on none"
          runbook: docs/monitoring.md#mapfaulty

      - alert: SecondReaderDown
        expr: max by (instance) (tocsin_second_reader_state{state=~"starting|unavailable"}) > 0
        for: 3m
        labels: {severity: warning}
        annotations:
          summary: "The classifier at {{ $labels.instance }} types calls by keywords alone"
          runbook: docs/monitoring.md#secondreaderdown

      - alert: SecondReaderBehind
        expr: |
          max by (instance) (tocsin_consumer_lag_seconds{topic="tocsin.readings"}) > 10
          or (
            sum by (instance) (increase(tocsin_second_readings_total{outcome="unread"}[5m])) > 0
            unless on (instance) tocsin_second_reader_state{state=~"off|unavailable"} > 0
          )
        for: 30s
        labels: {severity: warning}
        annotations:
          summary: "The second reader at {{ $labels.instance }} does not keep up with calls"
          runbook: docs/monitoring.md#secondreaderbehind

      - alert: Surge
        expr: max by (centre) (tocsin_surging_areas) > 0
        labels: {severity: warning}
        annotations:
          summary: "An area of {{ $labels.centre }} runs far above its usual rate"
          runbook: docs/monitoring.md#surge

      - alert: StatisticsUnavailable
        expr: |
          max by (job) (
            up{job="tocsin-statistics"} == 0
            or tocsin_ready{job="tocsin-statistics"} == 0
            or tocsin_consumer_lag_seconds{job="tocsin-statistics"} > 60
          )
          or absent(up{job="tocsin-statistics"})
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "Statistics is down or behind, so a surge would go unnoticed"
          runbook: docs/monitoring.md#statisticsunavailable
