"""Joins the rules of transfers to their store, their timers and the other centres."""

from collections.abc import Collection

from tocsin_common.centre import Centre
from tocsin_common.database import Db, Documents
from tocsin_common.events import derive_id
from tocsin_common.events import transfers as told
from tocsin_common.events.incidents import (
    CloseIncident,
    IncidentCommand,
    IncidentEvent,
    MergeIncident,
)
from tocsin_common.model import Incident
from tocsin_common.runtime import RefusedError, Turn
from tocsin_dedup.board import NotPossibleError
from tocsin_dedup.store import Store
from tocsin_dedup.transfers.board import TransferBoard
from tocsin_dedup.transfers.receiving import Receiving
from tocsin_dedup.transfers.sending import Sending
from tocsin_dedup.transfers.state import Step, Transfer

#: A timer's key is this, followed by an incident's id.
TIMER = "transfer-answer:"
HANDLED = (
    told.TransferToCentre,
    told.WithdrawTransfer,
    told.AcceptTransfer,
    told.DeclineTransfer,
    told.Offer,
    told.Recall,
    told.Answer,
)
_MAX_REASON = 500


class TransferDesk:
    def __init__(
        self, centre: Centre, centres: Collection[str], board: TransferBoard, store: Store
    ) -> None:
        self._sending = Sending(centre, centres, board)
        self._receiving = Receiving(centre.id, board)
        self._rows = Documents("transfers", Transfer, centre.id)
        self._board = board
        self._store = store

    async def load(self, db: Db) -> None:
        for transfer in (await self._rows.load(db)).values():
            side = self._sending if transfer.side == "sent" else self._receiving
            side.live[transfer.incident] = transfer

    async def save(self, db: Db) -> None:
        await self._rows.save(db)

    def obey(self, command: IncidentCommand, turn: Turn) -> bool:
        """Whether it has dealt with the command, whose incident is open. Raises NotPossibleError,
        also for any other command that a waiting transfer rules out."""
        step, incident, reason = Step(), command.incident, command.why.strip()[:_MAX_REASON]
        by = f"by {command.by}: {reason}" if reason else f"by {command.by}"
        match command:
            case told.TransferToCentre(to=to):
                self._receiving.require_free(incident)
                id = f"{incident}.{derive_id(turn.cause)[:8]}"
                self._sending.offer(id, incident, to, by, turn.now, step)
            case told.WithdrawTransfer():
                self._sending.withdraw(incident, by, step)
            case told.AcceptTransfer():
                self._receiving.accept(incident, by, step)
            case told.DeclineTransfer():
                if not reason:
                    raise NotPossibleError("give the other centre a reason for declining")
                self._receiving.decline(incident, by, step)
            case CloseIncident() if incident in self._receiving.live:
                self._receiving.decline(incident, f"when it was closed {by}", step)
            case _:
                self._receiving.require_free(incident)
                if isinstance(command, MergeIncident):
                    self._receiving.require_free(command.into)
                if isinstance(command, CloseIncident | MergeIncident):
                    self._sending.require_free(incident)
                return False
        self._record(step, turn)
        return True

    async def hear(self, dispatch: told.Dispatch, turn: Turn) -> None:
        step, known = Step(), await self._rows.get(turn.db, dispatch.transfer)
        incident = None
        if known and known.incident:
            side = self._sending if known.side == "sent" else self._receiving
            known = side.live[known.incident] if known.undecided else known
            incident = await self._incident(known.incident, turn.db)
        match dispatch:
            case told.Offer():
                self._receiving.take(known, dispatch, turn.now, step)
            case told.Recall():
                self._receiving.recall(known, dispatch, incident, step)
            case told.Answer() if known and incident and known.side == "sent":
                self._sending.hear(known, dispatch, incident, step)
            case _:
                raise RefusedError(f"this centre has offered no transfer {dispatch.transfer}")
        self._record(step, turn)

    def follow(self, turn: Turn, since: int) -> None:
        """Passes on what the turn's events, from this one on, did to incidents on offer."""
        if not self._sending.live:
            return
        latest = {
            incident.id: (incident, event.data.why)
            for event in turn.events[since:]
            if isinstance(event.data, IncidentEvent)
            for incident in event.data.incidents
        }
        step = Step()
        for incident, why in latest.values():
            self._sending.follow(incident, why, step)
        self._record(step, turn)

    def wake(self, key: str, turn: Turn) -> None:
        step = Step()
        self._sending.expire(key.removeprefix(TIMER), turn.now, step)
        self._record(step, turn)

    async def _incident(self, id: str, db: Db) -> Incident:
        if incident := self._board.find(id):
            return incident
        return (await self._store.case(db, self._board.number_of(id) or 0)).incident()

    def _record(self, step: Step, turn: Turn) -> None:
        turn.emit(*step.events)
        for centre, dispatch in step.dispatches:
            turn.emit_to(centre, dispatch)
        for transfer in step.changed.values():
            self._rows.put(transfer.id, transfer, live=transfer.undecided)
            latest = self._sending.live.get(transfer.incident)
            if latest and latest.due:
                turn.set_timer(TIMER + transfer.incident, latest.due)
            elif transfer.side == "sent":
                turn.cancel_timer(TIMER + transfer.incident)
