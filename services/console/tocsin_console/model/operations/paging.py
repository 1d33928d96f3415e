"""Whether Tocsin has reached the units and neighbours that an incident has called on."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from tocsin_common.centre import Centre
from tocsin_common.database import Readable
from tocsin_common.events.asks import NeighbourAsk

Page = Literal["no-contact", "paging", "acknowledged", "nobody-reached"]
#: The latest news of paging, by incident and role.
Latest = dict[tuple[str, str], tuple[Page, datetime]]
#: A dispatcher has to make the call.
UNREACHED: tuple[Page, ...] = ("no-contact", "nobody-reached")

#: By the type of a chain's latest event. After any other, it is still paging.
OUTCOMES: dict[str, Page] = {
    "escalation.acknowledged": "acknowledged",
    "escalation.exhausted": "nobody-reached",
    "escalation.held": "nobody-reached",
}
_LATEST = """
    SELECT DISTINCT ON (incident, data ->> 'role')
        incident, data ->> 'role' AS role, type, at, data ->> 'reason' AS reason
    FROM timeline WHERE incident = ANY($1::text[]) AND type LIKE 'escalation.%'
        AND type NOT IN ('escalation.noted', 'escalation.progressed', 'escalation.failed')
    ORDER BY incident, data ->> 'role', seq DESC
"""


@dataclass(frozen=True)
class Pages:
    #: The roles of those who have a contact, such as `unit E4` or `agency west`.
    reachable: frozenset[str]
    latest: Latest

    def to(self, incident: str, roles: Iterable[str], since: datetime) -> Page:
        """The best that has come of paging any of `roles` since then."""
        news = (self.latest.get((incident, each)) for each in roles if each in self.reachable)
        found = {each[0] if each and each[1] >= since else "paging" for each in news}
        best: tuple[Page, ...] = ("acknowledged", "paging", "nobody-reached")
        return next((each for each in best if each in found), "no-contact")

    def of(self, ask: NeighbourAsk) -> Page | None:
        """None once it is answered. Where only units are asked for, they are paged too."""
        if ask.state != "asked":
            return None
        units = () if ask.unnamed else (f"unit {each}" for each in ask.units)
        return self.to(ask.incident, (f"agency {ask.agency}", *units), ask.asked_at)


def reachable_in(centre: Centre) -> frozenset[str]:
    roster = (("unit", centre.units), ("responder", centre.responders), ("agency", centre.agencies))
    return frozenset(f"{kind} {e.id}" for kind, listed in roster for e in listed if e.contacts)


async def latest_pages(db: Readable, incidents: Iterable[str]) -> Latest:
    latest: Latest = {}
    for row in await db.fetch(_LATEST, wanted) if (wanted := list(set(incidents))) else ():
        page = "nobody-reached" if row["reason"] == "stopped" else OUTCOMES.get(row["type"])
        latest[row["incident"], row["role"]] = (page or "paging", row["at"])
    return latest


async def pages_at(db: Readable, centre: Centre, incidents: Collection[str]) -> Pages:
    reachable = reachable_in(centre) if incidents else frozenset()
    return Pages(reachable, await latest_pages(db, incidents if reachable else ()))
