"""Whether a negotiation's cause still stands, and how it reads now."""

from collections.abc import Iterable, Iterator
from typing import Any

from tocsin_common.events.negotiations import Negotiation
from tocsin_common.events.operations import AidLowered
from tocsin_operations.command import COMMANDER
from tocsin_operations.negotiating import causes, offers
from tocsin_operations.negotiating.supply import ON_ITS_WAY, Supply

#: How the reason ends when an obstacle is gone, but a dispatcher must still act.
LEFT_UNDONE = ": ask again if still wanted"


def why_over(supply: Supply, case: Negotiation) -> str | None:
    """None while the cause stands."""
    board, incident = supply.board, case.incident
    if incident not in board.incidents:
        return f"{incident} is over"
    if case.kind == "category":
        return None if any(supply.against_card(incident)) else "the units fit the run card"
    if offers.about_a_person(case):
        return _person_over(supply, case)
    if case.unit:
        return _unit_over(supply, case)
    need, wanted = case.needs[0], case.count or 0
    has = len(supply.present(incident, need)) if case.too_many else supply.has(incident, need)
    if has <= wanted if case.too_many else has >= wanted:
        return f"{incident} has {has} {case.needs[0]}"
    return None


def restated(supply: Supply, case: Negotiation) -> Negotiation:
    """One who asked for a unit goes on asking when, say, it breaks down at the other incident."""
    board = supply.board
    now: dict[str, Any] = {"urgency": board.incidents[case.incident].urgency}
    if case.kind == "strength":
        now["cause"] = causes.strength_cause(supply, case.incident, case.needs[0], case.count or 0)
    elif case.kind == "tool":
        now["cause"] = causes.tool_cause(supply, case.incident, case.needs[0])
    elif case.kind == "category":
        now["needs"] = tuple(supply.against_card(case.incident)[0])
    elif case.unit and not case.replaces:
        unit = board.units[case.unit]
        if (error := supply.obstacle(unit)) and error.rule in causes.KINDS:
            now |= {"kind": causes.KINDS[error.rule], "cause": error.detail}
            now["held_by"] = unit.incident
    return case.model_copy(update=now)


def lessened(
    supply: Supply, cases: Iterable[Negotiation], lowered: AidLowered
) -> Iterator[Negotiation]:
    """Each shortage of what the higher alarm level asked for, cut to what the run cards now ask."""
    incident = supply.board.incidents.get(lowered.incident or "")
    if incident is None:
        return
    levels = supply.levels(incident.id) | {lowered.service: lowered.level_before}
    before, now = (
        dict.fromkeys(each.tools, 1) | dict(each.units)
        for each in (supply.cards.demand(incident, levels), supply.demand(incident.id))
    )
    for case in cases:
        if (case.incident, case.kind) == (incident.id, "strength") and not case.too_many:
            wanted = now.get(case.needs[0], 0)
            if wanted < (case.count or 0) <= before.get(case.needs[0], 0):
                yield case.model_copy(update={"count": wanted})


def _unit_over(supply: Supply, case: Negotiation) -> str | None:
    unit = supply.board.units.get(case.unit or "")
    if unit is None or not (unit.listed or case.replaces):
        return f"{case.unit} is not in the roster"
    if not case.replaces:
        if unit.incident == case.incident:
            return f"{unit.id} is now with {case.incident}"
        return None if supply.obstacle(unit) else f"{unit.id} is free again{LEFT_UNDONE}"
    if unit.incident != case.incident:
        return f"{unit.id} is no longer with {case.incident}"
    if unit.status not in (ON_ITS_WAY if case.kind == "access" else ("dispatched",)):
        return f"{unit.id} is {unit.status.replace('-', ' ')}"
    if case.kind == "access" and case.road is None and not offers.replacements(supply, case):
        return f"no free unit is much nearer than {unit.id}"
    return None


def _person_over(supply: Supply, case: Negotiation) -> str | None:
    board, scene = supply.board, supply.board.scene(case.incident)
    person = board.responders.get(case.responder or "")
    if case.kind == "volunteers":
        if person is None or not person.listed:
            return f"{case.responder} is not in the roster"
        if person.incident == case.incident:
            return f"{person.id} is now with {case.incident}"
        return f"{person.id} is free again{LEFT_UNDONE}" if person.free else None
    role = case.role or ""
    if person and not board.centre.operations.training_lacked(role, person.training):
        return f"{person.id} now has the training{LEFT_UNDONE}"
    if case.task not in (None, role, *scene.tasks):
        return f"{role} is over"
    if role == COMMANDER and not case.task:
        commander = scene.command.commander
        return f"{commander} is in charge" if commander not in (None, case.relieves) else None
    filled = supply.in_role(case.incident, role) >= (case.count or 1)
    return f"someone else is {role}" if filled else None
