"""The operations service: units, responders, command, tasks and mutual aid."""

import asyncio

from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.events import PAYLOADS
from tocsin_common.events.incidents import IncidentEvent, IncidentRecalled, MessageLogged
from tocsin_common.runtime import Desk, Host, Service
from tocsin_map.roads import roads_of
from tocsin_operations.asking.part import Asking
from tocsin_operations.board import Board
from tocsin_operations.closing.part import Closing
from tocsin_operations.desk import OperationsDesk
from tocsin_operations.following.part import Following
from tocsin_operations.negotiating.part import Negotiating
from tocsin_operations.part import Part
from tocsin_operations.proposing.book import Book
from tocsin_operations.proposing.part import Proposing
from tocsin_operations.proposing.routing import Routing

_ASKED = tuple(each for each in PAYLOADS.values() if each.topic == topics.OPERATIONS_COMMANDS)


class Operations(Service):
    name = "operations"
    topics = (topics.INCIDENTS, topics.OPERATIONS_COMMANDS)
    handles = (IncidentEvent, IncidentRecalled, MessageLogged, *_ASKED)
    pace_s = 0.25
    niceness = 4

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._routing = Routing(host)

    async def start(self) -> None:
        """Reads the roads now, so that no desk holds up the loop when it is loaded."""
        for centre in self.host.centres.values():
            await asyncio.to_thread(roads_of, centre)

    async def stop(self) -> None:
        await self._routing.stop()

    def desk(self, centre: Centre) -> Desk:
        return OperationsDesk(centre, self._parts)

    def _parts(self, board: Board) -> list[Part]:
        """In the order in which they are offered an event."""
        book = Book(board)
        parts: list[Part] = [Closing(board), Asking(board), Negotiating(book)]
        parts.append(Proposing(book, self._routing, parts))
        return [*parts, Following(board, parts)]
