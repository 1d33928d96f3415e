"""The `agencies` and `units` sections."""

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
    lat: Latitude | None = None
    lon: Longitude | None = None
