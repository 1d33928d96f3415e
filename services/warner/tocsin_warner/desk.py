"""Joins the scene and its rules to the store, the timers and the metrics."""

from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from itertools import pairwise
from typing import TypeVar

from tocsin_common import metrics
from tocsin_common.centre import Centre
from tocsin_common.database import Db
from tocsin_common.events import Event
from tocsin_common.events.commands import Command
from tocsin_common.events.dangers import PeopleCounted
from tocsin_common.events.incidents import IncidentEvent, IncidentRecalled
from tocsin_common.events.people import (
    MOST_PEOPLE,
    ErasePeople,
    PeopleChanged,
    PeopleErased,
    PeopleReported,
    PeopleWarned,
    RegisterPeople,
)
from tocsin_common.runtime import Desk, RefusedError, Turn
from tocsin_warner import figures, stale_orders
from tocsin_warner.crowd import BATCH, Crowd
from tocsin_warner.ground import Ground
from tocsin_warner.part import Part
from tocsin_warner.state import Scene
from tocsin_warner.store import Store
from tocsin_warner.telling import BRIEF_EVERY

T = TypeVar("T")

#: Timer keys.
_STEP, _MOVE, _BRIEF, _COUNT, _EXPIRE = "step", "move", "brief", "count", "expire"
#: A timer for now would be taken within the same transaction.
_NEXT_TURN = timedelta(milliseconds=1)
_COUNT_EVERY = timedelta(seconds=1)
_MOVE_PATIENCE = timedelta(minutes=1)
#: Expiries that fall within this time of each other share a transaction.
_EXPIRY_SLACK = timedelta(seconds=30)
#: How many people one transaction judges. Those beyond it wait for the next.
_TURN_BUDGET = 2 * BATCH


class WarnerDesk(Desk):
    def __init__(self, centre: Centre, parts: Callable[[Scene], Sequence[Part]]) -> None:
        self.scene = Scene(centre)
        self.parts = parts(self.scene)
        self._store = Store(centre.id)
        self._ground = Ground(self.scene, self._store)
        self._crowd = Crowd(self.scene)
        self._editors = stale_orders.editors_of(self.scene, self.parts)
        self._budget = _TURN_BUDGET
        self._followed: set[str] = set()
        self._set: dict[str, datetime] = {}
        self._counted_at: datetime | None = None

    async def load(self, turn: Turn) -> None:
        await self._store.load_tallies(turn.db)
        await self._ground.load(turn)
        async for person in self._store.load_people(turn.db):
            self._crowd.restore(person)
        for part in self.parts:
            await part.load(turn)
        # Whoever a crash or a new centre file left untold is found by judging everyone again.
        self._ground.upset = True
        await self._settle(turn)

    async def prepare(self, events: Sequence[Event], turn: Turn) -> None:
        """Reports that come in a row are judged and published together."""
        self._followed = {
            one.id for one, then in pairwise(events) if isinstance(then.data, PeopleReported)
        }

    async def handle(self, event: Event, turn: Turn) -> None:
        if not isinstance(command := event.data, Command):
            return await self._take(event, turn)
        before = await self._editors.check(command, stale_orders.edited_by(command), turn.db)
        await self._take(event, turn)
        return await self._editors.note(before, command.by, turn.db)

    async def _take(self, event: Event, turn: Turn) -> None:
        data = event.data
        if isinstance(data, IncidentEvent | IncidentRecalled):
            await self._ground.follow(data, turn)
            if not self._ground.changes:
                return
        elif isinstance(data, PeopleReported):
            self._take_reports(data, event.time, turn)
            if event.id in self._followed:
                return
        elif isinstance(data, RegisterPeople):
            self._crowd.register.check(data.people, data.replace)
            for entry in data.people:
                self._crowd.note(self._crowd.register.enter(entry, min(event.time, turn.now)))
            turn.result["registered"] = len(data.people)
        elif isinstance(data, ErasePeople):
            await self._erase(data, turn)
        elif not await self._ground.obey(data, turn):
            for part in self.parts:
                if await part.handle(event, turn):
                    return
            raise RefusedError(f"the warner does not take {data.event_type}")
        await self._settle(turn)

    async def wake(self, key: str, turn: Turn) -> None:
        self._set.pop(key, None)
        if key == _MOVE:
            if (due := self._move_due()) and due <= turn.now:
                self._ground.move(turn.now)
        elif key == _BRIEF:
            self._crowd.call_rescuers()
        elif key == _EXPIRE:
            self._crowd.expire(turn.now)
        elif key not in (_STEP, _COUNT):
            for part in self.parts:
                await part.wake(key, turn)
            return
        await self._settle(turn)

    async def save(self, db: Db) -> None:
        self._budget = _TURN_BUDGET
        await self._store.save(db)
        for part in self.parts:
            await part.save(db)

    def observe(self, now: datetime) -> None:
        counts = self._crowd.tally.counts(self.scene.dangers, self._crowd.waiting)
        figures.observe(self.scene.centre.id, counts)

    def release(self) -> None:
        figures.forget(self.scene.centre.id)

    def _take_reports(self, said: PeopleReported, sent: datetime, turn: Turn) -> None:
        outcomes = []
        for report in said.reports:
            outcome, person = self._crowd.register.report(report, said.relayed, sent, turn.now)
            outcomes.append(outcome)
            if person:
                self._crowd.note(person)
        figures.count(metrics.PEOPLE_REPORTS, self.scene.centre.id, outcomes, turn)

    async def _erase(self, asked: ErasePeople, turn: Turn) -> None:
        if asked.everyone == bool(asked.people):
            raise RefusedError("give either the people to erase, or everyone")
        if not asked.everyone:
            turn.result["erased"] = len(self._crowd.erase(asked.people))
            return
        turn.result["erased"] = len(self.scene.people)
        self._crowd.erase_everyone()
        self._store.erase_everyone()
        turn.emit(PeopleErased(everyone=True))
        for part in self.parts:
            await part.erased(None, turn)

    async def _settle(self, turn: Turn) -> None:
        """Judges as many as this transaction may, publishes what came of it, and sets timers."""
        crowd, ground = self._crowd, self._ground
        changes, ground.changes = ground.changes, []
        for change in changes:
            turn.emit(change)
            if change.state.ended_at:
                crowd.tally.forget(change.state.id)
            for part in self.parts:
                await part.danger_changed(change, turn)
        if ground.upset:
            ground.upset, crowd.tally.changed = False, True
            crowd.upset()
        self._budget -= crowd.judge_moved(turn.now, max(0, self._budget))
        if crowd.waiting and self._budget >= BATCH:
            self._budget -= crowd.step(turn.now)
        await self._publish(turn)
        self._count(turn)
        self._set_timers(turn)

    async def _publish(self, turn: Turn) -> None:
        outcome = self._crowd.drain()
        self._store.note(outcome)
        for people in _batches(list(outcome.changed.values())):
            turn.emit(PeopleChanged(people=tuple(each.state() for each in people)))
        for warnings in _batches(outcome.warnings):
            turn.emit(PeopleWarned(warnings=warnings))
        for ids in _batches(outcome.erased):
            turn.emit(PeopleErased(people=ids))
        for part in self.parts if outcome.erased else ():
            await part.erased(outcome.erased, turn)
        kinds = (each.kind for each in outcome.warnings)
        figures.count(metrics.PEOPLE_WARNED, self.scene.centre.id, kinds, turn)

    def _count(self, turn: Turn) -> None:
        tally, store = self._crowd.tally, self._store
        if not (tally.changed or store.counts.waiting):
            return
        if self._counted_at and turn.now < self._counted_at + _COUNT_EVERY:
            self._wake_by(_COUNT, self._counted_at + _COUNT_EVERY, turn)
            return
        tally.changed = False
        counts = tally.counts(self.scene.dangers, self._crowd.waiting)
        if counts != store.counts:
            store.counts, store.scene_changed, self._counted_at = counts, True, turn.now
            turn.emit(PeopleCounted(counts=counts))

    def _set_timers(self, turn: Turn) -> None:
        crowd, soon = self._crowd, turn.now + _NEXT_TURN
        if crowd.waiting:
            self._wake_by(_STEP, soon, turn)
        if due := self._move_due():
            self._wake_by(_MOVE, max(due, soon), turn)
        if self.scene.dangers and crowd.register.rescuers:
            self._wake_by(_BRIEF, turn.now + BRIEF_EVERY, turn)
        if due := crowd.expiry.next_due():
            self._wake_by(_EXPIRE, soon if due <= turn.now else due + _EXPIRY_SLACK, turn)

    def _move_due(self) -> datetime | None:
        """A move starts the line again, so it waits a while for those at the end of it."""
        due = self._ground.next_move()
        return due + _MOVE_PATIENCE if due and self._crowd.waiting else due

    def _wake_by(self, key: str, due: datetime, turn: Turn) -> None:
        if key not in self._set or due < self._set[key]:
            self._set[key] = due
            turn.set_timer(key, due)


def _batches(items: Sequence[T]) -> list[tuple[T, ...]]:
    return [tuple(items[at : at + MOST_PEOPLE]) for at in range(0, len(items), MOST_PEOPLE)]
