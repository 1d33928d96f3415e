"""How a chain moves. Each rule changes the chain, and returns the events that tell of it."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

from tocsin_common.centre.contact import channel_of, shown
from tocsin_common.centre.directory import Escalation
from tocsin_common.events.escalations import (
    AttemptFailed,
    AttemptProgressed,
    AttemptStarted,
    EndReason,
    EscalationAcknowledged,
    EscalationEnded,
    EscalationEvent,
    EscalationStarted,
    Failure,
    NobodyReached,
    Outcome,
    Progress,
)
from tocsin_common.model import Flag
from tocsin_map.premises import premises_of
from tocsin_notifier import carried, wording
from tocsin_notifier.chain import Attempt, Chain
from tocsin_notifier.directory import Directory, Ranking
from tocsin_notifier.hazards import hazards_for
from tocsin_notifier.roster import Roster
from tocsin_notifier.steps import Step, next_step

Events = list[EscalationEvent]

#: From this urgency on, a throttle is loud.
_URGENT = 4


@dataclass(frozen=True)
class Escalating:
    """One centre's rules for its chains."""

    centre_name: str
    directory: Directory
    limits: Escalation
    #: The names of the channels that are set up.
    channels: Collection[str]
    new_secret: Callable[[], str]
    roster: Roster = field(default_factory=dict)

    def admit(self, chain: Chain) -> carried.Admitted:
        """What may be dialled of the roles that a message brought, by today's centre file."""
        if chain.carried is None:
            return carried.Admitted([], [])
        centre, known = self.directory.centre, self.directory.entries.values()
        return carried.admit(chain.carried, chain.need, centre.chain_senders, known, centre.region)

    def rank(self, chain: Chain, now: datetime) -> Ranking:
        return self._directory_of(chain).rank(chain.need, chain.where, now)

    def start(self, chain: Chain, cause: str, now: datetime) -> Events:
        chain.state = "running"
        ranking = self.rank(chain, now)
        flags = []
        if unsure := [each.entry.id for each in ranking.kept if each.area_unknown]:
            detail = f"the incident's area is unknown, so {', '.join(unsure)} may not cover it"
            flags.append(Flag(code="area-unknown", detail=detail))
        started = EscalationStarted(
            **about(chain),
            entries=tuple(each.entry.id for each in ranking.kept),
            left_out=ranking.left_out,
            flags=tuple(flags),
            why="; ".join([cause, wording.plan(chain, ranking), *(flag.detail for flag in flags)]),
        )
        return [started, *self._move_on(chain, now)]

    def report(
        self, chain: Chain, number: int, outcome: Outcome, detail: str, now: datetime
    ) -> Events:
        """Of an attempt that the chain has left behind, only an acknowledgement counts."""
        attempt = chain.attempt(number)
        if attempt is None or attempt.state == outcome:
            return []
        if outcome == "acknowledged":
            return _acknowledge(chain, attempt, detail, now)
        if attempt is not chain.current:
            return []
        match outcome:
            case "throttled" | "delivered" | "ringing" | "answering":
                return self._progress(chain, attempt, outcome, detail, now)
            case _:
                return [_fail(chain, attempt, outcome, detail, now), *self._move_on(chain, now)]

    def time_out(self, chain: Chain, now: datetime) -> Events:
        attempt = chain.current
        if attempt is None:
            return []
        detail = {
            "sending": "its channel never confirmed the delivery",
            "throttled": "it was still held up by a rate limit or full lines",
        }.get(attempt.state, f"{attempt.state} only")
        return self.report(chain, attempt.number, "silent", detail, now)

    def repeat(self, chain: Chain, attempt: Attempt, now: datetime) -> Events:
        """Gives a send that was cut off its whole wait again."""
        wait = attempt.due - attempt.started_at
        attempt.started_at, attempt.due, attempt.state = now, now + wait, "sending"
        attempt.link_expires = now + self.limits.link_lifetime
        why = (
            f"trying {wording.who(attempt)} again, as a restart cut off the first send; "
            f"waiting {wording.span(wait)}"
        )
        return [AttemptStarted(**about(chain, attempt), due=attempt.due, repeated=True, why=why)]

    def _directory_of(self, chain: Chain) -> Directory:
        if call := chain.callout:
            entry = self.roster.get((call.kind, call.id))
            return Directory({call.id: entry} if entry else {}, self.directory.centre)
        if chain.carried is None:
            return self.directory
        entries = {entry.id: entry for entry in self.admit(chain).entries}
        return Directory(entries, self.directory.centre)

    def _progress(
        self, chain: Chain, attempt: Attempt, outcome: Progress, detail: str, now: datetime
    ) -> Events:
        if attempt.state == "answering":
            return []
        attempt.state = outcome
        if outcome == "answering":
            # The next step must not cut off someone who is listening.
            attempt.due = now + self.limits.max_step_wait
        left = wording.span(max(attempt.due - now, timedelta()))
        why = f"{wording.who(attempt)}: {outcome}{_aside(detail)}; {left} left to acknowledge"
        loud = outcome == "throttled" and chain.incident.urgency >= _URGENT
        return [AttemptProgressed(**about(chain, attempt), outcome=outcome, loud=loud, why=why)]

    def _move_on(self, chain: Chain, now: datetime) -> Events:
        events: Events = []
        directory = self._directory_of(chain)
        while step := next_step(chain, directory, self.limits.max_attempts, now):
            events.append(self._try(chain, step, now))
            channel = channel_of(step.contact)
            if channel in self.channels:
                return events
            detail = f"the {channel} channel is not set up"
            events.append(_fail(chain, chain.attempts[-1], "unavailable", detail, now))
        chain.state = "exhausted"
        if entries := dict.fromkeys(each.entry for each in chain.attempts):
            cause = f"every attempt failed, {len(chain.attempts)} in all, at {', '.join(entries)}"
        else:
            cause = wording.plan(chain, self.rank(chain, now))
        why = f"nobody reached for {chain.need.name}: {cause}"
        if chain.callout and chain.callout.move_up:
            why += f"; {chain.callout.id} may not know of the order: use the radio"
        elif chain.callout and (alerts := ", ".join(chain.callout.alerts)):
            why += f"; {chain.callout.id} may not know of this: {alerts}. Use the radio"
        elif chain.callout and chain.callout.only_notice:
            why += f"; {chain.callout.id} may not know that the call has changed: use the radio"
        elif chain.callout:
            why += f"; {chain.callout.id} may not know of the call: use the radio, or send another"
        return [*events, NobodyReached(**about(chain), attempts=len(chain.attempts), why=why)]

    def _try(self, chain: Chain, step: Step, now: datetime) -> AttemptStarted:
        delay, limit = step.entry.response_delay, self.limits.max_step_wait
        failed = step.failed if step.kind == "complaint" else ()
        hazards = hazards_for(chain, premises_of(self.directory.centre).at(chain.incident, now))
        attempt = Attempt(
            number=len(chain.attempts) + 1,
            entry=step.entry.id,
            step=step.kind,
            contact=step.contact,
            text=wording.page(self.centre_name, chain, failed, hazards),
            secret=self.new_secret(),
            started_at=now,
            due=now + min(delay, limit),
            link_expires=now + self.limits.link_lifetime,
        )
        chain.attempts.append(attempt)
        why = (
            f"trying {wording.who(attempt)}: {step.why}; waiting {wording.span(min(delay, limit))} "
            f"(response delay {wording.span(delay)}, max_step_wait {wording.span(limit)})"
        )
        return AttemptStarted(**about(chain, attempt), due=attempt.due, why=why)


def end(chain: Chain, reason: EndReason, why: str) -> Events:
    """Does nothing to a chain that has already come to an end."""
    if chain.state not in ("running", "held"):
        return []
    chain.state = reason
    why = f"{why}; attempts made: {len(chain.attempts)}"
    return [EscalationEnded(**about(chain), reason=reason, why=why)]


def about(chain: Chain, attempt: Attempt | None = None) -> dict[str, Any]:
    """The fields with which an event names its chain and its attempt."""
    fields = {"incident": chain.incident.id, "escalation": chain.id, "role": chain.need.name}
    if attempt is None:
        return fields
    return fields | {
        "attempt": attempt.number,
        "entry": attempt.entry,
        "step": attempt.step,
        "channel": channel_of(attempt.contact),
        "contact": shown(attempt.contact),
    }


def _acknowledge(chain: Chain, attempt: Attempt, detail: str, now: datetime) -> Events:
    if not chain.takes_acknowledgements:
        return []
    late, first = attempt is not chain.current, chain.state != "acknowledged"
    why = f"{wording.who(attempt)} acknowledged after {wording.span(now - attempt.started_at)}"
    why += _aside(detail)
    if not first:
        why += "; someone else had already done so, and both may be coming"
    elif late:
        why += "; the chain had moved on, and stops now"
    attempt.state = chain.state = "acknowledged"
    return [EscalationAcknowledged(**about(chain, attempt), late=late, first=first, why=why)]


def _fail(
    chain: Chain, attempt: Attempt, outcome: Failure, detail: str, now: datetime
) -> AttemptFailed:
    attempt.state = outcome
    after = "" if outcome == "unavailable" else f" after {wording.span(now - attempt.started_at)}"
    why = f"{wording.failure(attempt)}{after}{_aside(detail)}"
    return AttemptFailed(**about(chain, attempt), outcome=outcome, why=why)


def _aside(detail: str) -> str:
    return f" ({detail})" if detail else ""
