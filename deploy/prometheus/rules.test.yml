# promtool test rules deploy/prometheus/rules.test.yml
# A sample stands for 5 s. Unless a case says otherwise, its fault begins at 60 s.
rule_files: [rules.yml]
evaluation_interval: 5s
tests:
  - name: ServiceDown
    interval: 5s
    input_series:
      - series: 'up{job="tocsin-dedup",instance="dedup:8000"}'
        values: 1x11 0x20
      - series: 'up{job="tocsin-router"}'
        values: 1x11 0 0 1x20
      - series: 'up{job="tocsin-statistics"}'
        values: 0x30
    alert_rule_test:
      - {alertname: ServiceDown, eval_time: 70s, exp_alerts: []}
      - alertname: ServiceDown
        eval_time: 75s
        exp_alerts:
          - exp_labels: {severity: "critical", job: "tocsin-dedup", instance: "dedup:8000"}
            exp_annotations:
              summary: tocsin-dedup at dedup:8000 does not answer
              runbook: docs/monitoring.md#servicedown

  - name: ServiceMissing
    interval: 5s
    input_series:
      - series: 'up{job="tocsin-intake"}'
        values: 1x30
      - series: 'up{job="tocsin-classifier"}'
        values: 1x30
      - series: 'up{job="tocsin-dedup"}'
        values: 1x11 stale
      - series: 'up{job="tocsin-assigner"}'
        values: 1x30
      - series: 'up{job="tocsin-router"}'
        values: 1x30
      - series: 'up{job="tocsin-notifier"}'
        values: 1x30
      - series: 'up{job="tocsin-warner"}'
        values: 1x30
      - series: 'up{job="tocsin-operations"}'
        values: 1x30
      - series: 'up{job="tocsin-console"}'
        values: 1x30
    alert_rule_test:
      - {alertname: ServiceMissing, eval_time: 85s, exp_alerts: []}
      - alertname: ServiceMissing
        eval_time: 90s
        exp_alerts:
          - exp_labels: {severity: "critical", job: "tocsin-dedup"}
            exp_annotations:
              summary: Prometheus finds no replica of tocsin-dedup
              runbook: docs/monitoring.md#servicemissing

  - name: ServiceNotReady
    interval: 5s
    input_series:
      - series: 'tocsin_ready{job="tocsin-dedup",instance="dedup:8000"}'
        values: 1x11 0x20
    alert_rule_test:
      - {alertname: ServiceNotReady, eval_time: 80s, exp_alerts: []}
      - alertname: ServiceNotReady
        eval_time: 85s
        exp_alerts:
          - exp_labels: {severity: "critical", job: "tocsin-dedup", instance: "dedup:8000"}
            exp_annotations:
              summary: tocsin-dedup at dedup:8000 cannot work
              runbook: docs/monitoring.md#servicenotready

  - name: CanaryLate
    interval: 5s
    input_series:
      - series: 'tocsin_canary_delay_seconds{centre="north"}'
        values: 0.2x11 8x5
    alert_rule_test:
      - {alertname: CanaryLate, eval_time: 55s, exp_alerts: []}
      - alertname: CanaryLate
        eval_time: 60s
        exp_alerts:
          - exp_labels: {severity: "critical", centre: "north"}
            exp_annotations:
              summary: The last test alarm of north took over 5 s
              runbook: docs/monitoring.md#canarylate

  - name: CanaryAbsent
    interval: 5s
    input_series:
      - series: 'tocsin_canary_last_success_timestamp_seconds{centre="north"}'
        values: 0x5 30x5 60 stale
    alert_rule_test:
      - {alertname: CanaryAbsent, eval_time: 105s, exp_alerts: []}
      - alertname: CanaryAbsent
        eval_time: 110s
        exp_alerts:
          - exp_labels: {severity: "critical", centre: "north"}
            exp_annotations:
              summary: No test alarm crosses the path of north
              runbook: docs/monitoring.md#canaryabsent

  - name: CanaryAbsent, when none has ever arrived
    interval: 5s
    input_series:
      - series: 'tocsin_canaries_total{centre="north",outcome="lost"}'
        values: 0x11 1x5
    alert_rule_test:
      - {alertname: CanaryAbsent, eval_time: 55s, exp_alerts: []}
      - alertname: CanaryAbsent
        eval_time: 60s
        exp_alerts:
          - exp_labels: {severity: "critical", centre: "north"}
            exp_annotations:
              summary: No test alarm crosses the path of north
              runbook: docs/monitoring.md#canaryabsent

  - name: IncidentUnassigned
    interval: 5s
    input_series:
      - series: 'tocsin_oldest_unassigned_seconds{centre="north"}'
        values: 0x11 0+5x10
    alert_rule_test:
      - {alertname: IncidentUnassigned, eval_time: 80s, exp_alerts: []}
      - alertname: IncidentUnassigned
        eval_time: 85s
        exp_alerts:
          - exp_labels: {severity: "critical", centre: "north"}
            exp_annotations:
              summary: An incident of north has had no dispatcher for over 20 s
              runbook: docs/monitoring.md#incidentunassigned

  - name: UrgentNeedUnmet, and NeedForgotten
    interval: 1m
    input_series:
      - series: 'tocsin_oldest_need_seconds{centre="north",kind="unanswered",urgent="yes"}'
        values: 0+60x6 0x60
      - series: 'tocsin_oldest_need_seconds{centre="north",kind="untyped",urgent="no"}'
        values: 0+60x66
      - series: 'tocsin_oldest_need_seconds{centre="south",kind="needs-units",urgent="yes"}'
        values: 0+60x6 0x60
      - series: 'tocsin_oldest_need_seconds{centre="south",kind="life-at-risk",urgent="yes"}'
        values: 0+60x66
      - series: 'tocsin_oldest_need_seconds{centre="south",kind="untyped",urgent="no"}'
        values: 0+60x66
      - series: 'tocsin_console_in_use{centre="north"}'
        values: 1x66
      - series: 'tocsin_console_in_use{centre="south"}'
        values: 0x66
    alert_rule_test:
      - {alertname: UrgentNeedUnmet, eval_time: 5m, exp_alerts: []}
      - alertname: UrgentNeedUnmet
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: "critical", centre: "north", kind: "unanswered"}
            exp_annotations:
              summary: "An urgent need of north has lasted over 5 minutes: unanswered"
              runbook: docs/monitoring.md#urgentneedunmet
          - exp_labels: {severity: "critical", centre: "south", kind: "needs-units"}
            exp_annotations:
              summary: "An urgent need of south has lasted over 5 minutes: needs-units"
              runbook: docs/monitoring.md#urgentneedunmet
      - {alertname: UrgentNeedUnmet, eval_time: 8m, exp_alerts: []}
      - {alertname: NeedForgotten, eval_time: 60m, exp_alerts: []}
      - alertname: NeedForgotten
        eval_time: 61m
        exp_alerts:
          - exp_labels: {severity: "warning", centre: "north"}
            exp_annotations:
              summary: A need of north has lasted over an hour
              runbook: docs/monitoring.md#needforgotten

  - name: AttentionUnknown
    interval: 5s
    input_series:
      - series: 'tocsin_attention_checked_timestamp_seconds{centre="north"}'
        values: 0+5x10 50x30
    alert_rule_test:
      - {alertname: AttentionUnknown, eval_time: 140s, exp_alerts: []}
      - alertname: AttentionUnknown
        eval_time: 145s
        exp_alerts:
          - exp_labels: {severity: "critical", centre: "north"}
            exp_annotations:
              summary: For over 90 s, the console has not known what needs attention in north
              runbook: docs/monitoring.md#attentionunknown

  - name: IncidentsPilingUp
    interval: 5s
    input_series:
      - series: 'tocsin_open_incidents{centre="north"}'
        values: 30000x20
      - series: 'tocsin_open_incidents{centre="south"}'
        values: 20000x11 20001x8
    alert_rule_test:
      - {alertname: IncidentsPilingUp, eval_time: 55s, exp_alerts: []}
      - alertname: IncidentsPilingUp
        eval_time: 90s
        exp_alerts:
          - exp_labels: {severity: "warning"}
            exp_annotations:
              summary: Over 50,000 incidents are open, and each takes memory
              runbook: docs/monitoring.md#incidentspilingup

  - name: NobodyReached
    interval: 5s
    input_series:
      - series: 'tocsin_chains_total{centre="north",outcome="exhausted"}'
        values: 0x11 1x10
      - series: 'tocsin_chains_total{centre="north",outcome="acknowledged"}'
        values: 0+1x20
    alert_rule_test:
      - {alertname: NobodyReached, eval_time: 55s, exp_alerts: []}
      - alertname: NobodyReached
        eval_time: 60s
        exp_alerts:
          - exp_labels: {severity: "critical", centre: "north"}
            exp_annotations:
              summary: A chain of calls of north reached nobody
              runbook: docs/monitoring.md#nobodyreached

  - name: ConsumerLag
    interval: 5s
    input_series:
      - series: 'tocsin_consumer_lag_seconds{job="tocsin-dedup",topic="tocsin.typed"}'
        values: 0x11 0+5x20
      - series: 'tocsin_consumer_lag_seconds{job="tocsin-intake",topic="tocsin.alarms.bulk.in"}'
        values: 0+5x30
    alert_rule_test:
      - {alertname: ConsumerLag, eval_time: 85s, exp_alerts: []}
      - alertname: ConsumerLag
        eval_time: 90s
        exp_alerts:
          - exp_labels: {severity: "critical", job: "tocsin-dedup", topic: "tocsin.typed"}
            exp_annotations:
              summary: tocsin-dedup is over 10 s behind on tocsin.typed
              runbook: docs/monitoring.md#consumerlag

  - name: OutboxBacklog
    interval: 5s
    input_series:
      - series: 'tocsin_outbox_backlog_seconds{job="tocsin-dedup",centre="north"}'
        values: 0x11 0+5x10
    alert_rule_test:
      - {alertname: OutboxBacklog, eval_time: 75s, exp_alerts: []}
      - alertname: OutboxBacklog
        eval_time: 80s
        exp_alerts:
          - exp_labels: {severity: "critical", job: "tocsin-dedup", centre: "north"}
            exp_annotations:
              summary: tocsin-dedup cannot publish what it decided for north
              runbook: docs/monitoring.md#outboxbacklog

  - name: DeadLetters
    interval: 5s
    input_series:
      - series: 'tocsin_dead_letters_total{job="tocsin-dedup",centre="north"}'
        values: 0x11 1x10
    alert_rule_test:
      - {alertname: DeadLetters, eval_time: 55s, exp_alerts: []}
      - alertname: DeadLetters
        eval_time: 60s
        exp_alerts:
          - exp_labels: {severity: "critical", job: "tocsin-dedup", centre: "north"}
            exp_annotations:
              summary: tocsin-dedup rejected a record of north, which may be an alarm
              runbook: docs/monitoring.md#deadletters

  - name: WarningsWaiting
    interval: 5s
    input_series:
      - series: 'tocsin_warning_wait_seconds{centre="north",zone="red"}'
        values: 0x11 0+5x30
      - series: 'tocsin_warning_wait_seconds{centre="south",zone="blue"}'
        values: 0x11 0+5x30
    alert_rule_test:
      - {alertname: WarningsWaiting, eval_time: 120s, exp_alerts: []}
      - alertname: WarningsWaiting
        eval_time: 125s
        exp_alerts:
          - exp_labels: {severity: "critical", centre: "north"}
            exp_annotations:
              summary: Warnings to the public of north are waiting to be sent
              runbook: docs/monitoring.md#warningswaiting

  - name: WarningsUndelivered
    interval: 5s
    input_series:
      - series: 'tocsin_warning_deliveries_total{centre="north",outcome="failed"}'
        values: 0x11 1x10
      - series: 'tocsin_warning_deliveries_total{centre="south",outcome="overtaken"}'
        values: 0x11 1x10
    alert_rule_test:
      - {alertname: WarningsUndelivered, eval_time: 55s, exp_alerts: []}
      - alertname: WarningsUndelivered
        eval_time: 60s
        exp_alerts:
          - exp_labels: {severity: "warning", centre: "north"}
            exp_annotations:
              summary: A warning of north did not reach its person
              runbook: docs/monitoring.md#warningsundelivered

  - name: TimersLate
    interval: 5s
    input_series:
      - series: 'tocsin_timer_lateness_seconds_count{job="tocsin-dedup"}'
        values: 0+1x20
      - series: 'tocsin_timer_lateness_seconds_bucket{job="tocsin-dedup",le="5.0"}'
        values: 0+1x11 11+1x8
    alert_rule_test:
      - {alertname: TimersLate, eval_time: 55s, exp_alerts: []}
      - alertname: TimersLate
        eval_time: 60s
        exp_alerts:
          - exp_labels: {severity: "warning", job: "tocsin-dedup"}
            exp_annotations:
              summary: A timer of tocsin-dedup fired over 5 s late
              runbook: docs/monitoring.md#timerslate

  - name: RadioBacklog
    interval: 5s
    input_series:
      - series: 'tocsin_channel_depth{centre="north",channel="2"}'
        values: 9x11 12x10
    alert_rule_test:
      - {alertname: RadioBacklog, eval_time: 85s, exp_alerts: []}
      - alertname: RadioBacklog
        eval_time: 90s
        exp_alerts:
          - exp_labels: {severity: "warning", centre: "north", channel: "2"}
            exp_annotations:
              summary: Ten or more messages wait on channel 2 of north
              runbook: docs/monitoring.md#radiobacklog

  - name: UnitOverdue
    interval: 5s
    input_series:
      - series: 'tocsin_units_overdue{centre="north"}'
        values: 0x11 1x30
      - series: 'tocsin_units_overdue{centre="south"}'
        values: 0x11 1x10 0x20
    alert_rule_test:
      - {alertname: UnitOverdue, eval_time: 175s, exp_alerts: []}
      - alertname: UnitOverdue
        eval_time: 180s
        exp_alerts:
          - exp_labels: {severity: "warning", centre: "north"}
            exp_annotations:
              summary: A unit of north has not turned out, or is silent
              runbook: docs/monitoring.md#unitoverdue

  - name: MapFaulty
    interval: 5s
    input_series:
      - series: 'tocsin_map_faulty{job="tocsin-intake",centre="north"}'
        values: 0x11 1x10
    alert_rule_test:
      - {alertname: MapFaulty, eval_time: 55s, exp_alerts: []}
      - alertname: MapFaulty
        eval_time: 60s
        exp_alerts:
          - exp_labels: {severity: "warning", centre: "north"}
            exp_annotations:
              summary: north runs on an older map, or on none
              runbook: docs/monitoring.md#mapfaulty

  - name: SecondReaderDown
    interval: 5s
    input_series:
      - series: 'tocsin_second_reader_state{instance="a",state="unavailable"}'
        values: 1x50
      - series: 'tocsin_second_reader_state{instance="b",state="off"}'
        values: 1x50
    alert_rule_test:
      - {alertname: SecondReaderDown, eval_time: 170s, exp_alerts: []}
      - alertname: SecondReaderDown
        eval_time: 190s
        exp_alerts:
          - exp_labels: {severity: "warning", instance: "a"}
            exp_annotations:
              summary: The classifier at a types calls by keywords alone
              runbook: docs/monitoring.md#secondreaderdown

  - name: SecondReaderBehind
    interval: 5s
    input_series:
      - series: 'tocsin_consumer_lag_seconds{job="tocsin-classifier",instance="a",topic="tocsin.readings"}'
        values: 0+5x20
      - series: 'tocsin_consumer_lag_seconds{job="tocsin-classifier",instance="b",topic="tocsin.readings.bulk"}'
        values: 0+5x20
    alert_rule_test:
      - {alertname: ConsumerLag, eval_time: 60s, exp_alerts: []}
      - alertname: SecondReaderBehind
        eval_time: 60s
        exp_alerts:
          - exp_labels: {severity: "warning", instance: "a"}
            exp_annotations:
              summary: The second reader at a does not keep up with calls
              runbook: docs/monitoring.md#secondreaderbehind

  - name: Surge
    interval: 5s
    input_series:
      - series: 'tocsin_surging_areas{centre="north"}'
        values: 0x11 1x10
    alert_rule_test:
      - {alertname: Surge, eval_time: 55s, exp_alerts: []}
      - alertname: Surge
        eval_time: 60s
        exp_alerts:
          - exp_labels: {severity: "warning", centre: "north"}
            exp_annotations:
              summary: An area of north runs far above its usual rate
              runbook: docs/monitoring.md#surge

  - name: StatisticsUnavailable
    interval: 5s
    input_series:
      - series: 'up{job="tocsin-statistics"}'
        values: 1x11 0x30
    alert_rule_test:
      - {alertname: StatisticsUnavailable, eval_time: 175s, exp_alerts: []}
      - alertname: StatisticsUnavailable
        eval_time: 180s
        exp_alerts:
          - exp_labels: {severity: "warning", job: "tocsin-statistics"}
            exp_annotations:
              summary: Statistics is down or behind, so a surge would go unnoticed
              runbook: docs/monitoring.md#statisticsunavailable
