"""The places that the call form offers, and where the call would be placed. It reads the map."""

from datetime import datetime

from pydantic import BaseModel, Field

from tocsin_common.addresses import address_in_text, building_key, read_address
from tocsin_common.addresses.streets import street_name
from tocsin_common.centre import Centre
from tocsin_common.geometry import Position, distance_m
from tocsin_common.model import Alarm, Candidate, Flag
from tocsin_console.calls.form import Draft
from tocsin_map.areas import areas_at
from tocsin_map.finding import Suggestion, finder_of
from tocsin_map.finding.placing import place
from tocsin_map.ground import ground_of

#: An address and a position farther apart than this tell of two places.
_DISAGREE_M = 300


class FoundPlace(BaseModel):
    address: str
    lat: float | None = Field(description="Null for a street, which still needs a number.")
    lon: float | None
    cross_streets: tuple[str, ...] = ()
    postal_code: str | None = None


class Located(BaseModel):
    address: str | None
    lat: float | None = Field(description="Null unless it is sure.")
    lon: float | None
    why: str
    candidates: tuple[Candidate, ...] = Field(description="The best first.")


class Placing(BaseModel):
    address: str | None
    lat: float | None = Field(description="Null if the call would have no position.")
    lon: float | None
    why: str
    cross_streets: tuple[str, ...]
    areas: tuple[str, ...]
    flags: list[Flag] = Field(description="A swapped or far position, or one at another address.")
    offer: str = Field(description="What the offers are, in words.")
    offers: list[FoundPlace] = Field(description="Places to take in place of what is typed.")


def suggest(centre: Centre, typed: str, limit: int) -> list[FoundPlace]:
    found = finder_of(centre).suggest(typed, limit)
    return [_with_flat(_found(each), typed) for each in found]


def locate(centre: Centre, address: str, postal_code: str | None) -> Located:
    found = finder_of(centre).locate(address, postal_code=postal_code or None)
    lat, lon = found.position or (None, None)
    return Located(
        address=found.address, lat=lat, lon=lon, why=found.why, candidates=found.candidates
    )


def nearest(centre: Centre, position: Position) -> FoundPlace | None:
    found = finder_of(centre).address_at(position)
    return _found(found) if found else None


def preview_place(centre: Centre, draft: Draft, at: datetime) -> tuple[Alarm, Placing]:
    """The alarm as intake would place it, but for the centre's known callers and devices."""
    try:
        draft, doubt = draft.on_ground(ground_of(centre))
    except ValueError as error:
        draft = draft.model_copy(update={"lat": None, "lon": None})
        doubt = Flag(code="bad-position", detail=str(error))
    alarm, flags = draft.alarm("preview", at), [doubt] if doubt else []
    placed = place(alarm, centre)
    named = finder_of(centre).locate(alarm.address or "", postal_code=alarm.postal_code)
    why = placed.flags[-1].detail if placed.flags else _why(alarm, named.why)
    offer, offers = "Did you mean", [_offered(centre, each) for each in placed.candidates]
    if alarm.position and named.position:
        if (metres := distance_m(alarm.position, named.position)) > _DISAGREE_M:
            detail = f"the position is {metres:,.0f} m from {named.address}, and is what counts"
            flags.append(Flag(code="position-elsewhere", detail=detail))
            offer, offers = "Move the pin to", [_offered(centre, named.candidates[0])]
    elif not offers and not building_key(alarm.address) and not named.position:
        offer, offers = "In the caller's words", _said(centre, alarm)
    return placed, Placing(
        address=placed.address,
        lat=placed.lat if placed.position else None,
        lon=placed.lon if placed.position else None,
        why=why,
        cross_streets=_cross_streets(centre, placed),
        areas=areas_at(centre, placed.position) if placed.position else (),
        flags=flags,
        offer=offer,
        offers=[_with_flat(each, alarm.address) for each in offers],
    )


def _why(alarm: Alarm, unfound: str) -> str:
    if alarm.position:
        return "at the position on the form"
    return unfound if alarm.address else "it has no address yet: ask where it is"


def _said(centre: Centre, alarm: Alarm) -> list[FoundPlace]:
    """The place in the caller's words, even one that is on no map."""
    found = finder_of(centre).locate_in_text(alarm.text or "", postal_code=alarm.postal_code)
    words = address_in_text(alarm.text)
    if found.position:
        return [_with_flat(_offered(centre, found.candidates[0]), words)]
    return [FoundPlace(address=words, lat=None, lon=None)] if words else []


def _cross_streets(centre: Centre, placed: Alarm) -> tuple[str, ...]:
    """Only if the nearest address is on the same street, which at a corner it may not be."""
    near = placed.position and finder_of(centre).address_at(placed.position)
    if not near:
        return ()
    ours, its = (read_address(each).streets for each in (placed.address, near.address))
    cores = [[street_name(street).core for street in each] for each in (ours, its)]
    return near.cross_streets if cores[0] == cores[1] else ()


def _offered(centre: Centre, candidate: Candidate) -> FoundPlace:
    """A whole street is offered without the position of its middle."""
    found = finder_of(centre).locate(candidate.address)
    if not (found.position or building_key(candidate.address)) and _is_a_street(candidate):
        return FoundPlace(address=candidate.address, lat=None, lon=None)
    return FoundPlace(**vars(candidate), postal_code=found.postal_code)


def _is_a_street(candidate: Candidate) -> bool:
    """Unlike a landmark that shares its name with another."""
    return any(street_name(each).type for each in read_address(candidate.address).streets)


def _found(suggestion: Suggestion) -> FoundPlace:
    """The middle of a whole street is no place to send anyone."""
    lat, lon = suggestion.position if suggestion.is_spot else (None, None)
    return FoundPlace(
        address=suggestion.address,
        lat=lat,
        lon=lon,
        cross_streets=suggestion.cross_streets,
        postal_code=suggestion.postal_code,
    )


def _with_flat(found: FoundPlace, typed: str | None) -> FoundPlace:
    """Taking a suggestion must not lose the flat that was typed."""
    flat = read_address(typed).flat
    if not flat or read_address(found.address).flat:
        return found
    street, comma, town = found.address.partition(",")
    return found.model_copy(update={"address": f"{street} {flat.title()}{comma}{town}"})
