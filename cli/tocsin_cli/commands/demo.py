"""`tocsin demo`: starts a stack and plays a scripted shift on it."""

import asyncio
import signal
import socket
import tempfile
from collections.abc import Coroutine
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Annotated

import typer

from tocsin_cli.demo.show import show
from tocsin_cli.output import JsonFlag, fail, say
from tocsin_cli.stack import StackError, running
from tocsin_common.settings import Settings

_STOPS = (signal.SIGTERM, signal.SIGHUP)


def demo(
    once: Annotated[bool, typer.Option("--once", help="Stop after the scripted minute.")] = False,
    speed: Annotated[float, typer.Option(min=0.1, help="Play this many times as fast.")] = 1,
    as_json: JsonFlag = False,
) -> None:
    """Start a stack and play a shift, until stopped. Only TOCSIN_DATA_DIR keeps its data."""
    from tocsin_cli.demo.setting import write_centre  # It loads shapely, which `--help` need not.

    for each in _STOPS:
        signal.signal(each, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as held:
        scratch = Path(held.enter_context(tempfile.TemporaryDirectory(prefix="tocsin-demo-")))
        listener = held.enter_context(socket.create_server(("127.0.0.1", 0)))
        centre = write_centre(scratch, f"http://127.0.0.1:{listener.getsockname()[1]}")
        say("Starting Kafka, PostgreSQL and the services.")
        try:
            stack = held.enter_context(running(Settings().data_dir or scratch, [centre]))
        except StackError as error:
            fail(str(error))
        asyncio.run(until_stopped(show(stack, listener, speed, once, as_json)))


async def until_stopped(work: Coroutine[None, None, None]) -> None:
    """A signal cancels the work. Raised as an exception, it would strike whichever task ran."""
    loop, task = asyncio.get_running_loop(), asyncio.create_task(work)
    before = {
        each: signal.signal(each, lambda *_: loop.call_soon_threadsafe(task.cancel))
        for each in _STOPS
    }
    try:
        with suppress(asyncio.CancelledError):
            await task
    finally:
        for each, handler in before.items():
            signal.signal(each, handler)
