"""The `agencies`, `units` and `responders` sections."""

from typing import Self

from pydantic import model_validator

from tocsin_common.centre.section import Id, Section
from tocsin_common.model import Latitude, Longitude


class Agency(Section):
    id: Id
    name: str
    aliases: tuple[str, ...] = ()


class Unit(Section):
    id: Id
    type: str
    agency: Id
    aliases: tuple[str, ...] = ()
    lat: Latitude | None = None
    lon: Longitude | None = None

    @model_validator(mode="after")
    def _has_a_whole_position(self) -> Self:
        if (self.lat is None) != (self.lon is None):
            raise ValueError("it has half a position; give both lat and lon, or neither")
        return self


class Responder(Section):
    """A chief, officer or other person who is named in messages. The id is the call sign."""

    id: Id
    agency: Id
    designation: str | None = None
    team: str | None = None
    training: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
