"""A command's link to a running Tocsin: it publishes to Kafka and reads the console's tables."""

import asyncio
import getpass
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import TypeVar

import asyncpg
from aiokafka.errors import KafkaError

from tocsin_cli.output import WRONG_USAGE, fail
from tocsin_cli.stack import NotRunningError, connect
from tocsin_common.broker import Publisher
from tocsin_common.centre import Centre, CentreFileError, load_centres
from tocsin_common.clock import wall_clock
from tocsin_common.database import open_pool
from tocsin_common.events import Event
from tocsin_common.events.commands import Command, CommandDecided
from tocsin_common.settings import Settings
from tocsin_console.model.incidents import View, find_incident
from tocsin_console.model.outcomes import decision_on

T = TypeVar("T")

#: How long a command waits for a sign of progress.
PATIENCE_S = 60


class Link:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.publisher = Publisher(settings)
        self._pool: asyncpg.Pool | None = None

    async def __aenter__(self) -> "Link":
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.publisher.close()
        if self._pool is not None:
            self._pool.terminate()

    async def db(self) -> asyncpg.Pool:
        if self.settings.database is None:
            fail("set TOCSIN_DATABASE to a postgresql:// address", WRONG_USAGE)
        if self._pool is None:
            self._pool = await open_pool(self.settings, "console", size=2)
        return self._pool

    def centres(self) -> dict[str, Centre]:
        return load_centres(self.settings.centres)

    async def incident(self, name: str) -> View:
        try:
            return await find_incident(await self.db(), name)
        except LookupError as error:
            fail(str(error))

    async def until(self, found: Callable[[asyncpg.Pool], Awaitable[T | None]], what: str) -> T:
        """Asks the read model until it has an answer."""
        deadline = time.monotonic() + PATIENCE_S
        while not (answer := await found(await self.db())):
            if time.monotonic() > deadline:
                fail(f"{what} was sent, but has no result in {PATIENCE_S} s; see `tocsin status`")
            await asyncio.sleep(0.05)
        return answer

    async def decide(self, centre: str, command: Command) -> CommandDecided:
        """Returns once it has taken effect, or is refused."""
        event = Event.first("cli", centre, command, wall_clock())
        await self.publisher.publish(event)
        return await self.until(lambda db: decision_on(db, event.id), "the command")

    async def command(self, centre: str, command: Command) -> CommandDecided:
        """Like `decide`, but a refusal ends the program with its reason."""
        decision = await self.decide(centre, command)
        if not decision.accepted:
            fail(decision.why)
        return decision


def user() -> str:
    """Who runs the command, for the record."""
    with suppress(KeyError, OSError):
        return getpass.getuser()
    return "the command line"


def linked(work: Callable[[Link], Awaitable[T]]) -> T:
    """Does the work against the running Tocsin, or ends the program with the reason why not."""

    async def run() -> T:
        async with Link(connect()) as link:
            return await work(link)

    try:
        return asyncio.run(run())
    except (NotRunningError, CentreFileError) as error:
        fail(str(error))
    except KafkaError as error:
        fail(f"Kafka does not answer: {error}")
    except asyncpg.UndefinedTableError:
        fail("the console service has not run on this database yet")
    except BrokenPipeError:
        raise
    except (OSError, asyncpg.PostgresError, asyncpg.InterfaceError) as error:
        fail(f"PostgreSQL does not answer: {error}")
