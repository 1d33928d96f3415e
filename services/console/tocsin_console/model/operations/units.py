"""A centre's units and responders: where each stands, and how it got there."""

from datetime import datetime
from typing import Any, Literal

from pydantic import Field
from pydantic_core import from_json

from tocsin_common.centre import Centre
from tocsin_common.centre.roster import Unit, term
from tocsin_common.database import Readable
from tocsin_common.events.asks import AskState, NeighbourAsk
from tocsin_common.operations import Overdue, ResponderState, State, UnitState
from tocsin_common.structure import Status
from tocsin_common.value import Value
from tocsin_console.model.incidents import View
from tocsin_console.model.operations.paging import Page, pages_at

MemberKind = Literal["unit", "responder"]

_CHOSEN = "($2::text IS NULL OR id = $2) AND ($3::text IS NULL OR incident = $3) ORDER BY id"
_RESPONDERS = "SELECT id, doc FROM members WHERE centre = $1 AND kind = 'responder' AND NOT gone"
_UNITS = """
    SELECT doc, lat, lon, at, why FROM members
    LEFT JOIN positions ON (positions.centre, positions.unit) = (members.centre, id)
    LEFT JOIN questions ON (questions.centre, questions.unit) = (members.centre, id)
    WHERE members.centre = $1 AND kind = 'unit' AND NOT gone
"""


class BoardUnit(UnitState):
    stale: bool = Field(description="Its position is older than `operations.stale_position`.")
    position_age_s: int | None = Field(description="None if it has reported no position.")
    questioned: str | None = Field(description="Why its last report was not followed, or doubted.")
    page: Page | None = Field(None, description="What came of paging it, until it sets out.")
    asked: AskState | None = Field(None, description="A neighbour's answer, until it sets out.")
    station: str | None = None
    crew: tuple[str, ...] = ()
    tools: tuple[str, ...] = ()
    serves_as: tuple[str, ...] = ()
    carries_patients: bool = Field(False, description="By `operations.carry_patients`.")

    def is_of(self, type: str | None) -> bool:
        """Whether it is of that type or can serve as it. None asks nothing."""
        return type is None or term(type) in map(term, (self.type, *self.serves_as))


class BoardResponder(ResponderState):
    name: str | None = None
    rank: int = 0
    superior: str | None = None
    volunteer: bool = False


class Step(Value):
    """One change of a unit or responder, or a report that was not followed."""

    seq: int
    at: datetime
    type: str = Field(description="The event's type.")
    incident: str | None
    before: State | None = None
    state: State | None = None
    status_before: Status | None = None
    status: Status | None = None
    skipped: tuple[Status, ...] = ()
    overdue: Overdue | None = None
    task: str | None = None
    role: str | None = None
    by: str
    why: str


async def units_of(
    db: Readable, centre: Centre, now: datetime, id: str | None = None, incident: str | None = None
) -> list[BoardUnit]:
    """In the order of their ids: all of them, the one that is named, or those at an incident."""
    listed = {each.id: each for each in centre.units}
    rows = await db.fetch(f"{_UNITS} AND {_CHOSEN}", centre.id, id, incident)
    return await _with_pages(db, centre, [_unit(row, listed, centre, now) for row in rows])


async def _with_pages(db: Readable, centre: Centre, units: list[BoardUnit]) -> list[BoardUnit]:
    """Says of each that was sent, and has not set out, whether it has been reached."""
    sent = {e.id: e for e in units if e.incident and e.status == "dispatched"}
    if not (incidents := [str(each.incident) for each in sent.values()]):
        return units
    query = "SELECT doc FROM elements WHERE incident = ANY($1::text[]) AND kind = 'ask'"
    asks = (NeighbourAsk.model_validate_json(doc) for (doc,) in await db.fetch(query, incidents))
    asked = {(ask.incident, id): ask for ask in asks if ask.stands for id in ask.units}
    pages = await pages_at(db, centre, incidents)

    def told(unit: BoardUnit) -> BoardUnit:
        incident, since = str(unit.incident), unit.times and unit.times.dispatched
        if ask := asked.get((incident, unit.id)):
            return unit.model_copy(update={"page": pages.of(ask), "asked": ask.state})
        roles = [f"unit {unit.id}", *(f"responder {id}" for id in unit.crew)]
        page = pages.to(incident, roles, since) if since else None
        return unit.model_copy(update={"page": page})

    return [told(each) if each.id in sent else each for each in units]


async def units_naming(db: Readable, centre: Centre, now: datetime, seat: str) -> list[BoardUnit]:
    """Those that have `seat` as their id, in their crew or as their user."""
    listed = {each.id: each for each in centre.units}
    ids = [seat, *(each.id for each in centre.units if seat in each.crew)]
    named = "(id = ANY($2::text[]) OR (incident IS NOT NULL AND doc ->> 'user' = $3))"
    rows = await db.fetch(f"{_UNITS} AND {named} ORDER BY id", centre.id, ids, seat)
    return [_unit(row, listed, centre, now) for row in rows]


def _unit(row: Any, listed: dict[str, Unit], centre: Centre, now: datetime) -> BoardUnit:
    view: View = from_json(row["doc"])
    age = row["at"] and now - row["at"]
    view |= {"lat": row["lat"], "lon": row["lon"], "position_at": row["at"]}
    view |= {
        "stale": age is not None and age > centre.operations.stale_position,
        "position_age_s": None if age is None else max(0, int(age.total_seconds())),
        "questioned": row["why"],
    }
    if entry := listed.get(view["id"]):
        view |= {name: getattr(entry, name) for name in ("station", "crew", "tools", "serves_as")}
    # Nothing is known of one that the roster lacks.
    carries = not entry or centre.operations.carries_patients(entry.type, *entry.serves_as)
    return BoardUnit.model_validate(view | {"carries_patients": carries})


async def responders_of(
    db: Readable,
    centre: Centre,
    id: str | None = None,
    incident: str | None = None,
    with_reasons: bool = False,
) -> list[BoardResponder]:
    """Chosen and ordered as by `units_of`. Their notices are for their own page alone."""
    query = f"{_RESPONDERS} AND {_CHOSEN}"
    listed = {each.id: each for each in centre.responders}
    found = []
    for row in await db.fetch(query, centre.id, id, incident):
        entry = listed.get(row["id"])
        more = entry.model_dump(include={"name", "rank", "superior", "volunteer"}) if entry else {}
        more |= {} if with_reasons else {"notice": None}
        found.append(BoardResponder.model_validate(from_json(row["doc"]) | more))
    return found


async def history_of(
    db: Readable, centre: str, kind: MemberKind, id: str, before: int | None = None, most: int = 100
) -> list[Step]:
    """The newest first, from the `seq` below `before`. Positions are not kept."""
    rows = await db.fetch(
        "SELECT seq, doc FROM member_history WHERE (centre, kind, id) = ($1, $2, $3)"
        " AND ($4::bigint IS NULL OR seq < $4) ORDER BY seq DESC LIMIT $5",
        *(centre, kind, id, before, most),
    )
    return [Step.model_validate(from_json(row["doc"]) | {"seq": row["seq"]}) for row in rows]


async def moves_after(db: Readable, centre: str, seq: int) -> tuple[list[View], int]:
    """The reported positions that have changed since `seq`, and the `seq` to ask with next."""
    rows = await db.fetch(
        "SELECT seq, unit, lat, lon, at FROM positions"
        " WHERE centre = $1 AND seq > $2 AND at IS NOT NULL ORDER BY seq",
        centre,
        seq,
    )
    moves = [{name: row[name] for name in ("unit", "lat", "lon", "at")} for row in rows]
    return moves, rows[-1]["seq"] if rows else seq
