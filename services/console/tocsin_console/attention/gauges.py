"""Keeps the metrics of what needs attention, whether or not anyone has a page open."""

import asyncio
from collections import Counter
from collections.abc import Mapping

import structlog

from tocsin_common import metrics
from tocsin_common.logs import describe
from tocsin_common.runtime import Host
from tocsin_console.attention.lookout import Look, Lookout

log = structlog.get_logger()

_EVERY_S = 5.0
#: A long board is looked at less often: this much longer for each incident.
_MORE_S = 0.002
_LONGEST_S = 30.0
_HAS_ACCOUNT = "SELECT EXISTS (SELECT FROM accounts WHERE centres = '{}' OR $1 = ANY(centres))"


class Gauges:
    """One centre's. A kind that has gone stays at zero."""

    def __init__(self, centre: str) -> None:
        self._centre = centre
        self._series = {("needs-units", "yes"), ("needs-units", "no")}

    def show(self, look: Look) -> None:
        counts: Counter[tuple[str, str]] = Counter()
        ages: dict[tuple[str, str], float] = {}
        for row in look.rows:
            if not row.drill:
                key = (row.kind, "yes" if row.urgent else "no")
                counts[key] += 1
                ages[key] = max(ages.get(key, 0), (look.at - row.since).total_seconds())
        self._series |= counts.keys()
        for key in self._series:
            metrics.NEEDS.labels(self._centre, *key).set(counts[key])
            metrics.OLDEST_NEED.labels(self._centre, *key).set(ages.get(key, 0))
        metrics.ATTENTION_CHECKED.labels(self._centre).set(look.at.timestamp())


async def keep_gauges(host: Host, lookouts: Mapping[str, Lookout]) -> None:
    gauges = {centre: Gauges(centre) for centre in lookouts}
    while True:
        incidents = 0
        for centre, lookout in lookouts.items():
            try:
                look = await lookout.look()
                gauges[centre].show(look)
                incidents += len(look.state.cases)
                in_use = await host.pool().fetchval(_HAS_ACCOUNT, centre)
                metrics.CONSOLE_IN_USE.labels(centre).set(in_use)
            except Exception as error:
                log.warning("what needs attention is not known", centre=centre, **describe(error))
        await asyncio.sleep(min(_LONGEST_S, _EVERY_S + incidents * _MORE_S))
