"""The demo from its first line to its last, on a stack that is running."""

import asyncio
import shlex
import socket
import sys
from pathlib import Path

import httpx

from tocsin_cli.demo import wildfire
from tocsin_cli.demo.narrator import TOLD_TOPICS, Narrator
from tocsin_cli.demo.phone import PracticePhone
from tocsin_cli.demo.routine import play_on
from tocsin_cli.demo.shift import play
from tocsin_cli.demo.stage import CENTRE, Stage
from tocsin_cli.link import Link
from tocsin_cli.output import print_json, say
from tocsin_cli.stack import LocalStack
from tocsin_common.broker import reading
from tocsin_console.access.accounts import Account, new_password, put_account

_VISITOR = Account(name="demo", role="administrator", centres=(CENTRE,), seat="fire-1")
_SUMMARY = {
    "incidents opened": "incident.opened",
    "repeat alarms merged": "alarm.merged",
    "assignments": "incident.assigned",
    "units dispatched": "unit.dispatched",
    "corrections paged": "crews.redirected",
    "roads closed": "road.closed",
    "conflicts settled": "negotiation.settled",
    "radio messages sent": "message.sent",
    "changes of channel": "channel.changed",
    "calls to reach a technician": "escalation.attempted",
    "public warnings approved": "bulletin.approved",
    "dead letters": "record.rejected",
}
_OWN_ALARM = '{"text": "smell of gas outside 520 Church Street"}'
_OWN_PAGE = {"X-Tocsin-Console": "1"}


async def show(
    stack: LocalStack, listener: socket.socket, speed: float, once: bool, as_json: bool
) -> None:
    narrator, password = Narrator(as_json), new_password()
    login = {"console_url": stack.url("console"), "name": _VISITOR.name, "password": password}
    async with (
        PracticePhone(listener, narrator.hear_page),
        httpx.AsyncClient(base_url=stack.url("console"), trust_env=False) as console,
        Link(stack.settings) as link,
        reading(stack.settings, *TOLD_TOPICS) as consumer,
    ):
        await put_account(await link.db(), _VISITOR, password)
        credentials = {"name": _VISITOR.name, "password": password}
        await console.post("/login", json=credentials, headers=_OWN_PAGE, timeout=60)
        if as_json:
            print_json(login)
        _say_login(login)
        await consumer.seek_to_end()
        following = asyncio.create_task(narrator.follow(consumer))
        try:
            stage = Stage(link, console, narrator, speed)
            await play(stage)
            pages = await wildfire.play(stage, stack.url("warner"))
            narrator.scene("Summary")
            for what, kind in _SUMMARY.items():
                narrator.tell("total", f"{what}: {narrator.counts[kind]}")
            for what, address in pages.items():
                narrator.tell("open", f"{what}: {address}")
            _say_how_to_send(None if once else stack.data_dir)
            if not once:
                _say_login(login)
                say("Calls go on coming in. Ctrl-C stops the demo.")
                await asyncio.sleep(10 * stage.beat_s)
                await play_on(stage)
        finally:
            following.cancel()


def _say_login(login: dict[str, str]) -> None:
    say("\nConsole: {console_url}  name: {name}  password: {password}".format(**login), "bold")


def _say_how_to_send(running_in: Path | None) -> None:
    program = Path(sys.executable).with_name("tocsin")
    if program.is_relative_to(Path.cwd()):
        program = program.relative_to(Path.cwd())
    tocsin = shlex.quote(str(program)) if program.exists() else "tocsin"
    say("\nTo send an alarm of your own:", "bold")
    if running_in:
        say(f"  export TOCSIN_DATA_DIR={shlex.quote(str(running_in))}")
    else:
        say(f"  {tocsin} up --detach")
    say(f"  echo '{_OWN_ALARM}' | {tocsin} send - --wait")
    say(f"  {tocsin} incidents")
