"""Every metric that Tocsin exposes. Labels take only values from the centre file or a fixed set."""

from collections.abc import Collection, Iterator, Mapping
from itertools import product
from typing import Literal, NamedTuple, get_args

from prometheus_client import REGISTRY, Counter, Gauge, Histogram, disable_created_metrics
from prometheus_client.metrics_core import Metric as Family
from prometheus_client.registry import Collector

from tocsin_common.events.escalations import EndReason, EscalationHeld, Failure, Progress
from tocsin_common.events.readings import ReaderState
from tocsin_common.model import SOURCES, ServiceName

disable_created_metrics()  # type: ignore[no-untyped-call]

#: Each label's values, or in words where they come from.
Labels = Mapping[str, tuple[str, ...] | str]


class Metric(NamedTuple):
    name: str
    kind: Literal["counter", "gauge", "histogram"]
    meaning: str
    fed_by: tuple[str, ...]
    labels: Labels
    series: Counter | Gauge | Histogram


METRICS: list[Metric] = []

_QUICK = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60)
_SLOW = (0.5, 1, 2.5, 5, 10, 20, 30, 60, 120, 300)

_TIMED = ("dedup", "assigner", "router", "notifier", "operations", "warner", "console")
_STORED = ("intake", *_TIMED)
_RUNTIME = ("intake", "classifier", *_TIMED)
_ALL = (*_RUNTIME, "statistics")

_CENTRE: Labels = {"centre": "a centre's id"}
_TOPIC: Labels = {"topic": "a topic that the service reads"}
_RADIO: Labels = {**_CENTRE, "channel": "a number of the channel plan"}
_PAGING: Labels = {**_CENTRE, "channel": "a way of reaching people that the centre has"}
_HELD = get_args(EscalationHeld.model_fields["reason"].annotation)


def _counter(name: str, meaning: str, fed_by: tuple[str, ...], labels: Labels) -> Counter:
    series = Counter(name, meaning, list(labels))
    METRICS.append(Metric(name, "counter", meaning, fed_by, labels, series))
    return series


def _gauge(name: str, meaning: str, fed_by: tuple[str, ...], labels: Labels) -> Gauge:
    series = Gauge(name, meaning, list(labels))
    METRICS.append(Metric(name, "gauge", meaning, fed_by, labels, series))
    return series


def _histogram(
    name: str, meaning: str, fed_by: tuple[str, ...], labels: Labels, buckets: tuple[float, ...]
) -> Histogram:
    series = Histogram(name, meaning, list(labels), buckets=buckets)
    METRICS.append(Metric(name, "histogram", meaning, fed_by, labels, series))
    return series


READY = _gauge("tocsin_ready", "1 if the service can work now, as /readyz says; else 0.", _ALL, {})
RETRIES = _counter("tocsin_retries_total", "Times that an outage put work off.", _ALL, {})
MAP_FAULTY = _gauge(
    "tocsin_map_faulty",
    "1 if the map's files could not be used at the start, so an older map or none is in use.",
    _ALL,
    _CENTRE,
)
LAG = _gauge(
    "tocsin_consumer_lag_records",
    "Records of this replica's partitions that it has not finished.",
    _ALL,
    _TOPIC,
)
LAG_AGE = _gauge(
    "tocsin_consumer_lag_seconds",
    "How long the oldest of those records has waited, at least.",
    _ALL,
    _TOPIC,
)
OUTBOX = _gauge(
    "tocsin_outbox_backlog_events",
    "Events that are committed, but not yet on Kafka.",
    _STORED,
    _CENTRE,
)
OUTBOX_AGE = _gauge(
    "tocsin_outbox_backlog_seconds",
    "How long this replica has tried to publish them.",
    _STORED,
    _CENTRE,
)
EVENTS_HANDLED = _counter(
    "tocsin_events_handled_total", "Events that took effect.", _RUNTIME, _CENTRE
)
EVENTS_EMITTED = _counter(
    "tocsin_events_emitted_total",
    "Events published. A type shows from its first event on.",
    _RUNTIME,
    {**_CENTRE, "type": "an event's type"},
)
DEAD_LETTERS = _counter("tocsin_dead_letters_total", "Records rejected.", _RUNTIME, _CENTRE)
TIMER_LATENESS = _histogram(
    "tocsin_timer_lateness_seconds", "From a timer's due time to its firing.", _TIMED, {}, _QUICK
)

ALARMS = _counter(
    "tocsin_alarms_total",
    "Alarms accepted.",
    ("intake",),
    {**_CENTRE, "source": tuple(dict.fromkeys((*SOURCES, "other")))},
)
READER_STATE = _gauge(
    "tocsin_second_reader_state",
    "1 for the state that the second reader is in; else 0.",
    ("classifier",),
    {"state": get_args(ReaderState)},
)
READINGS = _counter(
    "tocsin_second_readings_total",
    "Alarms that were given to the second reader, by what came of it.",
    ("classifier",),
    {**_CENTRE, "outcome": ("raised", "unchanged", "unread")},
)
INCIDENTS = _counter("tocsin_incidents_total", "Incidents opened.", ("dedup",), _CENTRE)
OPEN_INCIDENTS = _gauge("tocsin_open_incidents", "Incidents that are open.", ("dedup",), _CENTRE)
MERGES = _counter(
    "tocsin_merges_total",
    "Alarms, and whole incidents, that were merged into an incident.",
    ("dedup",),
    {**_CENTRE, "kind": ("alarm", "incident")},
)
ASSIGNMENT_DELAY = _histogram(
    "tocsin_assignment_delay_seconds",
    "From an alarm's arrival to the first dispatcher of its new incident.",
    ("assigner",),
    _CENTRE,
    _QUICK,
)
OLDEST_UNASSIGNED = _gauge(
    "tocsin_oldest_unassigned_seconds",
    "Wait of the oldest unassigned incident.",
    ("assigner",),
    _CENTRE,
)
DISPATCHER_LOAD = _gauge(
    "tocsin_dispatcher_load",
    "Sum of the urgencies of open incidents.",
    ("assigner",),
    {**_CENTRE, "dispatcher": "an id of the roster"},
)
CHANNEL_DEPTH = _gauge("tocsin_channel_depth", "Messages that wait.", ("router",), _RADIO)
CHANNEL_WAIT = _histogram(
    "tocsin_channel_wait_seconds",
    "From queueing a message to sending it.",
    ("router",),
    _RADIO,
    _SLOW,
)

ATTEMPTS_STARTED = _counter(
    "tocsin_attempts_started_total", "Attempts that were begun.", ("notifier",), _PAGING
)
ATTEMPT_PROGRESS = _counter(
    "tocsin_attempt_progress_total",
    "Reports that do not end an attempt, such as a delivery or a throttle.",
    ("notifier",),
    {**_PAGING, "outcome": get_args(Progress)},
)
ATTEMPTS = _counter(
    "tocsin_attempts_total",
    "Attempts to reach a contact that ended.",
    ("notifier",),
    {**_PAGING, "outcome": ("acknowledged", *get_args(Failure))},
)
CHAINS = _counter(
    "tocsin_chains_total",
    "Chains of calls that ended, or were held or refused.",
    ("notifier",),
    {**_CENTRE, "outcome": ("acknowledged", "exhausted", "refused", *get_args(EndReason), *_HELD)},
)
_ZONE: Labels = {**_CENTRE, "zone": ("red", "yellow", "blue", "none")}
WARNINGS_WAITING = _gauge(
    "tocsin_warnings_waiting", "Messages to the public that wait to be sent.", ("notifier",), _ZONE
)
WARNING_WAIT = _gauge(
    "tocsin_warning_wait_seconds", "How long the oldest of those has waited.", ("notifier",), _ZONE
)
WARNING_DELIVERIES = _counter(
    "tocsin_warning_deliveries_total",
    "What came of messages to the public, and tries that are to be repeated.",
    ("notifier",),
    {**_CENTRE, "outcome": ("sent", "failed", "refused", "overtaken", "retried")},
)

CANARY_DELAY = _gauge(
    "tocsin_canary_delay_seconds", "How long the last canary took.", ("console",), _CENTRE
)
CANARY_LAST = _gauge(
    "tocsin_canary_last_success_timestamp_seconds",
    "When the last canary arrived.",
    ("console",),
    _CENTRE,
)
CANARIES = _counter(
    "tocsin_canaries_total",
    "Canaries, passed or lost.",
    ("console",),
    {**_CENTRE, "outcome": ("passed", "lost")},
)

SURGES = _counter("tocsin_surges_total", "Surges that began.", ("statistics",), _CENTRE)
SURGING_AREAS = _gauge(
    "tocsin_surging_areas", "Areas far above their usual rate.", ("statistics",), _CENTRE
)
WINDOW_INCIDENTS = _gauge(
    "tocsin_window_incidents",
    "Incidents opened in the current window.",
    ("statistics",),
    {**_CENTRE, "service": get_args(ServiceName)},
)
STATISTICS_SKIPPED = _counter(
    "tocsin_statistics_skipped_total", "Records that could not be counted.", ("statistics",), {}
)
UNITS = _gauge(
    "tocsin_units",
    "Units in each state.",
    ("operations",),
    {**_CENTRE, "state": ("dormant", "dispatched", "cold", "active", "out-of-service")},
)
_NEED: Labels = {**_CENTRE, "kind": "a kind of need", "urgent": ("yes", "no")}
NEEDS = _gauge("tocsin_needs", "Rows on the attention list, drills aside.", ("console",), _NEED)
OLDEST_NEED = _gauge(
    "tocsin_oldest_need_seconds", "How long the oldest of them has lasted.", ("console",), _NEED
)
ATTENTION_CHECKED = _gauge(
    "tocsin_attention_checked_timestamp_seconds",
    "When the attention list was last worked out.",
    ("console",),
    _CENTRE,
)
CONSOLE_IN_USE = _gauge(
    "tocsin_console_in_use",
    "1 if anyone has an account for the centre's console; else 0.",
    ("console",),
    _CENTRE,
)
UNITS_OVERDUE = _gauge(
    "tocsin_units_overdue",
    "Units that have not turned out, or are silent.",
    ("operations",),
    _CENTRE,
)
UNITS_DISPATCHED = _counter(
    "tocsin_units_dispatched_total", "Units sent to incidents.", ("operations",), _CENTRE
)

_ZONE = {**_CENTRE, "zone": ("red", "yellow", "blue")}
DANGERS = _gauge("tocsin_dangers", "Dangers that have not ended.", ("warner",), _CENTRE)
PEOPLE_REGISTERED = _gauge(
    "tocsin_people_registered", "Survivors and rescuers who are known.", ("warner",), _CENTRE
)
PEOPLE_IN_ZONES = _gauge(
    "tocsin_people_in_zones", "Survivors in each zone, summed over dangers.", ("warner",), _ZONE
)
PEOPLE_WAITING = _gauge(
    "tocsin_people_waiting", "People still to be judged after a change.", ("warner",), _CENTRE
)
PEOPLE_WARNED = _counter(
    "tocsin_people_warned_total",
    "Automatic warnings that were issued.",
    ("warner",),
    {**_CENTRE, "kind": ("warning", "left", "all-clear", "briefing")},
)
PEOPLE_REPORTS = _counter(
    "tocsin_people_reports_total",
    "Reports of position and status.",
    ("warner",),
    {**_CENTRE, "outcome": ("taken", "stale", "unknown")},
)


def start_at_zero(service: str, **known: Collection[object]) -> None:
    """Shows each of the service's counts whose labels are fixed or among `known`.

    Prometheus cannot see the rise of a series that first appears at 1.
    """
    for metric in METRICS:
        if service in metric.fed_by and metric.kind != "gauge" and metric.labels:
            choices = [
                known.get(label, ()) if isinstance(values, str) else values
                for label, values in metric.labels.items()
            ]
            for values in product(*choices):
                metric.series.labels(*values)


class FedBy(Collector):
    """The process's metrics, without those that only other services feed."""

    def __init__(self, service: str) -> None:
        self._foreign = {
            each.name.removesuffix("_total") for each in METRICS if service not in each.fed_by
        }

    def collect(self) -> Iterator[Family]:
        return (family for family in REGISTRY.collect() if family.name not in self._foreign)
