"""The place that a dispatcher's correction means."""

from collections.abc import Sequence

from tocsin_common.centre import Centre
from tocsin_common.events.incidents import ChangeIncident
from tocsin_common.geometry import Position, distance_m, position_of
from tocsin_common.model import FAR_POSITION, Candidate, Flag, Incident
from tocsin_dedup.board import NotPossibleError
from tocsin_dedup.places import Place, is_same_address
from tocsin_map.finding import finder_of
from tocsin_map.ground import ground_of

PLACED_BY_HAND = "placed-by-hand"
#: A pin that moves no farther is still on its plot, and keeps its address if no other is known.
_NUDGE_M = 50
#: An address that is found no farther from its pin agrees with it.
_AGREES_M = 500


class UnsurePlaceError(NotPossibleError):
    def __init__(self, address: str, why: str, candidates: Sequence[Candidate]) -> None:
        self.candidates = candidates
        choices = "; ".join(f"{each.address} ({each.lat}, {each.lon})" for each in candidates)
        super().__init__(
            f"the place is unchanged, as {address!r} is unsure: {why}. It may be {choices}."
            " Give one of these or a position, or ask to keep the address unplaced"
        )


def place_meant(centre: Centre, incident: Incident, command: ChangeIncident) -> Place | None:
    """None if the command leaves the place alone. Raises NotPossibleError."""
    address = " ".join((command.address or "").replace("\0", " ").split()) or None
    position = position_of(command.lat, command.lon)
    if position is None and (command.lat, command.lon) != (None, None):
        raise NotPossibleError("a position needs both a latitude and a longitude, and is not 0, 0")
    if position:
        return _at_pin(centre, incident, command.by, position, address)
    return _at_address(centre, incident, command, address) if address else None


def _at_pin(
    centre: Centre, incident: Incident, by: str, given: Position, address: str | None
) -> Place:
    ground, finder = ground_of(centre), finder_of(centre)
    position, doubt = ground.check(given)
    if abs(position[0]) > 90:
        raise NotPossibleError("a latitude lies between -90 and 90, and comes first")
    flags = [doubt] if doubt else []
    nudged = incident.position and distance_m(incident.position, position) <= _NUDGE_M
    postal_code = incident.postal_code if nudged else None
    why = f"{by} set the position"
    if address is None and (nearest := finder.address_at(position, with_cross_streets=False)):
        address, why = nearest.address, f"{why}; the address is the nearest to it"
        postal_code = nearest.postal_code or postal_code
    elif address is None and (nudged or incident.position is None):
        # An address that had no position, or nearly this one, is not what was wrong.
        address = incident.address
    elif address and (found := finder.locate(address)).position:
        metres = distance_m(found.position, position)
        if metres <= _AGREES_M:
            postal_code = found.postal_code or postal_code
        else:
            detail = f"the map has {address} {metres / 1000:.1f} km from the pin: check both"
            flags.append(Flag(code="place-disagrees", detail=detail))
    if is_same_address(address, incident.address):
        postal_code = postal_code or incident.postal_code
    return Place(position, address, postal_code, (), (*flags, _by_hand(why)))


def _at_address(centre: Centre, incident: Incident, command: ChangeIncident, address: str) -> Place:
    found, why = finder_of(centre).locate(address), f"{command.by} gave the address"
    same = is_same_address(address, incident.address)
    postal_code = incident.postal_code if same else None
    if found.position:
        flags = (_by_hand(f"{why}: {found.why}"),)
        return Place(found.position, address, found.postal_code or postal_code, (), flags)
    is_far = any(flag.code == FAR_POSITION for flag in incident.flags)
    if same and incident.position and not (is_far or command.keep_unplaced):
        flags = (_by_hand(f"{why}; it is the same building, so the position stays"),)
        return Place(incident.position, address, postal_code, (), flags)
    if found.candidates and incident.position and not command.keep_unplaced:
        raise UnsurePlaceError(address, found.why, found.candidates)
    flag = Flag(code="unplaced", detail=f"{why}, which has no position: {found.why}")
    return Place(None, address, postal_code, tuple(found.candidates), (flag,))


def _by_hand(why: str) -> Flag:
    return Flag(code=PLACED_BY_HAND, detail=why)
