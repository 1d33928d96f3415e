"""Joins the board and its parts to the store, the timers and the metrics."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_common.database import Db
from tocsin_common.events import Event, Payload
from tocsin_common.events.commands import Command, CommandDecided
from tocsin_common.events.incidents import (
    IncidentChanged,
    IncidentEvent,
    IncidentRecalled,
    IncidentsMerged,
)
from tocsin_common.events.orders import Order, UnitReported
from tocsin_common.runtime import Desk, RefusedError, Turn
from tocsin_common.runtime.stale_orders import ChangedError
from tocsin_operations import figures, lifecycle, orders, roll_call, roster, stale_orders, statuses
from tocsin_operations.board import Board
from tocsin_operations.early import EarlyCommands
from tocsin_operations.part import Part
from tocsin_operations.state import RuleError
from tocsin_operations.store import Store
from tocsin_operations.stray_positions import StrayPositions

#: Timer keys. The first two are followed by the id of a unit and of an incident.
_UNIT = "unit:"
_ROLL_CALL = "roll-call:"
_EARLY = "early"
#: Parts that answer each other for longer than this never stop.
_MOST_ROUNDS = 1000


class OperationsDesk(Desk):
    def __init__(self, centre: Centre, parts: Callable[[Board], Sequence[Part]]) -> None:
        self.board = Board(centre)
        self.parts: Sequence[Part] = ()
        self._make_parts = parts
        self._store = Store(centre.id)
        self._strays = StrayPositions()
        self._early = EarlyCommands(centre.id)

    async def load(self, turn: Turn) -> None:
        board = self.board
        roster.take_up(board, await self._store.load(board, turn.db), turn.now)
        highest = max((each.number for each in board.incidents.values()), default=0)
        await self._early.load(turn.db, highest, turn.now)
        self.parts = self._make_parts(board)
        for part in self.parts:
            await part.load(turn)
        # The centre file may have changed the time that a unit is given.
        board.unsaved.units.update(id for scene in board.scenes.values() for id in scene.units)
        self._settle(turn)

    async def handle(self, event: Event, turn: Turn) -> None:
        if isinstance(event.data, IncidentRecalled):
            event = replace(event, data=IncidentChanged(incident=event.data.incident))
        if isinstance(event.data, IncidentEvent):
            self._follow(event.data, event.time, turn)
            return
        event = await self._redirected(event, turn)
        incident = _incident_of(event)
        unknown = incident and incident not in self.board.incidents
        if unknown and self._early.hold(event, incident, turn.now):
            turn.undecided = True
            _set(turn, _EARLY, self._early.due())
        else:
            self._carry_out(event, turn)

    async def wake(self, key: str, turn: Turn) -> None:
        if key == _EARLY:
            self._decide_early(turn)
        elif key.startswith(_UNIT):
            statuses.expire(self.board, key.removeprefix(_UNIT), turn.now)
            self.board.unsaved.units.add(key.removeprefix(_UNIT))
        elif key.startswith(_ROLL_CALL):
            roll_call.expire(self.board, key.removeprefix(_ROLL_CALL), turn.now)
        else:
            for part in self.parts:
                part.wake(key, turn)
        self._settle(turn)

    async def save(self, db: Db) -> None:
        await self._store.save(db)
        await self._early.save(db)
        for part in self.parts:
            await part.save(db)

    def observe(self, now: datetime) -> None:
        figures.observe(self.board)

    def release(self) -> None:
        figures.forget(self.board.centre.id)

    def _follow(self, change: IncidentEvent, told_at: datetime, turn: Turn) -> None:
        lifecycle.follow(self.board, change, turn.now)
        self._settle(turn, change)
        if isinstance(change, IncidentsMerged):
            self._store.keep_merged(change.absorbed)
        if self._early.saw(change.incident.number, told_at, turn.now):
            self._decide_early(turn)

    async def _redirected(self, event: Event, turn: Turn) -> Event:
        """A command for an incident that has been merged is for the one that absorbed it."""
        incident = _incident_of(event)
        if not incident or incident in self.board.incidents or not incident.isprintable():
            return event
        successor = await self._store.successor(incident, turn.db)
        changes: dict[str, object] = {"incident": successor}
        if isinstance(event.data, Command):
            changes["based_on"] = stale_orders.after_merge(event.data, incident, successor)
        return replace(event, data=event.data.model_copy(update=changes))

    def _carry_out(self, event: Event, turn: Turn) -> None:
        try:
            if isinstance(event.data, Command):
                stale_orders.check(self.board, event.data)
            if any(part.handle(event, turn) for part in self.parts):
                pass
            elif isinstance(event.data, UnitReported):
                statuses.report(self.board, event.data, turn.now)
                self._strays.look_at(self.board, event.data)
            elif isinstance(event.data, Order):
                turn.result |= orders.obey(self.board, event.data, turn.now)
        except RuleError as error:
            turn.result |= {"rule": error.rule, "holder": error.holder}
            for part in self.parts:
                part.refused(event, error, turn)
            self._settle(turn)
            raise RefusedError(str(error)) from None
        except ChangedError as error:
            turn.result |= error.result
            raise
        except RefusedError:
            self._settle(turn)
            raise
        self._settle(turn)

    def _decide_early(self, turn: Turn) -> None:
        cause = turn.cause, turn.trace
        ready = self._early.ready(self.board.incidents, turn.now)
        for event in ready:
            command, before, refusal = event.data, len(turn.events), ""
            if not isinstance(command, Command):
                continue
            turn.begin(event.id, event.trace)
            try:
                self._carry_out(event, turn)
            except RefusedError as error:
                refusal = str(error)
            effects = () if refusal else tuple(each.id for each in turn.events[before:])
            turn.emit(
                CommandDecided(
                    command=event.id,
                    command_type=command.event_type,
                    by=command.by,
                    accepted=not refusal,
                    about=command.about,
                    effects=effects,
                    result=turn.result,
                    why=refusal,
                )
            )
        if ready:
            turn.begin(f"{cause[0]}:after-early", cause[1])
        _set(turn, _EARLY, self._early.due())

    def _settle(self, turn: Turn, *causes: Payload) -> None:
        """Publishes what happened, lets the parts follow it up, and notes it for the store."""
        board = self.board
        for _ in range(_MOST_ROUNDS):
            if events := board.drain():
                turn.emit(*events)
                figures.count(board.centre.id, events, turn)
            elif not causes:
                break
            news, causes = (*causes, *events), ()
            for part in self.parts:
                part.react(news, turn)
        else:
            raise RuntimeError("the parts of operations do not come to rest")
        changed = self._store.take(board)
        for id in changed.units:
            _set(turn, _UNIT + id, statuses.due(board, id))
        for id in changed.scenes:
            _set(turn, _ROLL_CALL + id, roll_call.due(board, id))


def _incident_of(event: Event) -> str:
    """The incident that a command names, or nothing."""
    named = getattr(event.data, "incident", None) if isinstance(event.data, Command) else None
    return named or ""


def _set(turn: Turn, key: str, due: datetime | None) -> None:
    if due:
        turn.set_timer(key, due)
    else:
        turn.cancel_timer(key)
