"""Which of a run card's places need no unit any more: the work is done, or it is waived."""

from collections.abc import Iterable, Sequence

from tocsin_common.events import Payload
from tocsin_common.events.operations import UnitChanged
from tocsin_common.operations import UnitState
from tocsin_operations.proposing.fleet import Fleet
from tocsin_operations.proposing.standing import Standing
from tocsin_operations.state import RuleError


def left(standing: Standing, change: UnitChanged, news: Sequence[Payload]) -> None:
    """A unit keeps its place only if it was not cut short. `news` is all that came with it."""
    unit = change.unit
    sent_on = any(
        isinstance(each, UnitChanged)
        and (each.unit.id, each.incident_before) == (unit.id, None)
        and each.unit.incident not in (None, change.incident_before)
        for each in news
    )
    cleared = unit.incident is None and unit.in_service and not sent_on
    arrived = change.status_before in ("at-scene", "transporting")
    # Once no more units are needed, one that the dispatcher turns back is not missed.
    unwanted = bool(standing.waived) and not change.loud
    if change.status_before == "at-hospital" or (cleared and (arrived or unwanted)):
        _note_done(standing, [UnitState(id=unit.id, agency=unit.agency, type=unit.type)])


def came(standing: Standing, unit: UnitState, fleet: Fleet) -> None:
    """One that is sent after all takes a place that was waived, and is missed if it goes."""
    standing.done = [each for each in standing.done if each.id != unit.id]
    equipment = fleet.equipment(unit)
    place = [each for each in standing.waived if each in equipment.fills][:1]
    for each in {*place, *equipment.tools.intersection(standing.waived)}:
        standing.waived[each] -= 1
        if not standing.waived[each]:
            del standing.waived[each]


def merged(standing: Standing, absorbed: Standing, id: str) -> None:
    own = {each.id for each in standing.done}
    standing.done_for |= absorbed.done_for | {id: [e for e in absorbed.done if e.id not in own]}
    _note_done(standing, absorbed.done)


def unmerged(standing: Standing, id: str) -> Standing | None:
    """Work that was done for that incident counts for it alone. Returns its standing, if any."""
    if not (done := standing.done_for.pop(id, [])):
        return None
    theirs = {each.id for each in done}
    standing.done = [each for each in standing.done if each.id not in theirs]
    standing.wanted = {}  # So that what it lacks is worked out anew.
    return Standing(done=done, done_for=dict(standing.done_for))


def waive(standing: Standing, only: Iterable[str] | None = None) -> None:
    """What the open proposal lacks: all of it, or `only` these types and tools."""
    for need in standing.open.needs if standing.open else ():
        if need.lacking and (only is None or need.type in only):
            standing.waived[need.type] = standing.waived.get(need.type, 0) + need.lacking


def check_seen(standing: Standing, seen: str | None) -> None:
    """Nobody waives a lack that they have not been shown."""
    now, earlier = standing.open, standing.earlier
    if now is None or seen in (None, now.id):
        return
    shown = {e.type: e.lacking for e in earlier.needs} if earlier and earlier.id == seen else {}
    if any(each.lacking > shown.get(each.type, 0) for each in now.needs):
        detail = f"{now.incident} now lacks {now.lacking}; look again"
        raise RuleError("proposal", detail, now.incident)


def _note_done(standing: Standing, units: Iterable[UnitState]) -> None:
    standing.done = list({each.id: each for each in (*standing.done, *units)}.values())
