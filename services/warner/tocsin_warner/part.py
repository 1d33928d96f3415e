"""How manual messages, public warnings and the relay take part in a centre's turns."""

from collections.abc import Collection

from tocsin_common.database import Db
from tocsin_common.events import Event
from tocsin_common.events.bulletins import Bulletin
from tocsin_common.events.dangers import DangerEvent
from tocsin_common.runtime import Turn


class Part:
    """It emits through `turn`, and begins its timers' keys with a word of its own."""

    async def load(self, turn: Turn) -> None:
        """Reads its working state. The scene has been loaded."""

    async def handle(self, event: Event, turn: Turn) -> bool:
        """Whether the event was its own. It may raise RefusedError."""
        return False

    def bulletin(self, id: str) -> Bulletin | None:
        """The open public warning with this id, if the part keeps those."""
        return None

    async def danger_changed(self, change: DangerEvent, turn: Turn) -> None:
        """A danger was declared, changed, moved or ended. The scene shows it already."""

    async def erased(self, people: Collection[str] | None, turn: Turn) -> None:
        """Forgets these people, or with None everyone."""

    async def wake(self, key: str, turn: Turn) -> None:
        """Every part is offered each timer that the desk does not know."""

    async def save(self, db: Db) -> None:
        """Writes what changed. The table `people` is up to date by then."""
