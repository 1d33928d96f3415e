"""The receiver's rules. Its acceptance is final, so it acts without waiting for the sender."""

from datetime import datetime
from typing import Literal

from tocsin_common.events import transfers as told
from tocsin_common.events.arrivals import AlarmTyped
from tocsin_common.events.incidents import AlarmMerged, IncidentChanged, IncidentOpened
from tocsin_common.model import Incident
from tocsin_dedup.board import NotPossibleError
from tocsin_dedup.transfers.board import TransferBoard
from tocsin_dedup.transfers.state import Step, Transfer


class Receiving:
    def __init__(self, centre: str, board: TransferBoard) -> None:
        #: The transfers that wait for this centre's answer, by incident.
        self.live: dict[str, Transfer] = {}
        self._centre = centre
        self._board = board

    def require_free(self, incident: str) -> None:
        if transfer := self.live.get(incident):
            raise NotPossibleError(
                f"{incident} is a transfer from {transfer.other_centre} that waits for an answer:"
                " accept or decline it first"
            )

    def take(self, known: Transfer | None, offer: told.Offer, now: datetime, step: Step) -> None:
        if known is None:
            origin = offer.incident.id
            transfer = Transfer(offer.transfer, "received", "", offer.from_centre, origin)
            self._unpack(transfer, offer, now, step)
            self.live[transfer.incident] = transfer
            why = f"{offer.why}; {origin} waits for an answer as {transfer.incident}"
            incident = self._board.mark(transfer.incident, (told.RECEIVED, why))
            step.tell(told.TransferReceived, transfer, incident, why, loud=True)
            self._answer(transfer, "received", f"{self._centre} shows it as {incident.id}", step)
        elif known.state == "ended" or offer.revision <= known.revision:
            return
        elif self._board.find(known.incident) is None:
            known.state = "ended"
            why = f"{known.incident} was closed or merged before the latest change reached it"
            self._answer(known, "declined", why, step)
        else:
            incident = self._unpack(known, offer, now, step)
            why = f"news from {offer.incident.id}: {offer.why}"
            step.tell(told.TransferUpdated, known, incident, why)
            if known.state == "accepted":
                step.events.append(IncidentChanged(incident=incident, why="it takes in that news"))
                why = f"accepted in {self._centre}, and {incident.id} has the latest change"
                self._answer(known, "accepted", why, step)

    def accept(self, incident: str, by: str, step: Step) -> None:
        transfer = self._decide(incident)
        transfer.state, why = "accepted", f"accepted in {self._centre} {by}"
        admitted = self._board.admit(incident)
        step.tell(told.TransferAccepted, transfer, admitted, why)
        begins = f"{self._centre} is now responsible, so its own rules for paging and merging apply"
        step.events.append(IncidentChanged(incident=admitted, why=begins))
        self._answer(transfer, "accepted", why, step)

    def decline(self, incident: str, by: str, step: Step) -> None:
        transfer, why = self._decide(incident), f"declined in {self._centre} {by}"
        self._close(transfer, told.TransferDeclined, why, step)
        self._answer(transfer, "declined", why, step)

    def recall(
        self, known: Transfer | None, recall: told.Recall, incident: Incident | None, step: Step
    ) -> None:
        """`incident` is the transfer's, as it stands, open or not."""
        if known is None:
            known = Transfer(recall.transfer, "received", "", recall.from_centre, state="ended")
            self._answer(known, "released", f"{self._centre} never saw the offer", step)
        elif known.state == "waiting":
            self._close(self._decide(known.incident), told.TransferWithdrawn, recall.why, step)
            self._answer(known, "released", f"{self._centre} has closed {known.incident}", step)
        elif known.state == "accepted" and incident:
            why = f"{recall.why}; but it was already accepted, so it stays with {self._centre}"
            step.tell(told.TransferCrossed, known, incident, why, loud=True)

    def _unpack(self, transfer: Transfer, offer: told.Offer, now: datetime, step: Step) -> Incident:
        accepted = transfer.state == "accepted"
        incident, alarms = self._board.unpack(offer, transfer.incident or None, accepted, now)
        # These events start paging by their keywords. The transfer's own event brings those.
        shown = incident if accepted else incident.model_copy(update={"keywords": ()})
        why = f"it comes from {offer.incident.id} of {offer.from_centre}"
        for each, brief in alarms:
            step.events.append(AlarmTyped(alarm=each.alarm, typing=each.typing, received_at=now))
            if transfer.incident:
                step.events.append(
                    AlarmMerged(
                        incident=shown,
                        alarm=brief,
                        distance_m=0,
                        seconds=0,
                        shared_keywords=(),
                        why=why,
                    )
                )
            else:
                transfer.incident = incident.id
                step.events.append(IncidentOpened(incident=shown, alarm=brief, why=why))
        transfer.revision = offer.revision
        return incident

    def _decide(self, incident: str) -> Transfer:
        if incident not in self.live:
            raise NotPossibleError(f"{incident} is no transfer that waits for this centre's answer")
        return self.live.pop(incident)

    def _close(
        self, transfer: Transfer, kind: type[told.TransferEvent], why: str, step: Step
    ) -> None:
        transfer.state = "ended"
        self._board.mark(transfer.incident)
        closed = self._board.close(transfer.incident, f"it is left to {transfer.other_centre}")
        step.tell(kind, transfer, closed.incident, why)
        step.events.append(closed)

    def _answer(
        self,
        transfer: Transfer,
        answer: Literal["received", "accepted", "declined", "released"],
        why: str,
        step: Step,
    ) -> None:
        dispatch = told.Answer(
            transfer=transfer.id,
            from_centre=self._centre,
            answer=answer,
            revision=transfer.revision,
            incident=transfer.incident or None,
            why=why,
        )
        step.send(transfer, dispatch)
