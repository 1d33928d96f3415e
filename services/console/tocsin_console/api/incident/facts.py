"""An incident as it stands, and what a dispatcher can choose from to change it."""

import asyncio
import math
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from tocsin_common.geometry import distance_m
from tocsin_common.model import Incident, ServiceName
from tocsin_console.access.reading import visible_incident
from tocsin_console.api.guard import Pool
from tocsin_console.api.incident.finding import NOT_FOUND, ToDispatch, ToRead
from tocsin_console.api.incident.paging import Limit, Listed, Skip, part_of
from tocsin_console.model.incident_file import absorbed_by, holder_of, open_incidents, posts_of
from tocsin_console.model.incident_places import sought_spelling
from tocsin_console.model.incidents import View, duty_of, loads_of
from tocsin_language.alarms.lexicon import AlarmLexicon

routes = APIRouter(responses=NOT_FOUND)

#: By centre. A vocabulary is slow to compile, and does not change while the console runs.
_keywords: dict[str, list[str]] = {}


class IncidentPost(BaseModel):
    service: ServiceName
    dispatcher: str | None = Field(None, description="Null while it waits for one.")
    accepted: bool = False


class IncidentInFull(Incident):
    centre: str
    posts: list[IncidentPost] = Field(description="One for each of its services.")
    held_by: str | None = Field(description="If it was merged, the incident that now holds it.")
    absorbed: list[str] = Field(description="The incidents that were merged into it.")


class MergeCandidate(Incident):
    distance_m: int | None
    possible_duplicate: bool = Field(description="Whether either is flagged as the other's.")


class Colleague(BaseModel):
    id: str
    name: str | None
    services: list[ServiceName]
    load: int


class IncidentChoices(BaseModel):
    keywords: list[str] = Field(description="Those of the centre's vocabulary.")
    colleagues: list[Colleague] = Field(description="The dispatchers on duty.")
    centres: dict[str, str] = Field(description="The other centres' names, by their ids.")


@routes.get("/{id}", response_model=IncidentInFull)
async def read_incident(found: ToRead, db: Pool) -> View:
    """Its alarms, log, timeline and chains are lists of their own."""
    incident = await _without_ended_twin(db, found.incident)
    return visible_incident(found.actor, incident.model_dump()) | {
        "centre": found.centre.id,
        "posts": await posts_of(db, incident),
        "held_by": incident.merged_into and (await holder_of(db, incident)).id,
        "absorbed": await absorbed_by(db, incident.id),
    }


async def _without_ended_twin(db: Pool, incident: Incident) -> Incident:
    """It can be the duplicate only of an incident that is open."""
    twin = incident.possible_duplicate_of
    if not twin or await db.fetchval("SELECT status = 'open' FROM incidents WHERE id = $1", twin):
        return incident
    flags = tuple(each for each in incident.flags if each.code != "possible-duplicate")
    return incident.model_copy(update={"possible_duplicate_of": None, "flags": flags})


@routes.get("/{id}/merge-candidates", response_model=Listed[MergeCandidate])
async def list_merge_candidates(
    found: ToDispatch,
    db: Pool,
    q: Annotated[str, Query(max_length=200, description="Of the id, address or summary.")] = "",
    limit: Limit = 100,
    after: Skip = 0,
) -> View:
    """The open incidents that it can be merged into: possible duplicates, then the nearest."""
    own, words = found.incident, q.casefold().split()
    others = [
        _beside(own, each)
        for each in await open_incidents(db, found.centre.id)
        if each.id != own.id
        and each.alarm_status == own.alarm_status
        and all(_mentions(each, word) for word in words)
    ]
    return part_of(sorted(others, key=_likelihood), limit, after)


@routes.get("/{id}/choices", response_model=IncidentChoices)
async def list_choices(found: ToDispatch, db: Pool) -> View:
    """What it can be typed as, and where it can be transferred."""
    centre = found.centre
    if centre.id not in _keywords:
        lexicon = await asyncio.to_thread(AlarmLexicon, centre.vocabulary)
        _keywords[centre.id] = sorted(lexicon.keyword_names)
    duty, loads = await duty_of(db, centre.id), await loads_of(db, centre.id)
    return {
        "keywords": _keywords[centre.id],
        "colleagues": [
            each.model_dump() | {"load": sum(loads.get(each.id, ()))}
            for each in centre.dispatchers
            if duty.get(each.id, each.on_duty)
        ],
        "centres": {
            id: each.name or id for id, each in found.host.centres.items() if id != centre.id
        },
    }


def _mentions(incident: Incident, word: str) -> bool:
    address = incident.address or ""
    as_typed = word in f"{incident.id} {address} {incident.summary}".casefold()
    return as_typed or sought_spelling(word) in sought_spelling(address)


def _beside(own: Incident, other: Incident) -> View:
    here, there = own.position, other.position
    flagged = own.possible_duplicate_of == other.id or other.possible_duplicate_of == own.id
    metres = round(distance_m(here, there)) if here and there else None
    return other.model_dump() | {"distance_m": metres, "possible_duplicate": flagged}


def _likelihood(candidate: View) -> tuple[bool, float, int]:
    metres = math.inf if candidate["distance_m"] is None else candidate["distance_m"]
    return not candidate["possible_duplicate"], metres, -candidate["number"]
