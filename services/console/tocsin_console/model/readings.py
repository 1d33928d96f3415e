"""Which alarms await the second reader, and how that reader is doing."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Literal

from pydantic import BaseModel, Field

from tocsin_common.database import Db, Readable
from tocsin_common.events import Event
from tocsin_common.events.arrivals import AlarmTyped
from tocsin_common.events.incidents import IncidentChanged
from tocsin_common.events.readings import AlarmRead, ReaderReported, ReaderState
from tocsin_console.model.batch import Rows

#: A reader is behind once a live call has waited so long.
BEHIND = timedelta(seconds=10)
_KEY = {"centre": "text", "key": "text"}


class ReaderHealth(BaseModel):
    state: ReaderState | Literal["behind"]
    why: str = Field(description="Empty while it is `reading`.")


class ReadingRows:
    def __init__(self) -> None:
        asked = _KEY | {"asked_at": "timestamptz", "bulk": "boolean"}
        self._asked = Rows("readings", asked, list(_KEY))
        self._done = Rows("readings", _KEY | {"done": "boolean"}, list(_KEY))
        reader = dict.fromkeys(("centre", "state", "why"), "text")
        self._readers = Rows("second_readers", reader, ["centre"])
        self._touched: list[tuple[str, str]] = []

    def follow(self, event: Event) -> None:
        match data := event.data:
            case AlarmTyped(alarm=alarm, second_reading="live" | "bulk" as lane):
                self._asked.add(event.centre, alarm.key, event.time, lane == "bulk")
                self._touched.append((event.centre, alarm.key))
            case AlarmRead(alarm=key):
                self._end(event.centre, key)
            case IncidentChanged(by_second_reader=True) if data.alarm:
                self._end(event.centre, data.alarm.key)
            case ReaderReported():
                self._readers.add(event.centre, data.state, data.why)

    def _end(self, centre: str, key: str) -> None:
        self._done.add(centre, key, True)
        self._touched.append((centre, key))

    async def save(self, db: Db) -> None:
        for rows in (self._asked, self._done, self._readers):
            await rows.save(db)
        touched, self._touched = self._touched, []
        if touched:
            await db.execute(
                """
                DELETE FROM readings WHERE ctid = ANY(ARRAY(
                    SELECT found.ctid FROM unnest($1::text[], $2::text[]) given (centre, key),
                    LATERAL (SELECT ctid FROM readings WHERE centre = given.centre
                        AND key = given.key AND done AND asked_at IS NOT NULL LIMIT 1) found))
                """,
                *zip(*touched, strict=True),
            )


async def unread(db: Readable, centre: str, keys: Sequence[str]) -> set[str]:
    """Those of these alarms on which an opinion may yet come."""
    query = "SELECT key FROM readings WHERE centre = $1 AND key = ANY($2::text[]) AND done IS NULL"
    return {row["key"] for row in await db.fetch(query, centre, keys)}


async def reported_state(db: Readable, centre: str) -> ReaderState | None:
    state: ReaderState | None = await db.fetchval(
        "SELECT state FROM second_readers WHERE centre = $1", centre
    )
    return state


async def reader_health(db: Readable, centre: str, now: datetime) -> ReaderHealth:
    """A reader that has died cannot say so, but the open incidents that wait for it do."""
    told = await db.fetchrow("SELECT state, why FROM second_readers WHERE centre = $1", centre)
    if told and told["state"] in ("off", "unavailable"):
        return ReaderHealth(**told)
    since = await db.fetchval(
        """
        SELECT asked_at FROM readings,
            LATERAL (SELECT incident FROM alarms
                WHERE centre = $1 AND key = readings.key LIMIT 1) alarm,
            LATERAL (SELECT FROM incidents WHERE id = incident AND status = 'open' LIMIT 1) held
        WHERE centre = $1 AND NOT bulk AND asked_at < $2 ORDER BY asked_at LIMIT 1
        """,
        centre,
        now - BEHIND,
    )
    if since:
        waited = (now - since).total_seconds()
        return ReaderHealth(state="behind", why=f"a call has waited {waited:,.0f} s for it")
    if told is None:
        return ReaderHealth(state="starting", why="the classifier has not yet told of it")
    return ReaderHealth(**told)
