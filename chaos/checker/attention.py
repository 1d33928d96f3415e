"""An open incident has its units and dispatchers, or needs attention; and every need is true."""

import asyncio
import json
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from chaos.checker.dispatchers import posts
from chaos.checker.history import History, Json
from chaos.checker.units import whereabouts
from chaos.load.centres import CARDS, UNITS

#: Nobody signs in to the console, so these would be noise.
_OF_THE_DESK = ("unattended", "not-accepted")
#: A crew that is unaccounted for, and news that nobody has acknowledged, outlast an incident.
_OUTLASTING = "unaccounted-for"


async def read_attention(environment: Mapping[str, str]) -> list[Json]:
    """As an operator would. A command that fails lists nothing, which the checks then find."""
    command = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "tocsin_cli", "attention", "--json"),
        env=environment,
        stdout=asyncio.subprocess.PIPE,
    )
    printed, _ = await command.communicate()
    return [json.loads(line) for line in printed.splitlines()]


def nothing_unmet_is_forgotten(history: History) -> Iterator[str]:
    listed = {(row["incident"], row["kind"]) for row in history.attention}
    sent, served, held = _sent(history), _served(history), posts(history)
    for id, incident in history.open_incidents.items():
        lacking = _asked(incident) - sent[id] - served[id]
        if lacking and (id, "needs-units") not in listed:
            yield f"{id} lacks {dict(lacking)}, but is not listed"
        for service in incident["services"]:
            if (id, service) not in held and (id, "unassigned") not in listed:
                yield f"{id} has nobody for {service}, but is not listed"


def every_need_is_true(history: History) -> Iterator[str]:
    sent, held = _sent(history), posts(history)
    for row in history.attention:
        id, kind = row["incident"], row["kind"]
        if id is None or row.get("news") or kind == _OUTLASTING:
            continue
        if (incident := history.open_incidents.get(id)) is None:
            yield f"{id} is listed as {kind}, but is not open"
            continue
        holds = {
            "needs-units": bool(_asked(incident) - sent[id]),
            "unassigned": any((id, service) not in held for service in incident["services"]),
            "untyped": not incident["keywords"],
            "possible-duplicate": incident.get("possible_duplicate_of") in history.open_incidents,
        } | dict.fromkeys(_OF_THE_DESK, False)
        if not holds.get(kind, True):
            yield f"{id} is listed as {kind}, which is not so"


def _asked(incident: Json) -> Counter[str]:
    return Counter(CARDS[service] for service in incident["services"] if service in CARDS)


def _sent(history: History) -> dict[str, Counter[str]]:
    types: dict[str, Counter[str]] = defaultdict(Counter)
    for (_, unit), incident in whereabouts(history).items():
        types[incident][UNITS[unit]] += 1
    return types


def _served(history: History) -> dict[str, Counter[str]]:
    """The types that reached each incident, or one that was merged into it."""
    types: dict[str, Counter[str]] = defaultdict(Counter)
    for event in history.events("operations", "unit.changed"):
        unit = event["data"]["unit"]
        id = unit["incident"] if unit.get("state") in ("cold", "active") else None
        while id:
            types[id][UNITS[unit["id"]]] = 1
            id = history.incidents.get(id, {}).get("merged_into")
    return types
