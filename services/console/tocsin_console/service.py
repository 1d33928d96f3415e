"""The console: keeps the read model of all that the other services tell. It decides nothing."""

from starlette.applications import Starlette

from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.events import Payload
from tocsin_common.runtime import Desk, Host, Service
from tocsin_common.tokens import TokenBook
from tocsin_console.api import console_api
from tocsin_console.model.projection import Projection


class Console(Service):
    name = "console"
    pace_s = 0.15
    topics = (
        topics.TYPED,
        topics.INCIDENTS,
        topics.ASSIGNMENTS,
        topics.RADIO,
        topics.ESCALATIONS,
        topics.DIRECTORY,
        topics.DEAD_LETTERS,
        topics.DECISIONS,
    )
    handles = (Payload,)

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._book = TokenBook(host.settings)

    def desk(self, centre: Centre) -> Desk:
        return Projection()

    def app(self) -> Starlette:
        return console_api(self.host, self._book)

    async def start(self) -> None:
        await self._book.start()

    async def stop(self) -> None:
        await self._book.stop()
