"""Records the installed Tocsin into a folder. `compatibility.record` runs it on a release."""

import asyncio
import json
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from aiokafka import AIOKafkaProducer

from compatibility.releases import BACKUP, STORED, SURFACE, save
from compatibility.stored import servers, shift
from compatibility.stored.user import User, switchboard, wait_for
from compatibility.surface import KINDS
from tocsin_cli.stack import running
from tocsin_common.settings import Settings

#: For the events that commands do not wait for, such as the counts of people.
_SETTLING_S = 5


def record(folder: Path, scratch: Path) -> None:
    save(folder / SURFACE, {name: kind.describe() for name, kind in KINDS.items()})
    data, centre = scratch / "stack", scratch / "centre.yaml"
    with switchboard() as (address, calls):
        template = Path(__file__).with_name("centre.yaml").read_text()
        centre.write_text(template.replace("SWITCHBOARD", address))
        with running(data, [centre]) as stack:
            user = User(stack, {})
            shift.play(user, address, calls)
            time.sleep(_SETTLING_S)
            answers = {question: user.ask(question) for question in shift.questions(user)}
    with running(data, [centre], ["intake", "classifier"]) as stack:
        _publish(stack.settings, shift.TYPED)
        wait_for(lambda: _is_typed(stack.settings))
    with running(data, [centre], []) as stack:
        _publish(stack.settings, shift.UNREAD)
        User(stack, {}).run("backup", str(folder / BACKUP))
        stored = {
            "ended": time.time(),
            "switchboard": address,
            "centre": centre.read_text(),
            "secrets": user.secrets,
            "answers": answers,
            "database": servers.dump_database(stack.settings),
            "topics": asyncio.run(servers.dump_topics(stack.settings)),
        }
    (folder / BACKUP).chmod(0o644)
    # `tocsin status` names the stack's folder.
    save(folder / STORED, json.loads(json.dumps(stored).replace(str(scratch), "SCRATCH")))


def _publish(settings: Settings, alarm: object) -> None:
    async def publish() -> None:
        async with AIOKafkaProducer(bootstrap_servers=settings.kafka) as producer:
            await producer.send_and_wait("tocsin.alarms.in", json.dumps(alarm).encode())

    asyncio.run(publish())


def _is_typed(settings: Settings) -> bool:
    records = asyncio.run(servers.dump_topics(settings))["records"]
    return any(r["topic"] == "tocsin.typed" and shift.TYPED["text"] in r["value"] for r in records)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        record(Path(sys.argv[1]), Path(scratch))
