"""All that is at work on one incident."""

from collections import defaultdict
from datetime import datetime

from pydantic import Field
from pydantic_core import from_json

from tocsin_common.centre import Centre
from tocsin_common.database import Readable
from tocsin_common.events.asks import NeighbourAsk
from tocsin_common.events.negotiations import Negotiation
from tocsin_common.operations import (
    AgencyState,
    AidState,
    CommandState,
    Link,
    Proposal,
    RollCall,
    TaskState,
)
from tocsin_common.value import Value
from tocsin_console.model.incidents import View
from tocsin_console.model.operations.chart import Post, chart_of
from tocsin_console.model.operations.negotiations import negotiations_at
from tocsin_console.model.operations.paging import Page, pages_at
from tocsin_console.model.operations.units import BoardResponder, BoardUnit, responders_of, units_of


class SceneAgency(AgencyState):
    name: str


class SceneAsk(NeighbourAsk):
    name: str = Field(description="The neighbour's.")
    page: Page | None = Field(description="What came of paging it, while it has not answered.")


class Scene(Value):
    incident: str
    units: list[BoardUnit]
    responders: list[BoardResponder]
    agencies: list[SceneAgency] = Field(description="With those that were released, as dormant.")
    command: CommandState | None
    chart: list[Post] = Field(description="The chain of command, each before those under them.")
    tasks: list[TaskState] = Field(description="With those that have ended.")
    aid: list[AidState] = Field(description="Likewise.")
    asks: list[SceneAsk] = Field([], description="Of neighbours, with those that are over.")
    relations: list[Link] = Field(description="Those that hold now.")
    proposal: Proposal | None = Field(description="The latest, which may be over.")
    roll_call: RollCall | None
    negotiations: list[Negotiation] = Field(description="Open or over, in the order of asking.")


async def elements_at(db: Readable, *incidents: str) -> dict[str, list[View]]:
    """By kind, in the order in which they came. Any kind may be asked for."""
    query = "SELECT kind, doc FROM elements WHERE incident = ANY($1::text[]) ORDER BY seq"
    found: dict[str, list[View]] = defaultdict(list)
    for row in await db.fetch(query, incidents):
        found[row["kind"]].append(from_json(row["doc"]))
    return found


async def unfinished_roll_calls(db: Readable, centre: str) -> list[RollCall]:
    """With those of incidents that are closed."""
    rows = await db.fetch(
        "SELECT doc FROM elements WHERE centre = $1 AND kind = 'roll_call'"
        " AND doc ->> 'state' IN ('running', 'overdue') ORDER BY seq",
        centre,
    )
    return [RollCall.model_validate_json(row["doc"]) for row in rows]


async def _latest_proposal(db: Readable, incident: str) -> View | None:
    entry = await db.fetchval(
        "SELECT data FROM timeline WHERE incident = $1 AND type = 'proposal.changed'"
        " ORDER BY seq DESC LIMIT 1",
        incident,
    )
    return from_json(entry)["proposal"] if entry else None


async def scene_of(db: Readable, centre: Centre, incident: str, now: datetime) -> Scene:
    elements = await elements_at(db, incident)
    single = {k: next(iter(elements[k]), None) for k in ("command", "roll_call")}
    query = "SELECT * FROM links WHERE incident = $1 AND ended IS NULL ORDER BY seq"
    links = [Link.model_validate(dict(row)) for row in await db.fetch(query, incident)]
    responders = await responders_of(db, centre, incident=incident)
    names = {each.id: each.name for each in centre.agencies}
    agencies = [each | {"name": names.get(each["id"], each["id"])} for each in elements["agency"]]
    asks = [NeighbourAsk.model_validate(each) for each in elements["ask"]]
    pages = await pages_at(db, centre, [each.incident for each in asks if each.state == "asked"])
    return Scene.model_validate(
        single
        | {
            "incident": incident,
            "units": await units_of(db, centre, now, incident=incident),
            "responders": responders,
            "agencies": agencies,
            "chart": chart_of((single["command"] or {}).get("commander"), responders, links),
            "tasks": elements["task"],
            "aid": elements["aid"],
            "asks": [
                dict(each) | {"name": names.get(each.agency, each.agency), "page": pages.of(each)}
                for each in asks
            ],
            "relations": links,
            "proposal": await _latest_proposal(db, incident),
            "negotiations": await negotiations_at(db, incident),
        }
    )
