"""Finds each message its incident, and holds those that come before it."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from pydantic_core import to_json

from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.database import Db, Documents
from tocsin_common.events.arrivals import MessageTyped
from tocsin_common.events.dead_letters import DeadLetter, about_message
from tocsin_common.events.incidents import (
    CorrectMessage,
    MessageCorrected,
    MessageLogged,
    MessageMoved,
    MoveMessage,
)
from tocsin_common.model import Incident, Message
from tocsin_common.runtime.turn import Turn
from tocsin_dedup.board import Board, NotPossibleError
from tocsin_dedup.correcting import corrected
from tocsin_dedup.limits import figure
from tocsin_dedup.store import Store
from tocsin_language.structure.form import Structurer

_TIMER = "message:"


@dataclass(frozen=True, slots=True)
class Waiting:
    typed: MessageTyped
    due: datetime
    trace: str


class Logbook:
    def __init__(self, centre: Centre, board: Board, store: Store) -> None:
        self._centre = centre
        self._wait = centre.dedup.message_wait
        self._board = board
        self._store = store
        self._rows = Documents("waiting_messages", Waiting, centre.id)
        #: By the key of their timers, which sort in order of arrival.
        self._waiting: dict[str, Waiting] = {}
        self._by_reference: dict[str, set[str]] = {}
        self._last = 0

    @cached_property
    def _structurer(self) -> Structurer:
        return Structurer(self._centre)

    async def load(self, turn: Turn) -> None:
        for key, waiting in (await self._rows.load(turn.db)).items():
            self._hold(key, waiting)
            self._last = max(self._last, int(key.removeprefix(_TIMER)))
            if waiting.due <= turn.now:
                # Its time ran out while dedup was down, so its alarm may still be in the topic.
                turn.set_timer(key, turn.now + self._wait)

    async def save(self, db: Db) -> None:
        await self._rows.save(db)

    async def take(self, typed: MessageTyped, turn: Turn) -> None:
        message = typed.message
        found = await self._incidents_named(message.incident, turn.db)
        if len(found) == 1:
            await self._log(typed, found[0], turn)
        elif found:
            ids = ", ".join(sorted(incident.id for incident in found)[:10])
            reason = f"alarms of {ids} all have the id {message.incident}: name the incident"
            turn.emit(self._dead_letter(message, reason))
        else:
            self._last += 1
            key = f"{_TIMER}{self._last:015}"
            waiting = Waiting(typed, turn.now + self._wait, turn.trace)
            self._hold(key, waiting)
            self._rows.put(key, waiting)
            turn.set_timer(key, waiting.due)

    async def release(self, incident: Incident, references: tuple[str, ...], turn: Turn) -> None:
        """Logs, in order, the messages that wait for any of these new names of the incident."""
        if not self._waiting:
            return
        trace = turn.trace
        for key in sorted({key for name in references for key in self._by_reference.get(name, ())}):
            waiting = self._drop(key)
            turn.cancel_timer(key)
            turn.trace = waiting.trace
            await self._log(waiting.typed, incident, turn)
        turn.trace = trace

    async def correct(self, command: CorrectMessage, turn: Turn) -> None:
        """Raises NotPossibleError."""
        origin, typed = await self._line(command.incident, command.message, turn.db)
        message, after = typed.message, corrected(typed.typing, command)
        if command.criticality and message.criticality:
            message = message.model_copy(update={"criticality": command.criticality})
        after = after.model_copy(update={"structure": self._structurer.structure(message, after)})
        await self._store.retype_message(
            turn.db, origin, MessageTyped(message=message, typing=after)
        )
        turn.result["incident"] = incident = f"{self._centre.id}-{origin}"
        turn.emit(
            MessageCorrected(
                incident=incident,
                message=message,
                by=command.by,
                before=typed.typing,
                after=after,
                why=after.why,
            )
        )

    async def move(self, command: MoveMessage, turn: Turn) -> None:
        """Raises NotPossibleError."""
        number, typed = await self._line(command.incident, command.message, turn.db)
        origin = await self._store.case(turn.db, number)
        target = await self._store.case(turn.db, self._number(command.to))
        if origin.id == target.id:
            raise NotPossibleError(f"that line is already in the log of {target.id}")
        holders = [await self._incidents_named(id, turn.db) for id in (command.incident, origin.id)]
        if holders[0][0].id != holders[1][0].id:
            raise NotPossibleError(f"that line has since been moved to {origin.id}")
        if target.merged_into:
            raise NotPossibleError(
                f"{target.id} was merged into {target.merged_into}: use that one"
            )
        if target.alarm_status != origin.alarm_status:
            raise NotPossibleError(
                f"{origin.id} has the status {origin.alarm_status} and {target.id} has"
                f" {target.alarm_status}: a drill's line moves only to a drill of its own kind"
            )
        message = typed.message.model_copy(update={"incident": target.id})
        typed = MessageTyped(message=message, typing=typed.typing)
        if not await self._store.move_message(turn.db, number, target.number, typed):
            raise NotPossibleError(
                f"{target.id} has another line with the id {message.id}: log this one there anew"
            )
        turn.result["incident"] = target.id
        why = f"moved from {origin.id} to {target.id} by {command.by}"
        turn.emit(
            MessageMoved(
                incident=target.incident(),
                origin=origin.id,
                message=message,
                typing=typed.typing,
                by=command.by,
                why=f"{why}: {command.why}" if command.why else why,
            )
        )

    def expire(self, key: str, turn: Turn) -> None:
        message = self._drop(key).typed.message
        reason = (
            f"no incident or alarm {message.incident} was known within"
            f" {figure(self._wait.total_seconds())} s: check the id, or send the alarm, then resend"
        )
        turn.emit(self._dead_letter(message, reason))

    def _number(self, incident: str) -> int:
        if (number := self._board.number_of(incident)) is None:
            raise NotPossibleError(f"there is no incident {incident}")
        return number

    async def _line(self, incident: str, id: str, db: Db) -> tuple[int, MessageTyped]:
        """The number of the incident in whose own log it stands, and the line."""
        found = await self._store.message(db, self._number(incident), id.replace("\0", ""))
        if found is None:
            raise NotPossibleError(f"{incident} has no message {id!r}")
        return found

    async def _incidents_named(self, reference: str, db: Db) -> list[Incident]:
        """By an incident's id, an alarm's key or its sender's id. An open one beats closed ones."""
        if incident := self._board.find(reference):
            return [incident]
        if number := self._board.number_of(reference):
            case = await self._store.case(db, number)
            while case.merged_into and (number := self._board.number_of(case.merged_into)):
                case = await self._store.case(db, number)
            return [case.incident()]
        if incident := self._board.incident_of(reference):
            return [incident]
        holders = await self._store.holders(db, reference)
        still_open = {each.id: each for each in map(self._board.incident_of, holders) if each}
        return list(still_open.values()) or [
            (await self._store.case(db, number)).incident() for number in set(holders.values())
        ]

    async def _log(self, typed: MessageTyped, incident: Incident, turn: Turn) -> None:
        message = typed.message
        other_text = await self._store.log_message(turn.db, incident.number, typed)
        if other_text is None:
            why = f"it names {message.incident}"
            if message.incident != incident.id:
                why += f", which belongs to {incident.id}"
            turn.emit(
                MessageLogged(incident=incident, message=message, typing=typed.typing, why=why)
            )
        elif other_text:
            reason = f"{incident.id} has another message with the id {message.id}: give a new id"
            turn.emit(self._dead_letter(message, reason))

    def _hold(self, key: str, waiting: Waiting) -> None:
        self._waiting[key] = waiting
        self._by_reference.setdefault(waiting.typed.message.incident, set()).add(key)

    def _drop(self, key: str) -> Waiting:
        waiting = self._waiting.pop(key)
        reference = waiting.typed.message.incident
        self._by_reference[reference].remove(key)
        if not self._by_reference[reference]:
            del self._by_reference[reference]
        self._rows.remove(key)
        return waiting

    def _dead_letter(self, message: Message, reason: str) -> DeadLetter:
        sent = message.model_dump(mode="json", exclude_none=True) | {"centre": self._centre.id}
        about = about_message(message.id)
        return DeadLetter.of(to_json(sent), reason, topics.MESSAGES_IN, about=about)
