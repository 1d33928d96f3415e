"""The console: keeps the read model of all that the other services tell. It decides nothing."""

from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.events import Payload
from tocsin_common.runtime import Desk, Service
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
        topics.DEAD_LETTERS,
        topics.DECISIONS,
    )
    handles = (Payload,)

    def desk(self, centre: Centre) -> Desk:
        return Projection()
