"""The sender's rules. It lets go only once the other centre has accepted all that it knows."""

from collections.abc import Collection
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_common.events import derive_id
from tocsin_common.events import transfers as told
from tocsin_common.model import Incident
from tocsin_dedup.board import NotPossibleError
from tocsin_dedup.transfers.board import TransferBoard
from tocsin_dedup.transfers.state import Step, Transfer


class Sending:
    def __init__(self, centre: Centre, centres: Collection[str], board: TransferBoard) -> None:
        #: The undecided transfers, by incident.
        self.live: dict[str, Transfer] = {}
        self._centre = centre.id
        self._within = centre.assignment.transfer_within
        self._others = sorted(set(centres) - {centre.id})
        self._board = board

    def require_free(self, incident: str) -> None:
        if (transfer := self.live.get(incident)) and transfer.state == "waiting":
            raise NotPossibleError(
                f"{incident} is on offer to {transfer.other_centre}, which has not taken it over:"
                " wait for the answer, or withdraw the transfer first"
            )

    def offer(self, id: str, incident: str, to: str, by: str, now: datetime, step: Step) -> None:
        if to not in self._others:
            choices = f"choose from {', '.join(self._others)}" if self._others else "there is none"
            raise NotPossibleError(f"{to[:100]!r} is no other centre served here; {choices}")
        self.require_free(incident)
        if earlier := self.live.get(incident):
            self._end(earlier, step)
        transfer = self.live[incident] = Transfer(id, "sent", incident, to, due=now + self._within)
        why = f"offered by {self._centre} to {to} {by}"
        marked = self._board.mark(incident, (told.SENT, f"waits for an answer: {why}"))
        duty = f"{self._centre} stays responsible until {to} accepts"
        step.tell(told.TransferOffered, transfer, marked, f"{why}; {duty}")
        self._send(transfer, marked, why, step)

    def withdraw(self, incident: str, by: str, step: Step) -> None:
        transfer = self.live.get(incident)
        if transfer is None or transfer.state != "waiting":
            raise NotPossibleError(f"{incident} has no transfer that waits for an answer")
        self._recall(transfer, self._board.mark(incident), f"withdrawn {by}", step)

    def follow(self, incident: Incident, why: str, step: Step) -> None:
        """Passes on a change to an incident, or the end of it."""
        transfer = self.live.get(incident.id)
        if transfer is None:
            return
        if incident.status != "open":
            if transfer.state == "waiting":
                self._recall(transfer, incident, f"withdrawn, since {why}", step)
            self._end(transfer, step)
        elif _digest(incident) != transfer.digest:
            self._send(transfer, incident, why, step)
            why = f"the change was passed on to {transfer.other_centre}"
            step.tell(told.TransferUpdated, transfer, incident, why)

    def expire(self, incident: str, now: datetime, step: Step) -> None:
        transfer = self.live.get(incident)
        if transfer is None or transfer.due is None or transfer.due > now:
            return
        transfer.due, other = None, transfer.other_centre
        why = (
            f"{other} has not answered in {self._within.total_seconds():g} s, and {self._centre}"
            " is still responsible: call them, or withdraw the transfer"
        )
        waits = (told.SENT, f"waits for an answer from {other}")
        marked = self._board.mark(incident, waits, (told.OVERDUE, why))
        step.tell(told.TransferOverdue, transfer, marked, why, loud=True)

    def hear(self, transfer: Transfer, answer: told.Answer, incident: Incident, step: Step) -> None:
        """`incident` is the transfer's, as it stands, open or not."""
        transfer.other_incident = answer.incident
        if answer.answer == "accepted":
            self._accepted(transfer, answer, incident, step)
        elif answer.answer == "received":
            step.tell(told.TransferReceived, transfer, incident, answer.why)
        elif answer.answer == "released":
            self._end(transfer, step)
            step.tell(told.TransferWithdrawn, transfer, incident, answer.why)
        else:
            why, loud = answer.why, transfer.state == "waiting"
            if loud:
                why += f"; it stays with {self._centre}"
                incident = self._board.mark(incident.id, (told.DECLINED, why))
            self._end(transfer, step)
            step.tell(told.TransferDeclined, transfer, incident, why, loud)

    def _accepted(
        self, transfer: Transfer, answer: told.Answer, incident: Incident, step: Step
    ) -> None:
        if not transfer.undecided:
            why = f"{answer.why}, too late for this transfer: agree with them who works on it"
            if incident.status == "open" and incident.id not in self.live:
                incident = self._board.mark(incident.id, (told.CROSSED, why))
            step.tell(told.TransferCrossed, transfer, incident, why, loud=True)
        elif answer.revision < transfer.revision:
            why = f"{answer.why}; it stays open here until the latest change has reached them"
            step.tell(told.TransferUpdated, transfer, incident, why)
        else:
            late = transfer.state == "withdrawn"
            why = answer.why + (", before the withdrawal reached them" if late else "")
            closed = self._board.hand_over(
                incident.id, answer.incident, f"transferred to {answer.incident}"
            )
            self._end(transfer, step)
            step.tell(told.TransferAccepted, transfer, closed.incident, why, loud=late)
            step.events.append(closed)

    def _send(self, transfer: Transfer, incident: Incident, why: str, step: Step) -> None:
        transfer.revision += 1
        transfer.digest = _digest(incident)
        offer = told.Offer(
            transfer=transfer.id,
            from_centre=self._centre,
            revision=transfer.revision,
            incident=incident,
            alarms=self._board.pack(incident.id),
            why=why,
        )
        step.send(transfer, offer)

    def _recall(self, transfer: Transfer, incident: Incident, why: str, step: Step) -> None:
        transfer.state, transfer.due = "withdrawn", None
        step.tell(told.TransferWithdrawn, transfer, incident, why)
        step.send(transfer, told.Recall(transfer=transfer.id, from_centre=self._centre, why=why))

    def _end(self, transfer: Transfer, step: Step) -> None:
        if transfer.undecided:
            del self.live[transfer.incident]
        transfer.state, transfer.due = "ended", None
        step.changed[transfer.id] = transfer


def _digest(incident: Incident) -> str:
    flags = [flag for flag in incident.flags if flag.code not in told.TRANSFER_FLAGS]
    return derive_id(incident.model_dump_json(exclude={"flags"}), flags)
