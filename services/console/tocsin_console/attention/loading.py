"""Fetches a centre's state from the read model. Its SQL decides nothing."""

from collections.abc import Awaitable, Callable
from datetime import datetime
from typing import Generic, TypeVar

from pydantic import BaseModel

from tocsin_common.database import Readable
from tocsin_common.events.negotiations import Negotiation
from tocsin_common.model import Incident
from tocsin_common.operations import Proposal, RollCall, TaskState, UnitState
from tocsin_console.attention import unheard
from tocsin_console.attention.reaching import load_reaching
from tocsin_console.attention.state import Case, Run, Sighting, State, Told
from tocsin_console.model.presence import presence_of

Document = TypeVar("Document", bound=BaseModel)


class _Parser(Generic[Document]):
    """Few documents change between two looks, so those of a centre's last look are kept."""

    def __init__(self, model: type[Document]) -> None:
        self._model = model
        self._kept: dict[str, dict[str, Document]] = {}

    def for_look(self, centre: str) -> Callable[[str], Document]:
        before = self._kept.get(centre, {})
        kept = self._kept[centre] = {}

        def parse(text: str) -> Document:
            kept[text] = before.get(text) or self._model.model_validate_json(text)
            return kept[text]

        return parse


_INCIDENTS, _PROPOSALS = _Parser(Incident), _Parser(Proposal)

_ACKNOWLEDGED = "EXISTS (SELECT FROM troubles_seen WHERE trouble = event)"
#: Each query gives the ids of incidents in centre $1 that are wanted, though they may be over.
_UNSETTLED = (
    """SELECT incident FROM elements WHERE centre = $1 AND kind = 'roll_call'
        AND doc ->> 'state' IN ('running', 'overdue')""",
    "SELECT doc ->> 'transport_for' FROM members WHERE centre = $1 AND kind = 'unit'",
    f"""SELECT incident FROM latest_events WHERE centre = $1 AND loud AND NOT {_ACKNOWLEDGED}
        AND type IN ('transfer.crossed', 'roll-call.changed', 'unit.changed') AND about <> 'overdue'
        AND (type <> 'unit.changed'
            OR (SELECT doc ->> 'transferred_to' IS NOT NULL FROM incidents WHERE id = incident))""",
)
#: These stay with the incident that they were told of, when it is merged into another.
_NOT_INHERITED = ("post", "proposal")


async def load_state(db: Readable, centre: str, now: datetime) -> State:
    state = State()
    await _incidents(db, centre, state, now)
    seats = await presence_of(db, centre, now)
    state.attended_until = {seat: each.until for seat, each in seats.items()}
    for load in _FACTS:
        await load(db, centre, state)
    return state


async def _incidents(db: Readable, centre: str, state: State, now: datetime) -> None:
    parse = _INCIDENTS.for_look(centre)
    columns = "id, doc, opened_at, changed_at, spelling"
    for row in await db.fetch(
        f"""SELECT {columns} FROM incidents WHERE centre = $1 AND status = 'open'
        UNION ALL SELECT {columns} FROM incidents
            WHERE status <> 'open' AND id = ANY(ARRAY({" UNION ".join(_UNSETTLED)}))""",
        centre,
    ):
        changed = row["changed_at"] or now
        case = Case(parse(row["doc"]), row["opened_at"] or changed, changed)
        case.spelling = row["spelling"] or ""
        state.cases[row["id"]] = case
    for head, id in await db.fetch(
        """
        WITH RECURSIVE family (head, id) AS (
            SELECT merged_into, id FROM incidents WHERE merged_into = ANY($1)
            UNION SELECT head, absorbed.id FROM family,
                LATERAL (SELECT id FROM incidents WHERE merged_into = family.id OFFSET 0) absorbed
        ) SELECT * FROM family
        """,
        [each.id for each in state.open],
    ):
        state.merged_into[id] = head
        state.cases.pop(id, None)


async def _latest_events(db: Readable, centre: str, state: State) -> None:
    parse = _PROPOSALS.for_look(centre)
    for incident, matter, about, *told in await db.fetch(
        f"""SELECT incident, matter, about, event, type, at, why, since, loud, phase, doc,
            loud AND {_ACKNOWLEDGED}
        FROM latest_events WHERE incident = ANY($1) ORDER BY seq""",
        [*state.cases, *state.merged_into],
    ):
        case = state.case_of(incident)
        if case and (case.id == incident or matter not in _NOT_INHERITED):
            case.told.setdefault(matter, {})[about] = latest = Told(*told)
            if matter == "proposal" and latest.doc:
                case.proposal = parse(latest.doc)


async def _sightings(db: Readable, centre: str, state: State) -> None:
    """A need with no incident is seen under the centre's id."""
    query = "SELECT incident, trouble, by, at FROM troubles_seen WHERE incident = ANY($1)"
    for incident, kind, by, at in await db.fetch(query, [centre, *state.cases]):
        if at is not None:
            case = state.cases.get(incident)
            (case.seen if case else state.seen)[kind] = Sighting(by, at)


async def _posts(db: Readable, _centre: str, state: State) -> None:
    query = "SELECT incident, service, dispatcher FROM assignments WHERE incident = ANY($1)"
    for incident, service, dispatcher in await db.fetch(query, list(state.cases)):
        state.cases[incident].posts[service] = dispatcher


async def _units(db: Readable, centre: str, state: State) -> None:
    query = """SELECT incident, doc FROM members
        WHERE centre = $1 AND kind = 'unit' AND incident IS NOT NULL ORDER BY id"""
    for incident, doc in await db.fetch(query, centre):
        if case := state.case_of(incident):
            case.units.append(UnitState.model_validate_json(doc))


async def _runs(db: Readable, _centre: str, state: State) -> None:
    query = "SELECT incident, unit, type, at_scene IS NOT NULL FROM runs WHERE incident = ANY($1)"
    for incident, *run in await db.fetch(query, [*state.cases, *state.merged_into]):
        if case := state.case_of(incident):
            case.runs.append(Run(*run))


async def _transports(db: Readable, centre: str, state: State) -> None:
    query = """SELECT doc ->> 'transport_for', doc FROM members
        WHERE centre = $1 AND kind = 'unit' AND doc ->> 'transport_for' IS NOT NULL ORDER BY id"""
    for incident, doc in await db.fetch(query, centre):
        if case := state.case_of(incident):
            case.transporting.append(UnitState.model_validate_json(doc))


async def _negotiations(db: Readable, centre: str, state: State) -> None:
    query = "SELECT incident, doc FROM negotiations WHERE centre = $1 AND NOT over ORDER BY number"
    for incident, doc in await db.fetch(query, centre):
        if case := state.case_of(incident):
            case.negotiations.append(Negotiation.model_validate_json(doc))


async def _elements(db: Readable, _centre: str, state: State) -> None:
    query = """SELECT incident, kind, doc FROM elements
        WHERE incident = ANY($1) AND kind IN ('task', 'roll_call') ORDER BY seq"""
    for incident, kind, doc in await db.fetch(query, list(state.cases)):
        if kind == "task":
            state.cases[incident].tasks.append(TaskState.model_validate_json(doc))
        else:
            state.cases[incident].roll_call = RollCall.model_validate_json(doc)


async def _reaching(db: Readable, centre: str, state: State) -> None:
    state.reaching = await load_reaching(db, centre, [each.id for each in state.open])


_FACTS: tuple[Callable[[Readable, str, State], Awaitable[None]], ...] = (
    _latest_events,
    _sightings,
    _posts,
    _units,
    _runs,
    _transports,
    _negotiations,
    _elements,
    _reaching,
    unheard.open_requests,
    unheard.rejections,
)
