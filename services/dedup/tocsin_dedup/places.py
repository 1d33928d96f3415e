"""Where an alarm or an incident is."""

from dataclasses import dataclass

from tocsin_common.addresses import compare_addresses, read_address
from tocsin_common.centre import Centre
from tocsin_common.geometry import Position
from tocsin_common.model import Candidate, Flag, PlaceCorrection, Placed


@dataclass(slots=True, frozen=True)
class Place:
    """A place with all that is said of it, which is kept or replaced as a whole."""

    position: Position | None = None
    address: str | None = None
    postal_code: str | None = None
    candidates: tuple[Candidate, ...] = ()
    flags: tuple[Flag, ...] = ()
    correction: PlaceCorrection | None = None

    def placed(self) -> Placed:
        lat, lon = self.position or (None, None)
        return Placed(lat=lat, lon=lon, address=self.address, postal_code=self.postal_code)


class HasPlace:
    """What alarms and incidents share. Each declares these fields itself, to be stored flat."""

    __slots__ = ()

    position: Position | None
    address: str | None
    postal_code: str | None
    candidates: tuple[Candidate, ...]
    flags: tuple[Flag, ...]
    correction: PlaceCorrection | None

    @property
    def has_guessed_address(self) -> bool:
        return any(flag.code == "address-from-position" for flag in self.flags)

    def place(self) -> Place:
        flags = tuple(flag for flag in self.flags if flag.is_about_place)
        return Place(
            self.position, self.address, self.postal_code, self.candidates, flags, self.correction
        )

    def move_to(self, place: Place) -> None:
        for name in ("position", "address", "postal_code", "candidates", "correction"):
            setattr(self, name, getattr(place, name))
        others = (flag for flag in self.flags if not flag.is_about_place)
        setattr(self, "flags", (*others, *place.flags))  # noqa: B010


def address_will_do(centre: Centre, thing: HasPlace) -> bool:
    """Whether a crew can go by its address alone: one that names a spot or that a person gave.

    Where the centre could have found it and did not, the address itself is in doubt.
    """
    files = centre.map and (centre.map.osm or centre.map.streets or centre.map.addresses)
    if not thing.address or thing.candidates or files or centre.intake.addresses_file:
        return False
    return thing.correction is not None or read_address(thing.address).is_spot


def is_one_correction(one: PlaceCorrection | None, other: PlaceCorrection | None) -> bool:
    return one is not None and other is not None and (one.at, one.by) == (other.at, other.by)


def is_same_address(one: str | None, other: str | None) -> bool:
    return bool(one and other) and (one == other or compare_addresses(one, other) == "same")


def adds_town(address: str, more: str) -> bool:
    """Whether `more` is the same address, and alone says in which town."""
    if address == more or read_address(address).town or not read_address(more).town:
        return False
    return is_same_address(address, more)
