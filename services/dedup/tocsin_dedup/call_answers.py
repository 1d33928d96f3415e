"""Brings a caller's answers to the incident that holds their alarm, now or once it has come."""

from dataclasses import dataclass
from datetime import timedelta

from tocsin_common import topics
from tocsin_common.broker import Outgoing
from tocsin_common.database import Db, Documents
from tocsin_common.events import Event, derive_id
from tocsin_common.events.answers import CallAnswered
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.runtime.turn import Turn
from tocsin_dedup.answering import AnsweringBoard
from tocsin_dedup.board import NotPossibleError
from tocsin_dedup.store import Store

ANSWERS_TIMER = "early-answers:"
_WAIT_MINUTES = 10
_MOST_WAITING = 200


@dataclass
class Early:
    sendings: list[CallAnswered]


class CallAnswers:
    def __init__(self, centre: str, board: AnsweringBoard, store: Store) -> None:
        self._centre = centre
        self._board = board
        self._store = store
        self._rows = Documents("early_answers", Early, centre)
        #: By the alarm's key.
        self._early: dict[str, Early] = {}

    async def load(self, db: Db) -> None:
        self._early = await self._rows.load(db)

    async def save(self, db: Db) -> None:
        await self._rows.save(db)

    async def take(self, sent: CallAnswered, turn: Turn) -> None:
        if incident := self._board.incident_of(sent.alarm):
            try:
                events = self._board.answer(
                    incident.id, sent.answers, sent.by, sent.at, call=sent.alarm
                )
                turn.emit(*events)
            except NotPossibleError as error:
                self._reject(sent, str(error), turn)
        elif sent.alarm in await self._store.holders(turn.db, sent.alarm):
            self._reject(sent, "its incident is closed", turn)
        else:
            early = self._early.setdefault(sent.alarm, Early([]))
            if not early.sendings:
                due = turn.now + timedelta(minutes=_WAIT_MINUTES)
                turn.set_timer(ANSWERS_TIMER + sent.alarm, due)
            if len(early.sendings) >= _MOST_WAITING:
                self._reject(early.sendings.pop(0), "too many later ones wait for that alarm", turn)
            early.sendings.append(sent)
            self._rows.put(sent.alarm, early)

    async def release(self, alarm: str, turn: Turn) -> None:
        """The alarm has just been taken."""
        turn.emit(*self._board.answers_sent_with(alarm))
        if alarm in self._early:
            turn.cancel_timer(ANSWERS_TIMER + alarm)
            for sent in self._drop(alarm):
                await self.take(sent, turn)

    def expire(self, timer: str, turn: Turn) -> None:
        for sent in self._drop(timer.removeprefix(ANSWERS_TIMER)):
            self._reject(sent, f"no such alarm came within {_WAIT_MINUTES} min", turn)

    def _drop(self, alarm: str) -> list[CallAnswered]:
        self._rows.remove(alarm)
        return self._early.pop(alarm, Early([])).sendings

    def _reject(self, sent: CallAnswered, why: str, turn: Turn) -> None:
        """The letter holds a new event, so that it is handled if it is resent."""
        reason = f"the answers for alarm {sent.alarm} were not taken: {why}"
        id = derive_id(turn.now.isoformat(), sent.model_dump_json())
        record = Outgoing.of(Event.first("dedup", self._centre, sent, turn.now, id))
        turn.emit(DeadLetter.of(record.value, reason, topics.TYPED))
