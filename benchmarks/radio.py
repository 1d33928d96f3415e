"""Simulates the router's rules against one first-in-first-out channel, for 1 to 8 incidents.

The clock is simulated and the dice are seeded, so the figures are the same on any machine.
`python -m benchmarks.radio PLOT` also draws them.
"""

import random
import sys
from datetime import UTC, datetime, timedelta
from statistics import fmean, quantiles

from tocsin_common.centre.radio import Radio
from tocsin_common.events.incidents import MessageLogged
from tocsin_common.events.radio import MessageSent
from tocsin_common.model import Incident, Message, MessageType, MessageTyping
from tocsin_router.net import Moment, Net
from tocsin_router.transmission import URGENT, Transmission, speak

#: Mean notifications, responses and updates per incident.
COUNTS = {
    "medical": (2.29, 0.86, 5.60),
    "vehicle": (2.33, 1.11, 8.85),
    "chemical": (3.75, 0.50, 4.20),
    "fire": (4.22, 1.35, 10.00),
}
TYPES: tuple[MessageType, ...] = ("notification", "response", "update")
INCIDENTS = range(1, 9)
#: Each number of incidents is run until about this many have been simulated.
SAMPLE = 600
START = datetime(2024, 1, 1, tzinfo=UTC)
# No answers are simulated, so nothing may be raised.
PLAN = Radio.model_validate({"unanswered": {"raises": 0}})
ONE_CHANNEL, TOCSIN = "one first-in-first-out channel", "Tocsin"

Figures = dict[str, dict[str, list[float]]]


def _poisson(mean: float, dice: random.Random) -> int:
    count, total = 0, dice.expovariate(1)
    while total < mean:
        count, total = count + 1, total + dice.expovariate(1)
    return count


def shift(incidents: int, dice: random.Random) -> list[MessageLogged]:
    """Incidents that start within five minutes and last an hour."""
    log: list[MessageLogged] = []
    for number in range(1, incidents + 1):
        raised = START + timedelta(minutes=dice.uniform(0, 5))
        incident = Incident(
            id=f"c-{number}", number=number, services=("fire",), urgency=3, raised_at=raised
        )
        for type, mean in zip(TYPES, dice.choice(list(COUNTS.values())), strict=True):
            for _ in range(_poisson(mean, dice)):
                early = type == "notification" and dice.random() < 0.8
                first, last = (0, 15) if early else (15 if type == "notification" else 0, 60)
                message = Message(
                    id=f"m-{len(log)}",
                    incident=incident.id,
                    at=raised + timedelta(minutes=dice.uniform(first, last)),
                    text="x" * 6 * dice.randint(5, 30),
                )
                criticality = dice.choices([1, 2, 3, 4, 5], [10, 65, 15, 9, 1])[0]
                typing = MessageTyping(type=type, kind="", criticality=criticality)
                log.append(MessageLogged(incident=incident, message=message, typing=typing))
    return sorted(log, key=lambda each: each.message.at)


def routed_waits(log: list[MessageLogged]) -> list[float]:
    net, now, waits = Net(PLAN), START, {}
    for each in [*log, None]:
        while (due := net.next_due(now)) and (each is None or due <= each.message.at):
            now = due
            net.raise_unanswered(now)
            for order, _ in net.transmit(now):
                if isinstance(order, MessageSent):
                    waits[order.message] = order.wait_s
        if each:
            now = each.message.at
            net.queue(each.incident, each.message, each.typing, Moment(now))
    return [waits[each.message.id] for each in log]


def one_channel_waits(log: list[MessageLogged], numbered: bool) -> list[float]:
    """The same airtime rule, and an incident's number wherever there are several."""
    free, waits = START, []
    for each in log:
        incident, message = each.incident, each.message
        spoken = Transmission(
            incident.id, incident.number, False, 1, (), 2, message.text, message.at
        )
        start = max(free, message.at)
        waits.append((start - message.at).total_seconds())
        free = start + speak(spoken, numbered, PLAN.airtime).airtime
    return waits


def simulate(sample: int = SAMPLE) -> Figures:
    """Each measure of waiting, by scheme, for each number of incidents."""
    figures: Figures = {}
    for incidents in INCIDENTS:
        dice = random.Random(incidents)
        logs = [shift(incidents, dice) for _ in range(sample // incidents)]
        urgent = [each.typing.criticality >= URGENT for log in logs for each in log]
        for scheme, waits in {
            ONE_CHANNEL: [w for log in logs for w in one_channel_waits(log, incidents > 1)],
            TOCSIN: [w for log in logs for w in routed_waits(log)],
        }.items():
            for measure, value in {
                "mean": fmean(waits),
                "99th percentile": quantiles(waits, n=100)[-1],
                "mean, criticality 4 and 5": fmean(
                    w for w, u in zip(waits, urgent, strict=True) if u
                ),
            }.items():
                figures.setdefault(measure, {}).setdefault(scheme, []).append(value)
    return figures


def plot(figures: Figures, path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 3.2), layout="constrained")
    for place, (measure, schemes) in enumerate(figures.items(), 1):
        axes = figure.add_subplot(1, len(figures), place)
        axes.plot(INCIDENTS, schemes[ONE_CHANNEL], "s--", color="#b45309", label=ONE_CHANNEL)
        axes.plot(
            INCIDENTS, schemes[TOCSIN], "o-", color="#1d4ed8", label="Tocsin, on four channels"
        )
        axes.set(title=measure.capitalize(), xlabel="simultaneous incidents", ylabel="wait (s)")
        axes.set(xticks=INCIDENTS, ylim=(0, None))
        axes.spines[["top", "right"]].set_visible(False)
    figure.legend(
        *axes.get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False
    )
    figure.savefig(path, dpi=90, metadata={"Software": None})


def main(plot_path: str | None = None) -> None:
    figures = simulate()
    print(f"{'wait in seconds, by incidents':60}", *(f"{each:6}" for each in INCIDENTS))
    for measure, schemes in figures.items():
        for scheme, values in schemes.items():
            print(f"{f'{measure}: {scheme}':60}", *(f"{each:6.2f}" for each in values))
    if plot_path:
        plot(figures, plot_path)


if __name__ == "__main__":
    main(*sys.argv[1:2])
