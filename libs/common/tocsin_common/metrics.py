"""Every metric that Tocsin exposes. Labels take only values from the centre file or a fixed set."""

from prometheus_client import Counter, Gauge, Histogram, disable_created_metrics

disable_created_metrics()  # type: ignore[no-untyped-call]

_QUICK = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60)
_SLOW = (0.5, 1, 2.5, 5, 10, 20, 30, 60, 120, 300)

EVENTS_HANDLED = Counter("tocsin_events_handled_total", "Events that took effect.", ["centre"])
EVENTS_EMITTED = Counter("tocsin_events_emitted_total", "Events committed.", ["centre", "type"])
DEAD_LETTERS = Counter("tocsin_dead_letters_total", "Records rejected.", ["centre"])
RETRIES = Counter("tocsin_retries_total", "Times that work was put off because of an outage.")
TIMER_LATENESS = Histogram(
    "tocsin_timer_lateness_seconds", "From a timer's due time to its firing.", buckets=_QUICK
)
ALARMS = Counter("tocsin_alarms_total", "Alarms accepted.", ["centre", "source"])
ASSIGNMENT_DELAY = Histogram(
    "tocsin_assignment_delay_seconds",
    "From an alarm's arrival to the first dispatcher of its new incident.",
    ["centre"],
    buckets=_QUICK,
)
OLDEST_UNASSIGNED = Gauge(
    "tocsin_oldest_unassigned_seconds", "Wait of the oldest unassigned incident.", ["centre"]
)
DISPATCHER_LOAD = Gauge(
    "tocsin_dispatcher_load", "Sum of the urgencies of open incidents.", ["centre", "dispatcher"]
)
CHANNEL_DEPTH = Gauge("tocsin_channel_depth", "Messages that wait.", ["centre", "channel"])
CHANNEL_WAIT = Histogram(
    "tocsin_channel_wait_seconds",
    "From queueing a message to sending it.",
    ["centre", "channel"],
    buckets=_SLOW,
)
ATTEMPTS = Counter(
    "tocsin_attempts_total", "Attempts to reach a contact.", ["centre", "channel", "outcome"]
)
ATTEMPTS_STARTED = Counter(
    "tocsin_attempts_started_total", "Attempts that were begun.", ["centre", "channel"]
)
ATTEMPT_PROGRESS = Counter(
    "tocsin_attempt_progress_total",
    "Reports that do not end an attempt, such as a delivery or a throttle.",
    ["centre", "channel", "outcome"],
)
CHAINS = Counter("tocsin_chains_total", "Chains of calls that ended.", ["centre", "outcome"])
CANARY_DELAY = Gauge("tocsin_canary_delay_seconds", "How long the last canary took.", ["centre"])
CANARY_LAST = Gauge(
    "tocsin_canary_last_success_timestamp_seconds", "When the last canary arrived.", ["centre"]
)
CANARIES = Counter("tocsin_canaries_total", "Canaries, passed or lost.", ["centre", "outcome"])
SURGES = Counter("tocsin_surges_total", "Surges that began.", ["centre"])
SURGING_AREAS = Gauge("tocsin_surging_areas", "Areas far above their usual rate.", ["centre"])
WINDOW_INCIDENTS = Gauge(
    "tocsin_window_incidents", "Incidents opened in the current window.", ["centre", "service"]
)
STATISTICS_SKIPPED = Counter(
    "tocsin_statistics_skipped_total", "Records that the statistics service could not read."
)
