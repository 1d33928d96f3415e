"""Joins negotiations to the desk and the store."""

from collections.abc import Sequence

from tocsin_common.database import Db, Documents
from tocsin_common.events import Event, Payload
from tocsin_common.events.negotiations import Negotiation
from tocsin_common.runtime import Turn
from tocsin_operations.negotiating import shortages
from tocsin_operations.negotiating.negotiations import NegotiationCommand, Negotiations
from tocsin_operations.part import Part
from tocsin_operations.proposing.book import Book
from tocsin_operations.state import RuleError

_COUNT = "negotiations"


class Negotiating(Part):
    def __init__(self, book: Book) -> None:
        self.negotiations = Negotiations(book)
        book.ways_out = lambda proposal: shortages.ways_out(
            self.negotiations.supply, book, proposal
        )
        board = book.board
        self._cases = Documents("negotiations", Negotiation, board.centre.id)
        self._counts = Documents("negotiation_counts", int, board.centre.id)

    async def load(self, turn: Turn) -> None:
        live, counts = await self._cases.load(turn.db), await self._counts.load(turn.db)
        self.negotiations = Negotiations(
            self.negotiations.book, live.values(), counts.get(_COUNT, 0)
        )

    def handle(self, event: Event, turn: Turn) -> bool:
        if not isinstance(event.data, NegotiationCommand):
            return False
        turn.result |= self.negotiations.obey(event.data, turn.now)
        return True

    def refused(self, event: Event, error: RuleError, turn: Turn) -> None:
        turn.result |= self.negotiations.refused(event.data, error, turn.now)

    def react(self, news: Sequence[Payload], turn: Turn) -> None:
        self.negotiations.react(news, turn.now)

    async def save(self, db: Db) -> None:
        negotiations = self.negotiations
        if not negotiations.unsaved:
            return
        for id in negotiations.unsaved:
            if id in negotiations.live:
                self._cases.put(id, negotiations.live[id])
            else:
                self._cases.remove(id)
        negotiations.unsaved.clear()
        self._counts.put(_COUNT, negotiations.count)
        await self._cases.save(db)
        await self._counts.save(db)
