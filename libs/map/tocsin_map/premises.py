"""Which of a centre's notes concern a place. It reads nothing but the map."""

import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal, get_args

import structlog

from tocsin_common.addresses import address_in_text, read_address
from tocsin_common.addresses.words import spell
from tocsin_common.centre import Centre
from tocsin_common.centre.premises import PremisesNote
from tocsin_common.geometry import Position, distance_m
from tocsin_common.logs import describe
from tocsin_common.model import Alarm, Incident, Placed
from tocsin_map.buildings import SAME_PREMISES_M, flats_differ, has_number, same_building
from tocsin_map.finding import Finder, finder_of

log = structlog.get_logger()

#: How a note bears on a place, the closest first.
Bearing = Literal["here", "possibly", "other flat", "nearby"]

#: A site has grounds, and its position is one point of them.
_SITE_M = 100
_MOST_CANDIDATES = 3
#: A map that is still being imported or searched after this long holds up no page.
_MAP_PATIENCE_S = 3
_METRES_A_DEGREE = 111_000


@dataclass(frozen=True)
class Match:
    note: PremisesNote
    #: Whether it is a protected site's note.
    of_site: bool
    bearing: Bearing
    why: str
    #: Set if it was found by its position.
    distance_m: int | None = None

    @property
    def where(self) -> str:
        return ", ".join(filter(None, (self.note.name, self.note.address, _own_flat(self.note))))

    @property
    def flat(self) -> str | None:
        return _own_flat(self.note) or read_address(self.note.address).flat

    @property
    def opens_the_way(self) -> bool:
        """Whether a crew may need its code. A note with a radius is that of an estate's gate."""
        return self.bearing in ("here", "nearby")


@dataclass(frozen=True, eq=False)
class _Entry:
    note: PremisesNote
    of_site: bool = False

    def match(self, bearing: Bearing, why: str, metres: int | None = None) -> Match:
        return Match(self.note, self.of_site, bearing, why, metres)


class Premises:
    """A centre's `premises`, and the notes of its sites."""

    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        entries = [_Entry(note) for note in centre.premises]
        for site in centre.sites:
            if (site.note or "").strip() and any(site.position):
                entries.append(_Entry(PremisesNote(**site.model_dump(exclude={"kind"})), True))
        self._is_empty = not entries
        self._by_name: dict[str, list[_Entry]] = defaultdict(list)
        self._by_house: dict[int | None, list[_Entry]] = defaultdict(list)
        self._positioned = [(at, each) for each in entries if (at := each.note.position)]
        self._located: dict[_Entry, Position | None] = {}
        for entry in entries:
            note, address = entry.note, read_address(entry.note.address)
            for name in filter(None, (note.name, None if address.is_spot else note.address)):
                self._by_name[_name(name)].append(entry)
            if address.is_spot:
                self._by_house[address.house].append(entry)
        self._finder: Finder | None = None
        self._patient_until = time.monotonic() + _MAP_PATIENCE_S
        self._opening = threading.Thread(target=self._place_all, args=(entries,), daemon=True)
        if entries:
            self._opening.start()

    def at(self, place: Alarm | Incident, now: datetime) -> list[Match]:
        """The notes in force, the closest bearing first, and hazards first among those."""
        if self._is_empty:
            return []
        self._opening.join(max(0, self._patient_until - time.monotonic()))
        words = place.summary if isinstance(place, Incident) else place.text
        address = place.address or (None if place.position else address_in_text(words or ""))
        found = list(self._named(place.place().model_copy(update={"address": address})))
        if place.position:
            # The nearest address to a bare position may be the neighbour's.
            guessed = any(flag.code == "address-from-position" for flag in place.flags)
            found += self._around(place.position, has_number(address) and not guessed)
        for each in () if place.position else place.candidates[:_MOST_CANDIDATES]:
            why = f"the place may be {each.address}"
            found += (
                replace(m, bearing="possibly", why=why) for m in self._named(Placed(**vars(each)))
            )
        today, flat = now.astimezone(self._centre.time_zone).date(), read_address(address).flat
        best: dict[int, Match] = {}
        for match in sorted(found, key=_closeness):
            if (match.note.until or today) >= today:
                best.setdefault(id(match.note), _for_flat(match, flat))
        return sorted(best.values(), key=_closeness)

    def _named(self, place: Placed) -> Iterator[Match]:
        """Those of this address, however it is spelt."""
        if not place.address:
            return
        address = read_address(place.address)
        for entry in self._by_name.get(_name(place.address), ()):
            # A chain's branches share a name.
            metres = self._metres(entry, place.position)
            if metres is None or metres <= self._centre.operations.surroundings_m:
                yield entry.match("here", "the same name")
        if not address.is_spot or address.house not in self._by_house:
            return
        # The map knows a street's other names. A caller's position may be off.
        spot = self._locate(place.address, place.postal_code) or place.position
        for entry in self._by_house[address.house]:
            own = Placed(address=entry.note.address, postal_code=entry.note.postal_code)
            sameness = same_building(place, own, self._metres(entry, spot))
            if sameness == "same":
                yield entry.match("here", "the same address")
            elif sameness == "possibly":
                yield entry.match("possibly", "nearly the same address")

    def _around(self, position: Position, numbered: bool) -> Iterator[Match]:
        for at, entry in tuple(self._positioned):
            reach = _SITE_M if entry.of_site else SAME_PREMISES_M
            usual = self._centre.operations.surroundings_m if entry.of_site else 0
            radius = entry.note.radius_m or usual
            if abs(at[0] - position[0]) * _METRES_A_DEGREE > max(reach, radius):
                continue
            metres = round(distance_m(at, position))
            if metres <= reach and not (numbered and has_number(entry.note.address)):
                yield entry.match("here", f"{metres} m away", metres)
            elif radius and metres <= radius:
                yield entry.match("nearby", f"{metres} m away", metres)

    def _metres(self, entry: _Entry, position: Position | None) -> float | None:
        own = position and self._position_of(entry)
        return distance_m(own, position) if own and position else None

    def _position_of(self, entry: _Entry) -> Position | None:
        note = entry.note
        if self._finder and not note.position and entry not in self._located:
            self._located[entry] = self._locate(note.address or "", note.postal_code)
        return note.position or self._located.get(entry)

    def _locate(self, address: str, postal_code: str | None) -> Position | None:
        """A map that fails must neither stop a page nor hide what the words alone can find."""
        if self._finder is None:
            return None
        try:
            return self._finder.locate(address, postal_code=postal_code).position
        except Exception as error:
            log.warning("premises are matched without the map", **describe(error))
            return None

    def _place_all(self, entries: list[_Entry]) -> None:
        """Gives each note the position of its address, hazards first, while `at` already works."""
        try:
            self._finder = finder_of(self._centre)
        except Exception as error:
            log.warning("premises are matched without the map", **describe(error))
        for entry in sorted(entries, key=lambda each: not each.note.hazard):
            if not entry.note.position and (at := self._position_of(entry)):
                self._positioned.append((at, entry))


_PREMISES: dict[int, tuple[Centre, Premises]] = {}


def premises_of(centre: Centre) -> Premises:
    """Built once. The centre is held with it, so that no other can take its identity."""
    if id(centre) not in _PREMISES:
        _PREMISES[id(centre)] = centre, Premises(centre)
    return _PREMISES[id(centre)][1]


def _name(text: str) -> str:
    return spell(text.partition(",")[0]).removeprefix("THE ")


def _own_flat(note: PremisesNote) -> str | None:
    """With `3B` as `flat 3B`."""
    return note.flat and (note.flat if read_address(note.flat).flat else f"flat {note.flat}")


def _for_flat(match: Match, flat: str | None) -> Match:
    if match.bearing != "nearby" and flats_differ(read_address(match.flat).flat, flat):
        return replace(match, bearing="other flat", why="another flat there")
    return match


def _closeness(match: Match) -> tuple[int, bool, float]:
    metres = -1 if match.distance_m is None else match.distance_m
    return get_args(Bearing).index(match.bearing), not match.note.hazard, metres
