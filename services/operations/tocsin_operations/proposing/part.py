"""Joins proposals to the desk: their commands, their store and OSRM."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from tocsin_common.database import Db, Documents
from tocsin_common.events import Event, Payload
from tocsin_common.events.negotiations import NeedNoMore
from tocsin_common.events.orders import ConfirmProposal, DispatchUnit, DriveTimesFound, ProposeUnits
from tocsin_common.runtime import RefusedError, Turn
from tocsin_operations import authority
from tocsin_operations.part import Part
from tocsin_operations.proposing import lowering, places
from tocsin_operations.proposing.book import Book
from tocsin_operations.proposing.confirming import confirm
from tocsin_operations.proposing.routing import Routing
from tocsin_operations.proposing.standing import Standing
from tocsin_operations.state import RuleError, Step


class Proposing(Part):
    def __init__(self, book: Book, routing: Routing, parts: Sequence[Part]) -> None:
        """`parts` hear of each unit that a confirmation could not send, as a refused dispatch."""
        self.book = book
        self._routing = routing
        self._parts = parts
        self._store = Documents("proposals", Standing, book.board.centre.id)

    async def load(self, turn: Turn) -> None:
        self.book.take_up(await self._store.load(turn.db), turn.now)
        # The centre file may have changed what can be offered, and only now is the line known.
        for part in self._parts:
            part.react((), turn)
        self._ask_osrm(turn)

    def handle(self, event: Event, turn: Turn) -> bool:
        match event.data:
            case DriveTimesFound() as found:
                self.book.take_drive_times(found, turn.now)
            case ProposeUnits() as order:
                self._propose(order, turn)
            case ConfirmProposal() as order:
                self._confirm(order, event, turn)
            case NeedNoMore() as order:
                self._waive(order, turn)
            case _:
                return False
        self._ask_osrm(turn)
        return True

    def react(self, news: Sequence[Payload], turn: Turn) -> None:
        lowering.follow(self.book, news, turn.now)
        self.book.react(news, turn.now)
        self._ask_osrm(turn)

    async def save(self, db: Db) -> None:
        while self.book.unsaved:
            id = self.book.unsaved.pop()
            if standing := self.book.standings.get(id):
                self._store.put(id, standing)
            else:
                self._store.remove(id)
        await self._store.save(db)

    def _propose(self, order: ProposeUnits, turn: Turn) -> None:
        if not self.book.wanted(order.incident):
            raise RuleError("proposal", f"no run card asks for a unit for {order.incident}")
        standing = self.book.standings.get(order.incident)
        if standing and not standing.open:
            # Whoever asks again wants units again, in place of those that cleared or were waived.
            standing.done, standing.waived = [], {}
        proposal = self.book.renew(order.incident, Step(turn.now, order.by), asked=True)
        if not proposal.id:
            raise RuleError("proposal", f"{order.incident} has all that its run cards ask for")
        turn.result["proposal"] = proposal.model_dump(mode="json")

    def _waive(self, order: NeedNoMore, turn: Turn) -> None:
        id, why = self.book.board.incident(order.incident).id, " ".join(order.why.split())
        if not why:
            raise RuleError("well-formed", "give the reason why no more units are needed", id)
        standing = self.book.standings.get(id)
        if standing is None or standing.open is None:
            raise RuleError("proposal", f"{id} lacks no unit", id)
        # One that an earlier release made does not say what is lacking.
        self.book.renew(id, Step(turn.now))
        places.check_seen(standing, order.proposal)
        places.waive(standing)
        if proposal := standing.open:
            step = Step(turn.now, order.by, f"does without {proposal.lacking}: {why}")
            standing.lacking_since = None
            self.book.tell(proposal.model_copy(update={"state": "withdrawn", "waived": why}), step)

    def _confirm(self, order: ConfirmProposal, event: Event, turn: Turn) -> None:
        authority.check(self.book.board, order)
        outcome = confirm(self.book, order.incident, order.proposal, Step(turn.now, order.by))
        for unit, error in outcome.hindered.items():
            wish = DispatchUnit(incident=order.incident, unit=unit, by=order.by)
            for part in self._parts:
                part.refused(replace(event, data=wish), error, turn)
        if outcome.proposal.state == "open":
            error = next(iter(outcome.hindered.values()))
            turn.result |= {"rule": error.rule, "holder": error.holder}
            self.book.renew(order.incident, Step(turn.now))
            self._ask_osrm(turn)
            raise RefusedError(str(error))
        turn.result["proposal"] = outcome.proposal.model_dump(mode="json")
        turn.result["units"] = [each.unit for each in outcome.proposal.units]

    def _ask_osrm(self, turn: Turn) -> None:
        while self.book.questions:
            question = self.book.questions.pop(0)
            turn.after_commit(partial(self._routing.ask, self.book.board.centre, question))
