"""Gives an alarm the position of its address or its words, or the address of its position."""

from collections.abc import Mapping

from tocsin_common.addresses import address_in_text, read_address
from tocsin_common.addresses.comparing import towns_agree
from tocsin_common.centre import Centre
from tocsin_common.geometry import Position, distance_m
from tocsin_common.model import Alarm, Flag
from tocsin_map.finding.finder import finder_of
from tocsin_map.finding.in_words import NO_PLACE
from tocsin_map.finding.results import Located


def place(alarm: Alarm, centre: Centre) -> Alarm:
    """What the sender stated always stands, and placing a second time changes nothing."""
    if alarm.position:
        return alarm if alarm.address or alarm.alert else _addressed(alarm, alarm.position, centre)
    finder, code = finder_of(centre), "placed-by-address"
    found = (
        finder.locate(alarm.address, postal_code=alarm.postal_code) if alarm.address else NO_PLACE
    )
    address = read_address(alarm.address)
    if not found.position and not address.is_spot and alarm.text:
        said = finder.locate_in_text(alarm.text, postal_code=alarm.postal_code)
        # The words may add a number to a bare street, but may not name another street.
        if said.position and not _is_on(said, address.streets) and address.streets:
            why = f"{said.why}; but the address that was given is another"
            said = Located(why, candidates=said.candidates)
        if said.position or (said.candidates and not found.candidates):
            found, code = said, "placed-by-words"
    if found.position:
        lat, lon = found.position
        update: dict[str, object] = {
            "lat": lat,
            "lon": lon,
            "address": alarm.address if address.streets else found.address,
        }
        update |= {"postal_code": alarm.postal_code or found.postal_code, "candidates": ()}
        return flagged(filled(alarm, update), code, found.why)
    if not found.candidates:
        return alarm
    alarm = alarm.model_copy(update={"candidates": found.candidates})
    # A whole street, or a namesake in another town, is offered but is no rival reading.
    towns = (read_address(each.address).town for each in found.candidates)
    fits = address.is_spot and any(towns_agree(address.town, town) for town in towns)
    unsure = (
        fits or code == "placed-by-words" or (not address.is_spot and len(found.candidates) > 1)
    )
    return flagged(alarm, "ambiguous-place", found.why) if unsure else alarm


def _is_on(found: Located, streets: tuple[str, ...]) -> bool:
    named = read_address(found.address, number_last=True).streets
    return any(f" {street} " in f" {each} " for street in streets for each in named)


def _addressed(alarm: Alarm, position: Position, centre: Centre) -> Alarm:
    """The nearest address, unless the words name one: a caller's phone may be across the road."""
    nearest = finder_of(centre).address_at(position, with_cross_streets=False)
    if nearest is None or address_in_text(alarm.text):
        return alarm
    metres = distance_m(position, nearest.position)
    why = (
        f"only a position was given; {nearest.address} is the nearest address, {metres:.0f} m away"
    )
    update = {"address": nearest.address, "postal_code": alarm.postal_code or nearest.postal_code}
    return flagged(filled(alarm, update), "address-from-position", why)


def filled(alarm: Alarm, update: Mapping[str, object]) -> Alarm:
    """With those fields of its place changed, and the place that its sender stated kept."""
    return alarm.model_copy(
        update={**update, "place_as_sent": alarm.place_as_sent or alarm.place()}
    )


def flagged(alarm: Alarm, code: str, detail: str) -> Alarm:
    if any(flag.code == code for flag in alarm.flags):
        return alarm
    return alarm.model_copy(update={"flags": (*alarm.flags, Flag(code=code, detail=detail))})
