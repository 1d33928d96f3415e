"""Recognises the eight causes. Each function gives drafts, which have no id or ways out yet."""

from collections.abc import Iterator
from typing import Any

from tocsin_common.centre.roster import term
from tocsin_common.events import Payload, orders
from tocsin_common.events.negotiations import Negotiation, NegotiationKind, ReportClosedRoad
from tocsin_common.events.operations import (
    ProposalChanged,
    ReportQuestioned,
    ResponderChanged,
    UnitChanged,
    UnitDispatched,
    UnitOverdue,
)
from tocsin_common.events.roads import RoadClosed
from tocsin_common.geometry import distance_m
from tocsin_common.model import Incident
from tocsin_common.operations import ResponderState, UnitState
from tocsin_operations import asks, members
from tocsin_operations.command import COMMANDER
from tocsin_operations.negotiating.supply import ON_ITS_WAY, Supply
from tocsin_operations.state import RuleError, Step

#: The kind that each obstacle to sending a unit gives rise to.
KINDS: dict[str, NegotiationKind] = {
    "one-incident": "in-use",
    "in-service": "maintenance",
    "available": "volunteers",
}
#: An incident that moves less is where it was.
_MOVED_M = 500


def draft(
    supply: Supply, kind: NegotiationKind, incident: str, cause: str, step: Step, **about: Any
) -> Negotiation:
    return Negotiation(
        id="",
        number=0,
        kind=kind,
        incident=incident,
        urgency=supply.board.incident(incident).urgency,
        cause=cause,
        asked_by=step.by,
        opened_at=step.now,
        alarm=supply.board.first_alarms.get(incident),
        **about,
    )


def of_refusal(
    supply: Supply, incident: str, error: RuleError, step: Step, order: Payload | None = None
) -> Iterator[Negotiation]:
    """`order` is the command that was refused, if it was one."""
    board = supply.board
    if incident not in board.incidents or error.about is None:
        return
    unit, person = board.units.get(error.about), board.responders.get(error.about)
    wants_use = isinstance(order, orders.CreateTask) or (
        isinstance(order, orders.Relate) and order.holds and order.relation in ("utilize", "deploy")
    )
    if error.rule == "training" and person and error.role:
        yield _untrained(supply, incident, person, error, step, order)
    elif error.rule == "available" and person and (person.listed or not unit):
        role = " ".join((getattr(order, "role", None) or "").split())
        fit = 0 < len(role) <= 200 and role.isprintable()
        about = {"responder": person.id, "agency": person.agency, "role": role if fit else None}
        yield draft(supply, "volunteers", incident, error.detail, step, **about)
    elif unit and (error.rule in KINDS or (wants_use and error.rule != "chain-of-command")):
        yield from unobtainable(supply, incident, unit, step, getattr(order, "officer", None))


def unobtainable(
    supply: Supply, incident: str, unit: UnitState, step: Step, asker: str | None = None
) -> Iterator[Negotiation]:
    error = supply.obstacle(unit)
    if error and error.rule in KINDS and unit.listed and unit.incident != incident:
        about = _about(supply, unit) | {"held_by": unit.incident, "responder": asker}
        yield draft(supply, KINDS[error.rule], incident, error.detail, step, **about)


def of_event(supply: Supply, event: Payload, step: Step) -> Iterator[Negotiation]:
    """The causes that show in what the rules have just told."""
    board, incident = supply.board, getattr(event, "incident", None)
    if isinstance(event, RoadClosed):
        yield from _of_closure(supply, event, step)
    if isinstance(event, ProposalChanged):
        incident = event.proposal.incident
    if not isinstance(incident, str) or incident not in board.incidents:
        return
    match event:
        case ReportQuestioned():
            error = RuleError(event.rule, event.why, event.about, event.holder, event.role)
            yield from of_refusal(supply, incident, error, step)
        case UnitChanged():
            yield from _of_unit(supply, incident, event, step)
        case ResponderChanged(responder=person) if not person.available:
            ridden = board.units.get(person.aboard or "")
            if ridden and ridden.status == "dispatched" and without_crew(supply, ridden):
                yield uncrewed(supply, ridden, f"none of {ridden.id}'s crew is available", step)
        case ProposalChanged(proposal=proposal) if proposal.state == "confirmed":
            for need in proposal.needs:
                awaited = (each for each in asks.of(board, incident) if each.state == "asked")
                asked = sum(each.unnamed for each in awaited if each.type == need.type)
                if need.short > asked:
                    count = supply.has(incident, need.type) + need.short
                    yield strength(supply, incident, need.type, count, step)


def _of_unit(
    supply: Supply, incident: str, event: UnitChanged, step: Step
) -> Iterator[Negotiation]:
    board, unit = supply.board, event.unit
    if isinstance(event, UnitOverdue) and unit.overdue == "turnout":
        agency = board.listed_agencies.get(unit.agency or "")
        crew = (board.listed_responders.get(each.id) for each in members.crew_of(board, unit))
        if (agency and agency.volunteer) or any(each and each.volunteer for each in crew):
            yield uncrewed(supply, unit, f"{event.why}, and its crew are volunteers", step)
    elif isinstance(event, UnitDispatched):
        # Where OSRM ranks units, a rougher estimate is no reason to question the choice.
        if unit.agency in supply.fleet.neighbours and not board.centre.operations.osrm:
            yield _too_far(supply, incident, unit, f"{unit.id} comes as mutual aid", step)
    elif event.incident_before and not unit.in_service and event.status_before != "at-hospital":
        yield from unobtainable(supply, incident, board.units.get(unit.id, unit), step)


def _of_closure(supply: Supply, event: RoadClosed, step: Step) -> Iterator[Negotiation]:
    """For each unit on its way that the closure holds up."""
    board, closure = supply.board, event.closure
    before = board.travel.without(closure.id)
    for incident in filter(board.incidents.__contains__, board.scenes):
        trips = supply.trips(incident)
        for unit in (each for each in board.units_at(incident) if each.status in ON_ITS_WAY):
            now, was = trips.of(unit), before.to(trips.place).of(unit)
            if now and was and (now.blocked > was.blocked or now.seconds > was.seconds + 1):
                yield _too_far(supply, incident, unit, f"{closure.road} is closed", step)


def of_change(supply: Supply, before: Incident, step: Step) -> Iterator[Negotiation]:
    """For an incident that has units, and was as `before`."""
    now = supply.board.incidents[before.id]
    if (before.services, before.keywords) != (now.services, now.keywords):
        old, new = supply.cards.demand(before, supply.levels(now.id)), supply.demand(now.id)
        if (old.units, old.tools) != (new.units, new.tools):
            cause = f"{now.id} was {_category(before)}, and is now {_category(now)}"
            yield draft(supply, "category", now.id, cause, step)
    if now.position and (
        not before.position or distance_m(before.position, now.position) > _MOVED_M
    ):
        for unit in supply.board.units_at(now.id):
            if unit.status in ON_ITS_WAY:
                yield _too_far(supply, now.id, unit, f"{now.id} has a new position", step)


def strength(supply: Supply, incident: str, need: str, count: int, step: Step) -> Negotiation:
    cause = strength_cause(supply, incident, need, count)
    commander = supply.board.scene(incident).command.commander
    too_many = len(supply.present(incident, need)) > count
    about = {"needs": (need,), "count": count, "too_many": too_many, "responder": commander}
    return draft(supply, "strength", incident, cause, step, **about)


def strength_cause(supply: Supply, incident: str, need: str, count: int) -> str:
    has = supply.has(incident, need)
    return f"too {'few' if has < count else 'many'}: {incident} needs {count} {need}, and has {has}"


def tool(
    supply: Supply, incident: str, need: str, asker: str | None, step: Step, more: int = 1
) -> Negotiation:
    count = supply.has(incident, need) + more
    cause = tool_cause(supply, incident, need)
    return draft(supply, "tool", incident, cause, step, needs=(need,), count=count, responder=asker)


def tool_cause(supply: Supply, incident: str, need: str) -> str:
    level, now = supply.level_of(need), supply.board.level(incident)
    if level > now:
        return f"{need} comes with alarm level {level}, and {incident} is at level {now}"
    return f"{need} is needed at {incident}, and has yet to be sent"


def uncrewed(supply: Supply, unit: UnitState, cause: str, step: Step) -> Negotiation:
    about = _about(supply, unit)
    return draft(supply, "volunteers", unit.incident or "", cause, step, replaces=True, **about)


def without_crew(supply: Supply, unit: UnitState) -> bool:
    crew = members.crew_of(supply.board, unit)
    return bool(crew) and not any(each.available for each in crew)


def held_up(supply: Supply, unit: UnitState, report: ReportClosedRoad, step: Step) -> Negotiation:
    road = report.road or "its road"
    cause = f"{unit.id} is {supply.how_far(report.incident, unit)}, and {road} is closed"
    if report.detour_m is not None:
        cause += f": the detour adds {report.detour_m / 1000:.1f} km"
    about = _about(supply, unit) | {"replaces": True, "road": road, "detour_m": report.detour_m}
    return draft(supply, "access", report.incident, cause, step, **about)


def _too_far(supply: Supply, incident: str, unit: UnitState, why: str, step: Step) -> Negotiation:
    """It opens only if another is much nearer."""
    far = supply.how_far(incident, unit)
    cause = f"{why}: {unit.id} is {far}, and another is much nearer"
    return draft(supply, "access", incident, cause, step, replaces=True, **_about(supply, unit))


def _untrained(
    supply: Supply,
    incident: str,
    person: ResponderState,
    error: RuleError,
    step: Step,
    order: Payload | None,
) -> Negotiation:
    """A task that was refused before it was made goes by its name."""
    board, role = supply.board, error.role or ""
    scene = board.scene(incident)
    task = None
    if isinstance(order, orders.CreateTask):
        task = role
    elif order is None or isinstance(order, orders.Relate):
        task = next((id for id, each in scene.tasks.items() if each.name == role), None)
    if task is None and term(role) == COMMANDER:
        role = COMMANDER
    about = {
        "responder": person.id,
        "role": role,
        "task": task,
        "needs": board.centre.operations.training_lacked(role, person.training),
        "count": supply.in_role(incident, role) + 1,
        "relieves": scene.command.commander,
    }
    return draft(supply, "training", incident, error.detail, step, **about)


def _about(supply: Supply, unit: UnitState) -> dict[str, Any]:
    return {"unit": unit.id, "agency": unit.agency, "needs": (supply.need_filled_by(unit),)}


def _category(incident: Incident) -> str:
    keywords = f" ({', '.join(incident.keywords)})" if incident.keywords else ""
    return " and ".join(incident.services) + keywords
