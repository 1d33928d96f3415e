"""A unit's trips with patients: where each one goes, and when it left and arrived."""

import re
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_common.centre.places import hospitals
from tocsin_common.operations import WITH_A_PATIENT
from tocsin_common.reports import Transport, UnitTimes
from tocsin_common.structure import Status
from tocsin_operations.state import RuleError, check_words


def destination(centre: Centre, status: Status, given: str | None) -> str | None:
    """The name of the centre's place that is meant, or else the words as they were given."""
    if given is None:
        return None
    if status not in WITH_A_PATIENT:
        raise RuleError("well-formed", "only transporting and at-hospital take a destination")
    words = check_words("a destination", given)
    known = (e.name for e in centre.places if words.casefold() in (e.id, e.name.casefold()))
    return next(known, words)


def named_in(centre: Centre, status: Status, text: str) -> str | None:
    """The centre's hospital, if the line names exactly one."""
    if status not in WITH_A_PATIENT:
        return None
    line = _plain(text)
    named = {each.name for each in hospitals(centre.places) if _plain(each.name) in line}
    return named.pop() if len(named) == 1 else None


def recorded(
    times: UnitTimes, before: Status, status: Status, to: str | None, at: datetime
) -> UnitTimes:
    """`times` after the status. To repeat a status with another hospital changes the last trip."""
    if status not in WITH_A_PATIENT:
        return times
    trips = list(with_first_times(times).transports)
    same_trip = trips and before in ("transporting", status)
    trip = trips.pop() if same_trip else Transport()
    changes: dict[str, object] = {"destination": to or trip.destination}
    if status != before:
        changes["left_at" if status == "transporting" else "arrived_at"] = at
    return times.model_copy(update={"transports": (*trips, trip.model_copy(update=changes))})


def with_first_times(times: UnitTimes) -> UnitTimes:
    """Gives an only trip the run's own times, which a late report or an old record may hold."""
    if len(times.transports) > 1 or not (times.transport or times.at_hospital):
        return times
    trip = times.transports[0] if times.transports else Transport()
    trip = trip.model_copy(update={"left_at": times.transport, "arrived_at": times.at_hospital})
    return times.model_copy(update={"transports": (trip,)})


def _plain(text: str) -> str:
    words = re.findall(r"[^\W_]+", re.sub("['\u2019]", "", text.casefold()))
    return f" {' '.join(words)} "
