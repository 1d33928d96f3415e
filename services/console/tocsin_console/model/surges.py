"""The surges that the statistics service has told of."""

from datetime import datetime, timedelta

from tocsin_common.database import Readable
from tocsin_common.events import Event
from tocsin_common.events.statistics import SurgeEnded, SurgeEvent, SurgeStarted
from tocsin_console.model.batch import Rows

#: Nothing ends a surge while the statistics service is down.
SHOWN_FOR = timedelta(hours=24)


class SurgeRows(Rows):
    def __init__(self) -> None:
        columns = {"centre": "text", "area": "text", "started_at": "timestamptz"}
        super().__init__(
            "surges", columns | {"ended": "boolean", "doc": "json"}, ["centre", "area"]
        )

    def follow(self, event: Event) -> None:
        if isinstance(data := event.data, SurgeEvent):
            ended = isinstance(data, SurgeEnded)
            self.add(event.centre, data.area, data.started_at, ended, data.model_dump_json())


async def running_surges(db: Readable, centre: str, now: datetime) -> list[SurgeStarted]:
    rows = await db.fetch(
        "SELECT doc FROM surges WHERE centre = $1 AND NOT ended AND started_at > $2"
        " ORDER BY started_at DESC, area",
        centre,
        now - SHOWN_FOR,
    )
    return [SurgeStarted.model_validate_json(row["doc"]) for row in rows]
