"""The `places` section: what the map shows besides incidents, and where people can take refuge."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable
from typing import Literal

from pydantic import Field

from tocsin_common.centre.section import Id, Section
from tocsin_common.dangers import DangerType
from tocsin_common.geometry import Position
from tocsin_common.model import Latitude, Longitude

#: What an operator can set. A centre file may hold any other word, which counts as not open.
PlaceStatus = Literal["open", "lost", "destroyed"]


class Place(Section):
    id: str = Field("", max_length=100, description="Made from the name if it is left out.")
    name: str = Field(min_length=1, max_length=200)
    kind: Id = Field(
        description="hospital, evacuation_center, school, lake, playground, or the centre's own."
    )
    locality: str | None = None
    lat: Latitude
    lon: Longitude
    status: Id = Field("open", description="open, lost or destroyed. Any other is not open.")
    good_for: tuple[DangerType, ...] = Field((), description="A refuge, whatever its kind.")
    bad_for: tuple[DangerType, ...] = Field((), description="No refuge, whatever its kind.")

    @property
    def position(self) -> Position:
        return self.lat, self.lon

    @property
    def is_open(self) -> bool:
        return self.status.strip().lower() == "open"


def plain_kind(kind: str) -> str:
    """`Evacuation Centre` is `evacuation_center`."""
    return "_".join(re.findall(r"[^\W_]+", kind.lower())).replace("centre", "center")


def hospitals(places: Iterable[Place]) -> list[Place]:
    return [each for each in places if plain_kind(each.kind) == "hospital"]


def with_ids(places: Iterable[Place]) -> tuple[Place, ...]:
    """The places, each with an id that does not depend on their order. Raises ValueError.

    A made id is the name, so it outlasts a corrected position. Namesakes add a mark of theirs.
    """
    places = tuple(places)
    given = Counter(each.id for each in places if each.id)
    if twice := [id for id, count in given.items() if count > 1]:
        raise ValueError(f"two places have the id {twice[0]!r}; give each its own")
    uses = given + Counter(_slug(each) for each in places if not each.id)
    made: Counter[str] = Counter()

    def named(place: Place) -> Place:
        id = _slug(place)
        if uses[id] > 1:
            where = f"{place.kind} {place.lat:.5f} {place.lon:.5f}"
            id += "-" + hashlib.sha256(where.encode(errors="replace")).hexdigest()[:6]
        made[id] += 1
        return place.model_copy(update={"id": id if made[id] == 1 else f"{id}-{made[id]}"})

    return tuple(each if each.id else named(each) for each in places)


def _slug(place: Place) -> str:
    return "-".join(re.findall(r"[^\W_]+", place.name.lower()))[:80] or "place"
