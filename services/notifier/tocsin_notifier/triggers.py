"""When a centre's rules start a chain, and how an incident keeps to one chain for each need."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal

from tocsin_common.centre.directory import SENSITIVITIES, NotifyRule
from tocsin_common.events.escalations import EscalationHeld, EscalationMoved, EscalationNoted
from tocsin_common.model import AlarmBrief, Incident
from tocsin_notifier import wording
from tocsin_notifier.chain import Chain
from tocsin_notifier.directory import Need
from tocsin_notifier.escalating import Escalating, Events, about, end

#: Of two chains for one need, the one whose state comes first here stands.
_PRECEDENCE = ("acknowledged", "running", "held")


def needs_of(incident: Incident, rules: Sequence[NotifyRule]) -> list[tuple[Need, str]]:
    """Each need with its cause. Of rules that ask for the same people, the most sensitive wins."""
    matched = [rule for rule in rules if rule.when in incident.keywords]
    needs: dict[tuple[str, ...], tuple[Need, str]] = {}
    for rule in sorted(matched, key=lambda rule: -SENSITIVITIES.index(rule.sensitivity)):
        need = Need(role=rule.role, tasks=rule.tasks, sensitivity=rule.sensitivity)
        needs.setdefault(need.key, (need, f"the rule for {rule.when} asks for {need.name}"))
    return list(needs.values())


def stricter(one: Need, other: Need) -> Need:
    """The first need, with the higher sensitivity of the two."""
    if SENSITIVITIES.index(other.sensitivity) <= SENSITIVITIES.index(one.sensitivity):
        return one
    return one.model_copy(update={"sensitivity": other.sensitivity})


def lapse(
    incident: Incident, alarm: AlarmBrief | None, now: datetime
) -> Literal["expired", "withdrawn"] | None:
    """Why the incident, or the alert that has just touched it, is no ground for paging."""
    both = (incident, alarm) if alarm else (incident,)
    if any(each.withdrawn for each in both):
        return "withdrawn"
    return "expired" if any(each.expires and each.expires <= now for each in both) else None


def open_chain(
    chain: Chain,
    rules: Escalating,
    cause: str,
    raised_at: datetime,
    now: datetime,
    alarm: AlarmBrief | None = None,
) -> Events:
    """Starts a new chain, unless it belongs to a drill or its alarm has lapsed or is old."""
    reason = lapse(chain.incident, alarm, now)
    if reason and chain.incident.alarm_status == "actual":
        state = "has expired" if reason == "expired" else "is cancelled, or is an Ack or an Error"
        why = f"{cause}, but the alert {state}, so nobody is paged: release the chain if needed"
        return [EscalationHeld(**about(chain), reason=reason, why=why)]
    return open_on_order(chain, rules, cause, raised_at, now, "alarm")


def open_on_order(
    chain: Chain, rules: Escalating, cause: str, at: datetime, now: datetime, what: str = "order"
) -> Events:
    """A person's word holds even for an alert that has lapsed, but not when old or in a drill."""
    status, age, limit = chain.incident.alarm_status, now - at, rules.limits.max_alarm_age
    if status != "actual":
        chain.state = "drill"
        choice = wording.plan(chain, rules.rank(chain, now))
        why = f"{cause}, but the alarm's status is {status}, so nobody is paged; {choice}"
        return [EscalationHeld(**about(chain), reason="drill", why=why)]
    if age > limit:
        why = (
            f"{cause}, but the {what} is {wording.span(age)} old, over the limit of "
            f"{wording.span(limit)}, so nobody is paged: release the chain if it is still needed"
        )
        return [EscalationHeld(**about(chain), reason="stale", loud=True, why=why)]
    return rules.start(chain, cause, now)


def follow(chain: Chain, incident: Incident) -> Events:
    """A Cancel stops no chain: anyone can write one, and the gas may be leaking still."""
    before, chain.incident = chain.incident, incident
    if incident.status != "open":
        return end(chain, "closed", f"the incident is {incident.status}")
    if chain.state == "running" and incident.withdrawn and not before.withdrawn:
        why = (
            f"the alert is cancelled, but the chain for {chain.need.name} is still running: "
            "stop it, or close the incident, if it is no longer needed"
        )
        return [EscalationNoted(**about(chain), reason="alert-cancelled", loud=True, why=why)]
    return []


def move(chain: Chain, into: Incident) -> Events:
    previous, chain.incident = chain.incident.id, into
    chain.came_with += (previous,)
    why = f"{previous} was merged into {into.id}; its chain for {chain.need.name} is {chain.state}"
    return [EscalationMoved(**about(chain), previous=previous, why=why)]


def move_back(chain: Chain, to: Incident) -> Events:
    previous, chain.incident = chain.incident.id, to
    chain.came_with = chain.came_with[: chain.came_with.index(to.id)]
    why = f"the merge into {previous} was undone; the chain for {chain.need.name} is {chain.state}"
    return [EscalationMoved(**about(chain), previous=previous, returned=True, why=why)]


def drop_doubles(chains: Sequence[Chain]) -> Events:
    """Ends each of an incident's chains whose need another one, further along, already serves."""
    standing: dict[tuple[object, ...], Chain] = {}
    events: Events = []
    contenders = (chain for chain in chains if chain.state in _PRECEDENCE)
    for chain in sorted(contenders, key=lambda c: (_PRECEDENCE.index(c.state), -len(c.attempts))):
        first = standing.setdefault((*chain.key, chain.rerun), chain)
        if first is not chain:
            why = f"the merged incident's other chain for {first.need.name} is {first.state}"
            events += end(chain, "merged", why)
    return events
