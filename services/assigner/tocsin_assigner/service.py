"""Joins the board to its store, its timers and its metrics."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from tocsin_assigner.board import Board
from tocsin_assigner.state import CannotError, Case, Duty, Outcome
from tocsin_common import metrics, topics
from tocsin_common.centre import Centre
from tocsin_common.database import Db, Documents
from tocsin_common.events import Event
from tocsin_common.events.assignments import (
    AcceptIncident,
    SeatAttended,
    SetDuty,
    TransferToColleague,
)
from tocsin_common.events.canaries import CanaryAssigned, CanaryOpened
from tocsin_common.events.incidents import IncidentEvent, IncidentOpened
from tocsin_common.runtime import Desk, RefusedError, Service, Turn

#: Timer keys. The first is followed by an incident's id.
_ACCEPT = "accept:"
_HAND_ON = "hand-on"
#: Between portions of a hand-over, in which new alarms get their turn.
_PAUSE = timedelta(milliseconds=10)


class AssignerDesk(Desk):
    def __init__(self, centre: Centre) -> None:
        self.board = Board(centre)
        self._centre = centre
        self._cases = Documents("cases", Case, centre.id)
        self._duties = Documents("duties", Duty, centre.id)
        self._delays = metrics.ASSIGNMENT_DELAY.labels(centre.id)

    async def load(self, turn: Turn) -> None:
        self.board = Board(self._centre, await self._duties.load(turn.db))
        cases = await self._cases.load(turn.db)
        self._record(self.board.resume(cases.values(), turn.now), turn)
        self._hand_on_later(turn)

    async def handle(self, event: Event, turn: Turn) -> None:
        try:
            match event.data:
                case IncidentEvent() as change:
                    self._record(self.board.follow(change, turn.now), turn)
                case CanaryOpened(rehearsal=opened):
                    turn.emit(self._rehearse(opened, turn.now))
                case SetDuty(dispatcher=dispatcher, on_duty=on_duty, by=by):
                    self._record(self.board.set_duty(dispatcher, on_duty, by, turn.now), turn)
                    self._hand_on_later(turn)
                case SeatAttended(dispatcher=dispatcher, until=until):
                    self._record(self.board.attend(dispatcher, until, turn.now), turn)
                case AcceptIncident(incident=incident, dispatcher=dispatcher):
                    self._record(self.board.accept(incident, dispatcher, turn.now), turn)
                case TransferToColleague() as wish:
                    self._record(self.board.transfer(wish, turn.now), turn)
        except CannotError as error:
            raise RefusedError(str(error)) from None

    async def wake(self, key: str, turn: Turn) -> None:
        if key == _HAND_ON:
            self._record(self.board.hand_on(turn.now), turn)
            self._hand_on_later(turn)
        else:
            self._record(self.board.expire(key.removeprefix(_ACCEPT), turn.now), turn)

    async def save(self, db: Db) -> None:
        await self._cases.save(db)
        await self._duties.save(db)

    def observe(self, now: datetime) -> None:
        wait = now - (self.board.waiting_since() or now)
        metrics.OLDEST_UNASSIGNED.labels(self._centre.id).set(max(0, wait.total_seconds()))
        for seat in self.board.seats.values():
            metrics.DISPATCHER_LOAD.labels(self._centre.id, seat.id).set(seat.load)

    def release(self) -> None:
        with suppress(KeyError):
            metrics.OLDEST_UNASSIGNED.remove(self._centre.id)
            for dispatcher in self.board.seats:
                metrics.DISPATCHER_LOAD.remove(self._centre.id, dispatcher)

    def _record(self, outcome: Outcome, turn: Turn) -> None:
        turn.emit(*outcome.events)
        for id in outcome.incidents:
            if case := self.board.cases.get(id):
                self._cases.put(id, case)
            else:
                self._cases.remove(id)
            if case and self._centre.assignment.accept_within and (due := case.accept_by):
                turn.set_timer(_ACCEPT + id, due)
            else:
                turn.cancel_timer(_ACCEPT + id)
        for id in outcome.dispatchers:
            if seat := self.board.seats.get(id):
                self._duties.put(id, seat.duty)
            else:
                self._duties.remove(id)
        for delay in outcome.delays:
            turn.after_commit(partial(self._delays.observe, delay))

    def _rehearse(self, opened: IncidentOpened, now: datetime) -> CanaryAssigned:
        """On a board of its own with the same duties, so that no load or turn changes."""
        duties = {id: replace(seat.duty) for id, seat in self.board.seats.items()}
        board = Board(self._centre, duties)
        board.resume((), now)
        board.follow(opened, now)
        chosen = ", ".join(board.dispatchers_of(opened.incident.id).values()) or "nobody"
        why = f"with no load, it would go to {chosen}"
        return CanaryAssigned(sent_at=opened.alarm.received_at, why=why)

    def _hand_on_later(self, turn: Turn) -> None:
        if self.board.has_backlog:
            turn.set_timer(_HAND_ON, turn.now + _PAUSE)


class Assigner(Service):
    name = "assigner"
    topics = (topics.INCIDENTS, topics.ASSIGNER_COMMANDS)
    handles = (
        IncidentEvent,
        CanaryOpened,
        SeatAttended,
        SetDuty,
        AcceptIncident,
        TransferToColleague,
    )

    def desk(self, centre: Centre) -> Desk:
        return AssignerDesk(centre)
