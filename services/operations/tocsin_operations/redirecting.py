"""Tells those who were sent to an incident of a corrected place, or of a graver danger."""

from typing import NamedTuple

from tocsin_common.centre.roster import Pageable
from tocsin_common.events.answers import CrewsAlerted
from tocsin_common.events.redirections import CrewsRedirected
from tocsin_common.geometry import distance_m
from tocsin_common.model import Incident
from tocsin_operations.board import Board

#: A pin that moves no farther, under the same address, is no news to a crew.
_NUDGE_M = 25
#: From this urgency, a life may be at risk.
_THREAT_TO_LIFE = 4
#: The others have left the scene with a patient.
_BOUND_FOR_IT = ("dispatched", "en-route", "staging", "at-scene")


def redirect(board: Board, before: Incident, after: Incident) -> None:
    if after.id not in board.scenes or not _is_news(before, after):
        return
    if not (crews := _crews_at(board, after.id)):
        return
    why = f"the place is now {after.place_in_words()}, not {before.place_in_words()}"
    board.events.append(
        CrewsRedirected(
            incident=after.id,
            scene=after,
            place_before=before.place(),
            units=crews.units,
            responders=crews.responders,
            agencies=crews.agencies,
            by=after.place_correction.by if after.place_correction else "",
            loud=bool(crews.untold),
            why=why + crews.by_radio(),
        )
    )


def alert(board: Board, before: Incident, after: Incident) -> None:
    """Tells those sent to `before`, which may have been merged into `after`, of what is graver."""
    alerts = tuple(each for each in after.alerts if each not in before.alerts)
    # An answer's alert already says why the urgency rose.
    if not alerts and before.urgency < after.urgency >= _THREAT_TO_LIFE:
        alerts = (f"urgency {after.urgency}, up from {before.urgency}",)
    if alerts and before.id in board.scenes and (crews := _crews_at(board, before.id)):
        board.events.append(
            CrewsAlerted(
                incident=after.id,
                scene=after,
                alerts=alerts,
                units=crews.units,
                responders=crews.responders,
                agencies=crews.agencies,
                by=after.answers[-1].by if after.answers else "",
                loud=bool(crews.untold),
                why=f"{', '.join(alerts)} was reported after they were sent{crews.by_radio()}",
            )
        )


class _Crews(NamedTuple):
    units: tuple[str, ...]
    responders: tuple[str, ...]
    agencies: tuple[str, ...]
    #: Those whom no page reaches.
    untold: list[str]

    def by_radio(self) -> str:
        names = ", ".join(self.untold)
        return names and f"; tell {names} by radio, as the roster has no contact to page"


def _crews_at(board: Board, incident: str) -> _Crews | None:
    units = [each for each in board.units_at(incident) if each.status in _BOUND_FOR_IT]
    ids = [each.id for each in units]
    people = [each for each in board.responders_at(incident) if each.aboard in (None, *ids)]
    listed = board.listed_agencies
    agencies = [
        id for id in board.scenes[incident].agencies if id in listed and listed[id].neighbour
    ]
    if not (units or people or agencies):
        return None
    paged = {id for id in agencies if listed[id].contacts}
    heard = [each for each in people if _has_contact(board.listed_responders.get(each.id))]
    told = {each.id for each in units if _has_contact(board.listed_units.get(each.id))}
    told |= {each.id for each in units if each.agency in paged}
    told |= {each.aboard for each in heard if each.aboard}
    untold = [id for id in ids if id not in told]
    untold += [each.id for each in people if not each.aboard and each not in heard]
    untold += [id for id in agencies if id not in paged and all(u.agency != id for u in units)]
    return _Crews(tuple(ids), tuple(each.id for each in people), tuple(agencies), untold)


def _is_news(before: Incident, after: Incident) -> bool:
    if not (before.place_correction or after.place_correction):
        return False
    if before.address == after.address and before.position and after.position:
        return distance_m(before.position, after.position) > _NUDGE_M
    return (before.address, before.position) != (after.address, after.position)


def _has_contact(listed: Pageable | None) -> bool:
    return bool(listed and listed.contacts)
