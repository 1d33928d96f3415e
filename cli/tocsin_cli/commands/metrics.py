"""`tocsin metrics`: the reference page of every metric."""

import sys

from tocsin_cli.services import SERVICES
from tocsin_common.metrics import METRICS, Metric

_OPENING = """\
# Metrics

`tocsin metrics > docs/metrics.md` writes this page from the list in `tocsin_common/metrics.py`.
[Monitoring](monitoring.md) has the alerts and dashboards that use them.

Each service serves the metrics that it feeds at `/metrics`, beside the `process_` and `python_`
metrics of the Prometheus client. Counters and histograms start at zero; sum them over replicas. A
centre's gauges come only from the replica that owns the centre. Two services have no owners: each
replica of intake gives its own outbox, and each replica of statistics gives the same figures.

| Metric | Type | Meaning | Labels | Services |
|---|---|---|---|---|
"""


def _row(metric: Metric) -> str:
    labels = "; ".join(
        f"`{label}`: {values if isinstance(values, str) else ', '.join(values)}"
        for label, values in metric.labels.items()
    )
    services = "all" if set(SERVICES) <= set(metric.fed_by) else ", ".join(metric.fed_by)
    return f"| `{metric.name}` | {metric.kind} | {metric.meaning} | {labels} | {services} |\n"


def metrics() -> None:
    """Print the reference of every metric, in Markdown."""
    sys.stdout.write(_OPENING + "".join(map(_row, METRICS)))
