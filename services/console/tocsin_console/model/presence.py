"""Who has the console open at each seat. It is in the database, so all replicas agree."""

import asyncio
from datetime import datetime, timedelta
from typing import NamedTuple

import structlog

from tocsin_common.database import Readable
from tocsin_common.logs import describe
from tocsin_common.runtime import Host

log = structlog.get_logger()

#: A page renews it every 10 s, so it outlasts a reload and two renewals that fail.
LEASE = timedelta(seconds=30)
#: A centre whose seats have all been empty for this long no longer counts as using the console.
REMEMBERED = timedelta(days=7)
_RUNNING_EVERY_S = 5


class Presence(NamedTuple):
    #: The accounts that are at the seat now.
    names: list[str]
    #: When it will be empty unless someone renews it, or when it became so.
    until: datetime


async def presence_of(db: Readable, centre: str, now: datetime) -> dict[str, Presence]:
    """By seat, for those that anyone has been at lately."""
    rows = await db.fetch(
        "SELECT seat, array_agg(DISTINCT name) FILTER (WHERE until > $2), max(until)"
        " FROM presence WHERE centre = $1 AND until > $3 GROUP BY seat",
        *(centre, now, now - REMEMBERED),
    )
    return {seat: Presence(names or [], until) for seat, names, until in rows}


async def renew(
    db: Readable, centre: str, seat: str, session: str, *, name: str, until: datetime
) -> None:
    await db.execute(
        "INSERT INTO presence VALUES ($1, $2, $3, $4, $5)"
        " ON CONFLICT (centre, seat, session) DO UPDATE SET until = excluded.until",
        *(centre, seat, session, name, until),
    )


async def leave(db: Readable, session: str, now: datetime) -> list[tuple[str, str, datetime]]:
    """Returns each centre and seat that the session was at, and until when others still are."""
    rows = await db.fetch(
        """
        UPDATE presence SET until = $2 WHERE session = $1 AND until > $2
        RETURNING centre, seat, greatest($2, (SELECT max(until) FROM presence others
            WHERE (centre, seat) = (presence.centre, presence.seat) AND session <> $1))
        """,
        *(session, now),
    )
    return [(centre, seat, until) for centre, seat, until in rows]


async def note_running(db: Readable, now: datetime) -> None:
    """After an outage, those who were there when it began get a lease in which to come back."""
    await db.execute(
        """
        WITH excused AS (
            UPDATE presence SET until = $1::timestamptz + $2::interval FROM last_running
            WHERE at < $1::timestamptz - $2::interval / 2 AND until > at + $2::interval / 3
        ), forgotten AS (DELETE FROM presence WHERE until < $1::timestamptz - $3::interval)
        INSERT INTO last_running VALUES (true, $1)
            ON CONFLICT (only_row) DO UPDATE SET at = greatest(last_running.at, $1)
        """,
        *(now, LEASE, REMEMBERED),
    )


async def keep_noting_running(host: Host) -> None:
    while True:
        await asyncio.sleep(_RUNNING_EVERY_S)
        try:
            await note_running(host.pool(), host.clock())
        except Exception as error:
            log.warning("presence could not be brought up to date", **describe(error))
