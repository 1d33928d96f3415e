"""The dedup service: joins the board's rules to the topics and the store."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from datetime import datetime

from prometheus_client import Counter
from pydantic_core import to_json

from tocsin_common import metrics, topics
from tocsin_common.centre import Centre
from tocsin_common.database import Db, Documents
from tocsin_common.events import Event
from tocsin_common.events.answers import AnswerQuestions, CallAnswered
from tocsin_common.events.arrivals import AlarmResent, AlarmTyped, MessageTyped
from tocsin_common.events.canaries import CanaryOpened, is_canary
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.events.duplicates import TellApart
from tocsin_common.events.incidents import (
    AlarmMerged,
    ChangeIncident,
    CloseIncident,
    Correction,
    CorrectMessage,
    IncidentClosed,
    IncidentCommand,
    IncidentEvent,
    IncidentOpened,
    IncidentsMerged,
    MergeIncident,
    MoveMessage,
    ReportImported,
    SplitAlarm,
    UnmergeIncident,
)
from tocsin_common.events.readings import AlarmRead, OpinionGiven
from tocsin_common.events.transfers import Dispatch
from tocsin_common.model import Alarm, Incident
from tocsin_common.reports import IncidentReport
from tocsin_common.runtime.service import Desk, RefusedError, Service
from tocsin_common.runtime.turn import Turn
from tocsin_dedup import stale_orders
from tocsin_dedup.board import Board, NotPossibleError
from tocsin_dedup.call_answers import ANSWERS_TIMER, CallAnswers
from tocsin_dedup.correcting import require_as_seen, services_after
from tocsin_dedup.locating import UnsurePlaceError, place_meant
from tocsin_dedup.logbook import Logbook
from tocsin_dedup.merge_desk import MergeDesk
from tocsin_dedup.store import Store
from tocsin_dedup.transfers.board import TransferBoard
from tocsin_dedup.transfers.desk import HANDLED, TIMER, TransferDesk

_WITH_ALARM = (AlarmTyped, AlarmResent, OpinionGiven)


class Dedup(Service):
    name = "dedup"
    topics = (topics.TYPED, topics.DEDUP_COMMANDS)
    handles = (
        AlarmTyped,
        AlarmResent,
        OpinionGiven,
        MessageTyped,
        CloseIncident,
        MergeIncident,
        UnmergeIncident,
        SplitAlarm,
        TellApart,
        ChangeIncident,
        CorrectMessage,
        MoveMessage,
        AnswerQuestions,
        CallAnswered,
        *HANDLED,
    )

    def desk(self, centre: Centre) -> Desk:
        return IncidentDesk(centre, self.host.centres)


class IncidentDesk(Desk):
    def __init__(self, centre: Centre, centres: Collection[str] = ()) -> None:
        self._centre = centre
        self._store = Store(centre.id)
        self._board = TransferBoard(centre, self._store)
        self._transfers = TransferDesk(centre, centres, self._board, self._store)
        self._editors = stale_orders.editors_of(centre.id, self._board)
        self._logbook = Logbook(centre, self._board, self._store)
        self._merges = MergeDesk(self._board, self._store)
        self._answers = CallAnswers(centre.id, self._board, self._store)
        #: The keys of this batch's alarms that an incident holds, which may be a closed one.
        self._held: set[str] = set()
        #: Later copies that overtook the first, by the alarm's key.
        self._early: dict[str, Alarm] = {}
        self._early_rows = Documents("early_copies", Alarm, centre.id)
        self._counters: dict[type, Counter] = {
            IncidentOpened: metrics.INCIDENTS.labels(centre.id),
            AlarmMerged: metrics.MERGES.labels(centre.id, "alarm"),
            IncidentsMerged: metrics.MERGES.labels(centre.id, "incident"),
        }

    async def load(self, turn: Turn) -> None:
        self._board.restore(*await self._store.load(turn.db))
        await self._logbook.load(turn)
        await self._transfers.load(turn.db)
        await self._answers.load(turn.db)
        self._early = await self._early_rows.load(turn.db)

    async def prepare(self, events: Sequence[Event], turn: Turn) -> None:
        alarms = [event.data.alarm for event in events if isinstance(event.data, _WITH_ALARM)]
        self._held = await self._store.held_keys(turn.db, alarms) if alarms else set()

    async def handle(self, event: Event, turn: Turn) -> None:
        before = len(turn.events)
        match event.data:
            case AlarmTyped() | OpinionGiven() as typed:
                await self._take_typing(typed, turn)
            case Dispatch() as dispatch:
                await self._transfers.hear(dispatch, turn)
            case AlarmResent(alarm=alarm):
                self._take_copy(alarm, turn)
            case CallAnswered() as answered:
                await self._answers.take(answered, turn)
            case MessageTyped() as typed_message:
                await self._logbook.take(typed_message, turn)
            case IncidentCommand() as command:
                edited = await self._editors.check(
                    command, stale_orders.edited_by(command), turn.db
                )
                try:
                    if not await self._obey_whether_open_or_not(command, turn):
                        await self._require_open(command.incident, turn.db)
                        if self._transfers.obey(command, turn):
                            turn.result["incident"] = command.incident
                            return
                        await self._carry_out(command, turn)
                    await self._editors.note(edited, command.by, turn.db)
                except NotPossibleError as error:
                    raise RefusedError(str(error)) from None
        self._transfers.follow(turn, before)
        for each in turn.events[before:]:
            if counter := self._counters.get(type(each.data)):
                turn.after_commit(counter.inc)

    async def wake(self, key: str, turn: Turn) -> None:
        if key.startswith(TIMER):
            self._transfers.wake(key, turn)
        elif key.startswith(ANSWERS_TIMER):
            self._answers.expire(key, turn)
        else:
            self._logbook.expire(key, turn)

    async def save(self, db: Db) -> None:
        await self._store.save(db)
        await self._logbook.save(db)
        await self._transfers.save(db)
        await self._answers.save(db)
        await self._early_rows.save(db)

    def observe(self, now: datetime) -> None:
        metrics.OPEN_INCIDENTS.labels(self._centre.id).set(self._board.count_open())

    def release(self) -> None:
        with suppress(KeyError):
            metrics.OPEN_INCIDENTS.remove(self._centre.id)

    async def _take_typing(self, typed: AlarmTyped | OpinionGiven, turn: Turn) -> None:
        await self._take_alarm(typed, turn)  # An opinion brings its alarm, which it may overtake.
        if isinstance(typed, OpinionGiven):
            await self._take_opinion(typed, turn)

    async def _take_alarm(self, typed: AlarmTyped | OpinionGiven, turn: Turn) -> None:
        alarm, key = typed.alarm, typed.alarm.key
        if is_canary(alarm):
            (opened,) = Board(self._centre).take(alarm, typed.typing, typed.received_at)
            turn.emit(CanaryOpened.model_validate({"rehearsal": opened}))
            return
        if key in self._held:
            return
        self._held.add(key)
        events: list[IncidentEvent]
        if alarm.incident_report:
            events = [self._board.file(alarm, typed.typing, typed.received_at)]
            turn.emit(*events, *_account_of(alarm.incident_report, events[0].incident))
        else:
            if alarm.same_as:
                alarm = await self._follow_merges(alarm, alarm.same_as, turn.db)
            events = self._board.take(alarm, typed.typing, typed.received_at)
            turn.emit(*events)
        await self._answers.release(key, turn)
        if copy := self._early.pop(key, None):
            self._early_rows.remove(key)
            self._take_copy(copy, turn)
        for event in events[1:]:
            if isinstance(event, IncidentsMerged):
                await self._store.share_messages(
                    turn.db, event.absorbed.number, event.incident.number
                )
        incident = events[0].incident
        await self._logbook.release(incident, (incident.id, key, alarm.id), turn)

    async def _take_opinion(self, given: OpinionGiven, turn: Turn) -> None:
        key = given.alarm.key
        turn.emit(*self._board.reconsider(key, given.raised))
        if changed := self._board.take_opinion(key, given.typing, given.raised, given.why):
            turn.emit(changed)
        elif self._board.incident_of(key):
            turn.emit(AlarmRead(alarm=key, why="it has had its opinion"))
        else:
            ended = await self._store.case(turn.db, (await self._store.holders(turn.db, key))[key])
            why = f"it would be urgency {given.raised.urgency}, but it had ended; {given.why}"
            turn.emit(AlarmRead(alarm=key, incident=ended.id, why=why))

    async def _follow_merges(self, alarm: Alarm, chosen: str, db: Db) -> Alarm:
        """The incident that a call-taker chose may have been merged while they typed."""
        while not self._board.find(chosen) and (number := self._board.number_of(chosen)):
            if not (into := (await self._store.case(db, number)).merged_into):
                break
            chosen = into
        return alarm.model_copy(update={"same_as": chosen})

    def _take_copy(self, alarm: Alarm, turn: Turn) -> None:
        if events := self._board.flag_resent(alarm):
            turn.emit(*events)
        elif alarm.key in self._held:
            reason = (
                f"alarm {alarm.id} came again from {alarm.source} with other content, and its"
                " incident is closed: if it is a new emergency, send it with a new id"
            )
            about = alarm.key if alarm.incident_report else None
            if about:
                reason = f"report {alarm.id} was imported before with other content, which stands"
            sent = alarm.model_dump(mode="json", exclude_defaults=True) | {
                "centre": self._centre.id
            }
            turn.emit(DeadLetter.of(to_json(sent), reason, topics.ALARMS_IN, about=about))
        else:
            self._early[alarm.key] = alarm.model_copy(update={"attachments": (), "alert": None})
            self._early_rows.put(alarm.key, self._early[alarm.key])

    async def _obey_whether_open_or_not(self, command: IncidentCommand, turn: Turn) -> bool:
        """False for a command that needs an open incident."""
        match command:
            case CorrectMessage():
                await self._logbook.correct(command, turn)
            case MoveMessage():
                await self._logbook.move(command, turn)
            case UnmergeIncident():
                await self._carry_out(command, turn)
            case _:
                return False
        return True

    async def _carry_out(self, command: IncidentCommand, turn: Turn) -> None:
        outcomes = await self._obey(command, turn)
        turn.emit(*outcomes)
        turn.result["incident"] = outcomes[0].incident.id if outcomes else command.incident
        for outcome in outcomes[:1]:
            await self._logbook.release(outcome.incident, (outcome.incident.id,), turn)

    async def _obey(self, command: IncidentCommand, turn: Turn) -> list[IncidentEvent]:
        """The first event is of the incident that the command was for."""
        board, incident, db = self._board, command.incident, turn.db
        by = f"by {command.by}: {command.why}" if command.why else f"by {command.by}"
        match command:
            case CloseIncident():
                return [board.close(incident, f"closed {by}")]
            case MergeIncident(into=into):
                await self._require_open(into, db)
                return await self._merges.merge(incident, into, by, db)
            case UnmergeIncident():
                return await self._merges.undo(incident, by, db)
            case TellApart(of=of):
                return [board.tell_apart(incident, of, by)]
            case SplitAlarm(alarm=alarm):
                return await self._merges.split(incident, alarm, by, db)
            case AnswerQuestions(answers=chosen, replaces=replaces):
                return [*board.answer(incident, chosen, command.by, turn.now, replaces=replaces)]
            case ChangeIncident() if before := board.find(incident):
                return self._change(before, command, f"changed {by}", turn)
        raise NotPossibleError(f"dedup takes no command {command.event_type}")

    def _change(
        self, before: Incident, command: ChangeIncident, why: str, turn: Turn
    ) -> list[IncidentEvent]:
        """All that can refuse it comes before anything changes."""
        if command.seen_place:
            turn.result["place"] = before.place().model_dump()
        require_as_seen(before, command)
        urgency, keywords = command.urgency, command.keywords
        services = services_after(before, command)
        try:
            place = place_meant(self._centre, before, command)
        except UnsurePlaceError as error:
            turn.result["candidates"] = [each.model_dump() for each in error.candidates]
            raise
        events: list[IncidentEvent] = []
        if place is None or (urgency, services, keywords) != (None, None, None):
            changed = self._board.change(
                before.id, why, urgency=urgency, services=services, keywords=keywords
            )
            corrected = (
                Correction(urgency=urgency, services=services) if urgency or services else None
            )
            events.append(changed.model_copy(update={"corrected": corrected}))
        if place:
            events += self._board.correct_place(before.id, place, command.by, why, turn.now)
            turn.result["place"] = place.placed().model_dump()
        return events

    async def _require_open(self, incident: str, db: Db) -> None:
        if self._board.find(incident):
            return
        number = self._board.number_of(incident)
        if number is None:
            raise NotPossibleError(
                f"there is no incident {incident}: this centre's ids look like {self._centre.id}-1"
            )
        case = await self._store.case(db, number)
        if case.transferred_to:
            raise NotPossibleError(f"{incident} was transferred, and is now {case.transferred_to}")
        if case.merged_into:
            raise NotPossibleError(f"{incident} was merged into {case.merged_into}: use that one")
        raise NotPossibleError(f"{incident} is already closed")


def _account_of(
    report: IncidentReport, incident: Incident
) -> tuple[ReportImported, IncidentClosed]:
    imported = ReportImported(
        incident=incident.id,
        units=report.units,
        incident_comments=report.incident_comments,
        other_lines=report.other_lines,
        why=f"messages: {len(report.comments)}, vehicles: {len(report.units)}",
    )
    why = "its report gives no closed time, but it is history"
    if report.closed_at:
        why = f"its report closed it at {report.closed_at.isoformat()}"
    return imported, IncidentClosed(incident=incident, closed_at=report.closed_at, why=why)
