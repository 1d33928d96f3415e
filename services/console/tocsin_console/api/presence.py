"""Being at a seat: a page says so while it is open, and the assigner is told."""

import asyncio
from datetime import datetime

import structlog
from fastapi import APIRouter, Request

from tocsin_common.events import Event
from tocsin_common.events.assignments import SeatAttended
from tocsin_common.logs import describe
from tocsin_common.runtime import Host
from tocsin_common.tokens import digest_of
from tocsin_console.api.guard import COOKIE, Dispatcher, OwnCentre, Pool, Process
from tocsin_console.model import presence

log = structlog.get_logger()
routes = APIRouter(tags=["sessions"])

_PATIENCE_S = 2


@routes.put("/me/presence", status_code=204)
async def attend_seat(
    actor: Dispatcher, request: Request, centre: OwnCentre, host: Process, db: Pool
) -> None:
    """Your seat counts as attended for the next 30 s. Without a seat here, nothing changes."""
    if all(each.id != actor.seat for each in centre.dispatchers):
        return
    by_token = request.state.via == "token"
    session = f"token {actor.name}" if by_token else digest_of(request.cookies[COOKIE])
    until = host.clock() + presence.LEASE
    await presence.renew(db, centre.id, actor.seat, session, name=actor.name, until=until)
    await _tell_assigner(host, centre.id, actor.seat, until)


async def leave_seats(host: Host, secret: str) -> None:
    """For a session that is ending."""
    for centre, seat, until in await presence.leave(host.pool(), digest_of(secret), host.clock()):
        await _tell_assigner(host, centre, seat, until)


async def _tell_assigner(host: Host, centre: str, seat: str, until: datetime) -> None:
    """If the broker is down, the next renewal mends it, or the last one runs out."""
    attended = SeatAttended(dispatcher=seat, until=until)
    try:
        async with asyncio.timeout(_PATIENCE_S):
            await host.publish(Event.first("console", centre, attended, host.clock()))
    except Exception as error:
        log.warning("the assigner was not told who is at a seat", **describe(error))
