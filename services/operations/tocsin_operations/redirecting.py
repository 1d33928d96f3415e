"""Tells those who were sent to an incident that its place has been corrected."""

from tocsin_common.centre.roster import Pageable
from tocsin_common.events.redirections import CrewsRedirected
from tocsin_common.geometry import distance_m
from tocsin_common.model import Incident
from tocsin_operations.board import Board

#: A pin that moves no farther, under the same address, is no news to a crew.
_NUDGE_M = 25
#: The others have left the scene with a patient.
_BOUND_FOR_IT = ("dispatched", "en-route", "at-scene")


def redirect(board: Board, before: Incident, after: Incident) -> None:
    if after.id not in board.scenes or not _is_news(before, after):
        return
    units = [each for each in board.units_at(after.id) if each.status in _BOUND_FOR_IT]
    ids = [each.id for each in units]
    people = [each for each in board.responders_at(after.id) if each.aboard in (None, *ids)]
    listed = board.listed_agencies
    agencies = [
        id for id in board.scenes[after.id].agencies if id in listed and listed[id].neighbour
    ]
    if not (units or people or agencies):
        return
    paged = {id for id in agencies if listed[id].contacts}
    heard = [each for each in people if _has_contact(board.listed_responders.get(each.id))]
    told = {each.id for each in units if _has_contact(board.listed_units.get(each.id))}
    told |= {each.id for each in units if each.agency in paged}
    told |= {each.aboard for each in heard if each.aboard}
    untold = [id for id in ids if id not in told]
    untold += [each.id for each in people if not each.aboard and each not in heard]
    untold += [id for id in agencies if id not in paged and all(u.agency != id for u in units)]
    why = f"the place is now {after.place_in_words()}, not {before.place_in_words()}"
    if untold:
        why += f"; tell {', '.join(untold)} by radio, as the roster has no contact to page"
    board.events.append(
        CrewsRedirected(
            incident=after.id,
            scene=after,
            place_before=before.place(),
            units=tuple(ids),
            responders=tuple(each.id for each in people),
            agencies=tuple(agencies),
            by=after.place_correction.by if after.place_correction else "",
            loud=bool(untold),
            why=why,
        )
    )


def _is_news(before: Incident, after: Incident) -> bool:
    if not (before.place_correction or after.place_correction):
        return False
    if before.address == after.address and before.position and after.position:
        return distance_m(before.position, after.position) > _NUDGE_M
    return (before.address, before.position) != (after.address, after.position)


def _has_contact(listed: Pageable | None) -> bool:
    return bool(listed and listed.contacts)
