"""Who holds what. Every change of holder goes through here, which keeps the loads right."""

from datetime import datetime

from tocsin_assigner.choosing import Choice, Draw, attended_first, candidates, choose
from tocsin_assigner.state import Case, Outcome, Post, Seat
from tocsin_common.centre.assignment import Assignment
from tocsin_common.events.assignments import IncidentAssigned, IncidentWaiting
from tocsin_common.model import ServiceName


class Posts:
    def __init__(self, rules: Assignment, seats: dict[str, Seat], draw: Draw) -> None:
        self.seats = seats
        #: The incidents that lack a dispatcher, by id.
        self.waiting: dict[str, Case] = {}
        self._rules = rules
        self._draw = draw
        self._count = max((seat.duty.last_assignment for seat in seats.values()), default=0)

    def on_duty(self) -> list[Seat]:
        return [seat for seat in self.seats.values() if seat.duty.on_duty]

    def is_on_duty(self, dispatcher: str | None) -> bool:
        return dispatcher in self.seats and self.seats[dispatcher].duty.on_duty

    def is_deserted(self, dispatcher: str | None, now: datetime) -> bool:
        """Whether nobody is at this seat while someone is at another."""
        attended = [seat.id for seat in self.on_duty() if seat.is_attended(now)]
        return bool(attended) and dispatcher not in attended

    def count_in(self, case: Case) -> None:
        """Adds the incident to its dispatchers' loads, once for each of them."""
        for post in case.posts.values():
            if post.dispatcher is None:
                self.waiting[case.id] = case
            elif seat := self.seats.get(post.dispatcher):
                seat.take(case)

    def count_out(self, case: Case) -> None:
        """Undoes `count_in`. It comes before any change to the incident's urgency or holders."""
        self.waiting.pop(case.id, None)
        for post in case.posts.values():
            if seat := self.seats.get(post.dispatcher or ""):
                seat.give_up(case)

    def pick(
        self, case: Case, service: ServiceName, now: datetime, without: tuple[str, ...] = ()
    ) -> Choice | None:
        """The logic's choice, or None if nobody is left."""
        on_duty = self.on_duty()
        seats, note = candidates(on_duty, service, without)
        if not seats:
            return None
        seats, presence = attended_first(seats, [s for s in on_duty if s.id not in without], now)
        note += presence
        choice = choose(self._rules.logic, seats, self._draw, f"{case.id} {service} {self._count}")
        return choice._replace(reason=note + choice.reason) if note else choice

    def name(self, seat: Seat, service: ServiceName, reason: str) -> Choice:
        """A choice that is already made, beside those whom the logic would have weighed."""
        seats, _ = candidates(self.on_duty(), service)
        return Choice(seat, seats if seat in seats else [seat, *seats], reason)

    def fill(self, case: Case, service: ServiceName, note: str, outcome: Outcome) -> None:
        """Gives the post to the logic's choice, or lets it wait. `note` begins the reason."""
        if choice := self.pick(case, service, outcome.now):
            self.give(case, service, choice, note, outcome)
            return
        old = case.posts.get(service)
        if old is None or old.dispatcher is not None:
            self._set(case, service, Post(outcome.now), outcome)
            why = f"{note}nobody is on duty, so it waits at urgency {case.urgency}"
            previous = old.dispatcher if old else None
            outcome.events.append(
                IncidentWaiting(incident=case.id, service=service, previous=previous, why=why)
            )

    def give(
        self,
        case: Case,
        service: ServiceName,
        choice: Choice,
        note: str,
        outcome: Outcome,
        lapsed: tuple[str, ...] = (),
    ) -> None:
        """`lapsed` names those who did not accept it, if that is why it moves."""
        seat, old, now = choice.seat, case.posts.get(service), outcome.now
        accepted = any(p.accepted and p.dispatcher == seat.id for p in case.posts.values())
        offered_at = (old.offered_at or old.since) if old and lapsed else None
        outcome.events.append(
            IncidentAssigned(
                incident=case.id,
                service=service,
                dispatcher=seat.id,
                previous=old.dispatcher if old else None,
                loads=choice.loads,
                accepted=accepted,
                offered_at=offered_at,
                alarm_status=case.alarm_status,
                why=note + choice.why,
            )
        )
        within = None if accepted else self._rules.accept_within
        post = Post(now, seat.id, accepted, now + within if within else None, lapsed, offered_at)
        self._set(case, service, post, outcome)
        self._count += 1
        seat.duty.last_assignment = self._count
        outcome.dispatchers.add(seat.id)
        if case.received_at is not None:
            outcome.delays.append(max(0.0, (now - case.received_at).total_seconds()))
            case.received_at = None

    def _set(self, case: Case, service: ServiceName, post: Post, outcome: Outcome) -> None:
        self.count_out(case)
        case.posts[service] = post
        self.count_in(case)
        outcome.incidents.add(case.id)
