"""The second reader's part in the preview of a call."""

import asyncio

from tocsin_common.model import Alarm, Typing
from tocsin_console.model.readings import ReaderHealth
from tocsin_language.meaning import with_opinion, worth_reading
from tocsin_language.reader_process import NotReadError, ReaderProcess

#: The call-taker is waiting for what to tell the caller.
_PATIENCE_S = 1.0


async def with_second_opinion(
    reader: ReaderProcess, centre: str, alarm: Alarm, typing: Typing
) -> tuple[Typing, ReaderHealth]:
    """The typing is the rules' alone unless the reader's state is `reading`."""
    try:
        if worth_reading(alarm, typing):
            async with asyncio.timeout(_PATIENCE_S):
                typing = with_opinion(typing, await reader.opinion(centre, alarm), alarm)
    except TimeoutError:
        return typing, ReaderHealth(state="behind", why=reader.why or "it has not answered yet")
    except NotReadError as error:
        state = "off" if reader.state == "off" else "unavailable"
        return typing, ReaderHealth.model_validate({"state": state, "why": str(error)})
    return typing, ReaderHealth(state="reading", why="")
