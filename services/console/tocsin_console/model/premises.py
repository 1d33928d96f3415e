"""What the pages show of a place: its notes and hazards, and its earlier incidents."""

import asyncio
from datetime import date, datetime

from pydantic import BaseModel, Field

from tocsin_common.centre import Centre
from tocsin_common.database import Readable
from tocsin_common.model import Alarm, Incident
from tocsin_console.model.incident_places import History, history_at
from tocsin_map.premises import Bearing, Match, premises_of


class ShownNote(BaseModel):
    where: str = Field(description="Its name, address and flat, as far as it has them.")
    bearing: Bearing
    why: str
    of_site: bool = Field(description="Whether it is a protected site's note.")
    hazard: str | None
    note: str | None
    access: str | None = Field(description="Only for dispatchers, and for those who are sent.")
    has_access: bool = Field(description="Whether a code or key is on file, shown or not.")
    until: date | None


class PremisesFile(BaseModel):
    notes: list[ShownNote] = Field(description="Those of the place itself first.")
    history: History


async def notes_at(
    centre: Centre, place: Alarm | Incident, now: datetime, *, with_access: bool
) -> list[ShownNote]:
    matches = await asyncio.to_thread(lambda: premises_of(centre).at(place, now))
    shown = (_shown(each, with_access) for each in matches)
    return [each for each in shown if each.hazard or each.note or each.has_access]


async def premises_file(
    db: Readable, centre: Centre, place: Alarm | Incident, now: datetime, *, with_access: bool
) -> PremisesFile:
    notes = await notes_at(centre, place, now, with_access=with_access)
    return PremisesFile(notes=notes, history=await history_at(db, centre.id, place))


def _shown(match: Match, with_access: bool) -> ShownNote:
    """Of another flat, only the hazard is anyone's business."""
    note, is_other = match.note, match.bearing == "other flat"
    access = note.access if match.opens_the_way else None
    return ShownNote(
        where=match.where,
        bearing=match.bearing,
        why=match.why,
        of_site=match.of_site,
        hazard=note.hazard,
        note=None if is_other else note.note,
        access=access.get_secret_value() if access and with_access else None,
        has_access=bool(access),
        until=note.until,
    )
