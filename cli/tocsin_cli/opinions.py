"""Waits for the second reader's opinions on alarms that were sent, but not for a dead reader."""

import asyncio
import time
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from tocsin_common.clock import wall_clock
from tocsin_common.database import Readable
from tocsin_console.model import readings

_BATCH = 1000
#: How long the reader may make no progress, by its state. A first start prepares its examples.
_PATIENCE_S = {"starting": 60, "reading": 15}


class Unread(NamedTuple):
    alarms: int
    why: str


async def wait_for_opinions(db: Readable, centre: str, keys: Iterable[str]) -> Unread | None:
    """The read model must already show the alarms. None once it shows every opinion."""
    waiting, moved_at = dict.fromkeys(keys), time.monotonic()
    while head := list(islice(waiting, _BATCH)):
        left = await readings.unread(db, centre, head)
        for key in set(head) - left:
            del waiting[key]
            moved_at = time.monotonic()
        if not left:
            continue
        state = await readings.reported_state(db, centre) or "starting"
        if time.monotonic() - moved_at > _PATIENCE_S.get(state, 2):
            health = await readings.reader_health(db, centre, wall_clock())
            left = await readings.unread(db, centre, list(waiting))
            return Unread(len(left), health.why or "it makes no progress")
        await asyncio.sleep(0.1)
    return None
