"""`tocsin demo`: starts a stack and plays a scripted shift on it."""

import asyncio
import shlex
import socket
import sys
import tempfile
from contextlib import ExitStack
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Annotated

import typer

from tocsin_cli.demo.narrator import TOLD_TOPICS, Narrator
from tocsin_cli.demo.phone import PracticePhone
from tocsin_cli.demo.shift import play
from tocsin_cli.demo.stage import Stage
from tocsin_cli.link import Link
from tocsin_cli.output import JsonFlag, fail, say
from tocsin_cli.stack import StackError, running
from tocsin_common.broker import reading
from tocsin_common.settings import Settings

_SUMMARY = {
    "incidents opened": "incident.opened",
    "repeat alarms merged": "alarm.merged",
    "assignments": "incident.assigned",
    "radio messages sent": "message.sent",
    "changes of channel": "channel.changed",
    "calls to reach a technician": "escalation.attempted",
    "dead letters": "record.rejected",
}
_OWN_ALARM = '{"text": "smell of gas in the street", "lat": 38.88, "lon": -77.1}'


def demo(
    speed: Annotated[float, typer.Option(min=0.1, help="Play this many times as fast.")] = 1,
    as_json: JsonFlag = False,
) -> None:
    """Start a stack and play a shift of about a minute. Only TOCSIN_DATA_DIR keeps its data."""
    with ExitStack() as held:
        scratch = Path(held.enter_context(tempfile.TemporaryDirectory(prefix="tocsin-demo-")))
        listener = held.enter_context(socket.create_server(("127.0.0.1", 0)))
        folder = Settings().data_dir or scratch
        template = Template(files("tocsin_cli.demo").joinpath("centre.yaml").read_text("utf-8"))
        centre = scratch / "demo.yaml"
        centre.write_text(
            template.substitute(phone=f"http://127.0.0.1:{listener.getsockname()[1]}")
        )
        say("Starting Kafka, PostgreSQL and the services.")
        try:
            stack = held.enter_context(running(folder, [centre]))
        except StackError as error:
            fail(str(error))
        asyncio.run(_play(stack.settings, listener, speed, as_json))
    _say_what_next()


async def _play(settings: Settings, listener: socket.socket, speed: float, as_json: bool) -> None:
    narrator = Narrator(as_json)
    async with (
        PracticePhone(listener),
        Link(settings) as link,
        reading(settings, *TOLD_TOPICS, auto_offset_reset="latest") as consumer,
    ):
        await consumer.seek_to_end()
        following = asyncio.create_task(narrator.follow(consumer))
        try:
            await play(Stage(link, narrator, speed))
        finally:
            following.cancel()
    narrator.scene("Summary")
    for what, kind in _SUMMARY.items():
        narrator.tell("total", f"{what}: {narrator.counts[kind]}")


def _say_what_next() -> None:
    program = Path(sys.executable).with_name("tocsin")
    if program.is_relative_to(Path.cwd()):
        program = program.relative_to(Path.cwd())
    tocsin = shlex.quote(str(program)) if program.exists() else "tocsin"
    say("\nTo send an alarm of your own:", "bold")
    say(f"  {tocsin} up --detach")
    say(f"  echo '{_OWN_ALARM}' | {tocsin} send - --wait")
    say(f"  {tocsin} timeline 1")
    say(f"  {tocsin} down")
