"""How a route asks the service that owns a thing to change it, and learns the decision."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import asyncpg

from tocsin_common.api import ProblemError, unavailable
from tocsin_common.centre import Centre
from tocsin_common.events import Event
from tocsin_common.events.commands import Command, CommandDecided
from tocsin_common.events.tokens import TokenChanged
from tocsin_common.runtime import Host
from tocsin_console.model.outcomes import decision_on

PATIENCE_S = 15.0
OUTAGES = (
    asyncpg.PostgresConnectionError,
    asyncpg.OperatorInterventionError,
    asyncpg.InterfaceError,
)


@contextmanager
def reading() -> Iterator[None]:
    """Turns an outage of the read model into a 503."""
    try:
        yield
    except OUTAGES as error:
        raise unavailable("PostgreSQL does not answer") from error


def centre_for(host: Host, token: TokenChanged, id: str | None) -> Centre:
    """The centre that a request names, or else the only one that its token covers."""
    own = [
        each for each in host.centres.values() if token.covers(each.id) and id in (None, each.id)
    ]
    if not own:
        raise ProblemError(404, "the token covers no such centre")
    if len(own) > 1:
        raise ProblemError(422, f"add `centre`, one of {', '.join(each.id for each in own)}")
    return own[0]


async def decide(host: Host, centre: str, command: Command) -> CommandDecided:
    """Sends the command, and returns once the read model shows its effects. A refusal is a 409.

    With no decision in time it is a 504, and the command still stands.
    """
    event = Event.first("console", centre, command, host.clock())
    await host.publish(event)
    decision = None
    with suppress(TimeoutError):
        async with asyncio.timeout(PATIENCE_S):
            while decision is None:
                await asyncio.sleep(0.05)
                with suppress(OSError, *OUTAGES):
                    decision = await decision_on(host.pool(), event.id)
    if decision is None:
        detail = (
            f"the command was sent and may yet take effect, but is undecided after {PATIENCE_S:g} s"
        )
        raise ProblemError(504, detail, command=event.id)
    if not decision.accepted:
        raise ProblemError(409, decision.why, command=event.id, accepted=False)
    return decision
