"""Seeded alarms for a county about 100 km across, and what the benchmarks say of their times."""

import random
from collections.abc import Iterator, Sequence

_CALLS = (
    "smoke showing from the roof of a house",
    "two cars crashed at the lights, one driver is hurt",
    "my father has chest pain and is sweating",
    "woman fell on the stairs and cannot get up",
    "somebody is breaking into the shop next door",
    "loud party, people shouting in the street",
    "truck broken down in the right lane",
    "child has trouble breathing",
    "fire alarm is ringing in the office block",
    "a man with a knife is threatening customers",
)
_REPEATS = 0.15


def alarms(name: str, seed: int = 1) -> Iterator[dict[str, object]]:
    """Without end. About one in seven repeats the call before it, from the same place."""
    chance = random.Random(f"{name}{seed}")
    call: dict[str, object] = {}
    for number in range(10**12):
        if not call or chance.random() > _REPEATS:
            call = {
                "text": chance.choice(_CALLS),
                "lat": round(38.4 + chance.random(), 6),
                "lon": round(-77.6 + chance.random(), 6),
                "address": f"{chance.randrange(1, 9000)} Mill St",
            }
        phone = f"+1703555{chance.randrange(10_000):04}"
        yield call | {"id": f"{name}-{number}", "source": "phone", "caller": {"phone": phone}}


def percentile(values: Sequence[float], percent: float) -> float:
    """By nearest rank."""
    ordered = sorted(values)
    return ordered[min(len(ordered) - 1, int(len(ordered) * percent / 100))]


def spread(seconds: Sequence[float]) -> str:
    p50, p99, most = (1000 * percentile(seconds, percent) for percent in (50, 99, 100))
    return f"p50 {p50:.0f} ms, p99 {p99:.0f} ms, max {most:.0f} ms"
