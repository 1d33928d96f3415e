"""The rules of assigning for one centre. No I/O: time and randomness are arguments."""

import heapq
from collections.abc import Iterable, Mapping
from datetime import datetime

from tocsin_assigner.choosing import Draw, keyed_draw
from tocsin_assigner.following import follow
from tocsin_assigner.passing import pass_on
from tocsin_assigner.posts import Posts
from tocsin_assigner.state import CannotError, Case, Duty, Outcome, Seat
from tocsin_common.centre import Centre
from tocsin_common.events.assignments import (
    AcceptanceOverdue,
    DutyChanged,
    IncidentAccepted,
    TransferToColleague,
)
from tocsin_common.events.incidents import IncidentEvent
from tocsin_common.model import ServiceName

#: The most incidents that one call hands on, so that a large hand-over never holds up new alarms.
PORTION = 200


class Board:
    """`Board(centre).follow(event, now).events` is all that a run with no store needs."""

    def __init__(
        self, centre: Centre, duties: Mapping[str, Duty] | None = None, draw: Draw = keyed_draw
    ) -> None:
        """With stored `duties`, `resume` must come next."""
        self.cases: dict[str, Case] = {}
        self.seats: dict[str, Seat] = {}
        self._centre = centre
        self._stored = duties or {}
        for each in centre.dispatchers:
            duty = self._stored.get(each.id) or Duty(each.on_duty, each.on_duty)
            self.seats[each.id] = Seat(each.id, duty, each.services, each.supervisor)
        self._posts = Posts(centre.assignment, self.seats, draw)
        #: A heap of the incidents that may need another dispatcher, by their rank.
        self._backlog: list[tuple[tuple[bool, int, int], str]] = []

    @property
    def has_backlog(self) -> bool:
        """Whether `hand_on` has more to do."""
        return bool(self._backlog)

    def dispatchers_of(self, incident: str) -> dict[ServiceName, str]:
        return self.cases[incident].dispatchers if incident in self.cases else {}

    def waiting_since(self) -> datetime | None:
        """When the longest wait for a dispatcher began. It reads every waiting incident."""
        posts = (post for case in self._posts.waiting.values() for post in case.posts.values())
        return min((post.since for post in posts if post.dispatcher is None), default=None)

    def follow(self, event: IncidentEvent, now: datetime) -> Outcome:
        outcome = Outcome(now)
        follow(event, self.cases, self._posts, outcome)
        if self._backlog:  # Its urgency may have changed, and with it its place.
            self._queue(self.cases[id] for id in outcome.incidents if id in self.cases)
        return outcome

    def resume(self, cases: Iterable[Case], now: datetime) -> Outcome:
        """Takes up the stored incidents, and whatever has changed in the centre file."""
        outcome = Outcome(now)
        self._take_up_roster(outcome)
        within = self._centre.assignment.accept_within
        for case in cases:
            self.cases[case.id] = case
            self._posts.count_in(case)
            for post in case.posts.values():
                due = None
                if within and post.dispatcher and not post.accepted:
                    due = min(now + within, post.accept_by or now + within)
                if due != post.accept_by:
                    post.accept_by = due
                    outcome.incidents.add(case.id)
        self._queue(self.cases.values())
        return self._hand_on(outcome)

    def set_duty(self, dispatcher: str, on_duty: bool, by: str, now: datetime) -> Outcome:
        seat, outcome = self._seat(dispatcher), Outcome(now)
        if seat.duty.on_duty == on_duty:
            return outcome
        seat.duty.on_duty = on_duty
        _tell_duty(seat.id, on_duty, f"signed {'on' if on_duty else 'off'} by {by}", outcome)
        self._queue(self.cases[id] for id in (self._posts.waiting if on_duty else seat.incidents))
        return self._hand_on(outcome)

    def attend(self, dispatcher: str, until: datetime, now: datetime) -> Outcome:
        """Nothing moves. A seat that the centre file does not list is ignored."""
        outcome = Outcome(now)
        if seat := self.seats.get(dispatcher):
            seat.duty.attended_until = until
            outcome.dispatchers.add(seat.id)
        return outcome

    def hand_on(self, now: datetime) -> Outcome:
        """Finds dispatchers for the next portion of the backlog."""
        return self._hand_on(Outcome(now))

    def accept(self, incident: str, dispatcher: str, now: datetime) -> Outcome:
        seat, case, outcome = self._seat(dispatcher), self._case(incident), Outcome(now)
        if case.id not in seat.incidents:
            holders = ", ".join(f"{who} ({name})" for name, who in case.dispatchers.items())
            raise CannotError(f"{case.id} is not with {seat.id}, but with {holders or 'nobody'}")
        for service, post in case.posts.items():
            if post.dispatcher == seat.id and not post.accepted:
                post.accepted, post.accept_by, post.lapsed = True, None, ()
                why = f"{seat.id} accepted after {(now - post.since).total_seconds():.0f} s"
                outcome.incidents.add(case.id)
                outcome.events.append(
                    IncidentAccepted(incident=case.id, service=service, dispatcher=seat.id, why=why)
                )
        return outcome

    def transfer(self, wish: TransferToColleague, now: datetime) -> Outcome:
        outcome = Outcome(now)
        pass_on(wish, self._case(wish.incident), self._seat(wish.to), self._posts, outcome)
        return outcome

    def expire(self, incident: str, now: datetime) -> Outcome:
        """Moves on each of the incident's services whose `accept_by` has come."""
        outcome = Outcome(now)
        if case := self.cases.get(incident):
            outcome.incidents.add(case.id)
            for service, post in list(case.posts.items()):
                if post.dispatcher and post.accept_by and post.accept_by <= now:
                    self._lapse(case, service, post.dispatcher, outcome)
        return outcome

    def _lapse(self, case: Case, service: ServiceName, holder: str, outcome: Outcome) -> None:
        """Everyone on duty has a turn before anyone has a second."""
        post, within = case.posts[service], self._centre.assignment.accept_within
        note = f"{holder} did not accept in {(outcome.now - post.since).total_seconds():g} s; "
        for lapsed in ((*post.lapsed, holder), (holder,)):
            if choice := self._posts.pick(case, service, outcome.now, lapsed):
                self._posts.give(case, service, choice, note, outcome, lapsed)
                return
        if holder not in post.lapsed:
            why = f"{note}nobody else is on duty, so it stays"
            outcome.events.append(
                AcceptanceOverdue(
                    incident=case.id,
                    service=service,
                    dispatcher=holder,
                    offered_at=post.offered_at or post.since,
                    why=why,
                )
            )
        post.lapsed, post.accept_by = (holder,), outcome.now + within if within else None

    def _case(self, incident: str) -> Case:
        if incident not in self.cases:
            raise CannotError(f"there is no open incident {incident[:100]!r}")
        return self.cases[incident]

    def _seat(self, dispatcher: str) -> Seat:
        if dispatcher not in self.seats:
            known = ", ".join(self.seats) or "none"
            raise CannotError(
                f"there is no dispatcher {dispatcher[:100]!r}; the centre file lists {known}"
            )
        return self.seats[dispatcher]

    def _take_up_roster(self, outcome: Outcome) -> None:
        for each in self._centre.dispatchers:
            duty = self.seats[each.id].duty
            edited = duty.filed != each.on_duty
            if each.id not in self._stored or (edited and duty.on_duty != each.on_duty):
                _tell_duty(each.id, each.on_duty, "the centre file says so", outcome)
            if edited:
                duty.on_duty = duty.filed = each.on_duty
                outcome.dispatchers.add(each.id)
        for gone in sorted(self._stored.keys() - self.seats.keys()):
            _tell_duty(gone, False, "the centre file no longer lists this dispatcher", outcome)

    def _queue(self, cases: Iterable[Case]) -> None:
        anyone = bool(self._posts.on_duty())
        for case in cases:
            holders = [post.dispatcher for post in case.posts.values()]
            if any((who or anyone) and not self._posts.is_on_duty(who) for who in holders):
                heapq.heappush(self._backlog, (case.rank, case.id))

    def _hand_on(self, outcome: Outcome) -> Outcome:
        for _ in range(min(PORTION, len(self._backlog))):
            case = self.cases.get(heapq.heappop(self._backlog)[1])
            if case is None:
                continue
            for service, post in list(case.posts.items()):
                if post.dispatcher is None:
                    waited = (outcome.now - post.since).total_seconds()
                    self._posts.fill(case, service, f"it waited {waited:.0f} s; ", outcome)
                elif not self._posts.is_on_duty(post.dispatcher):
                    self._posts.fill(case, service, f"{post.dispatcher} is off duty; ", outcome)
        return outcome


def _tell_duty(dispatcher: str, on_duty: bool, why: str, outcome: Outcome) -> None:
    outcome.dispatchers.add(dispatcher)
    outcome.events.append(DutyChanged(dispatcher=dispatcher, on_duty=on_duty, why=why))
