"""`tocsin topics` and `tocsin acls`: preparing an outside Kafka."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Annotated

import typer
from aiokafka.errors import KafkaError, UnknownTopicOrPartitionError
from pydantic import ValidationError

from tocsin_cli.acls import Grant, apply_grants, grants, principal_of
from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail, print_rows, say
from tocsin_common.broker import ensure_topics
from tocsin_common.environment import explain
from tocsin_common.settings import Settings


def topics() -> None:
    """Create the topics that are missing from the Kafka in TOCSIN_KAFKA."""
    _administer(create_topics)
    say("Tocsin's topics exist. Those that were there before are unchanged.")


def acls(
    service: Annotated[
        list[str] | None,
        typer.Option(metavar="USER", help="A user that services sign in as; may be repeated."),
    ] = None,
    integrator: Annotated[
        list[str] | None,
        typer.Option(metavar="USER", help="A user that sends alarms; may be repeated."),
    ] = None,
    create: Annotated[bool, typer.Option("--create", help="Let services create topics.")] = False,
    apply: Annotated[
        bool, typer.Option("--apply", help="Also add them to the Kafka in TOCSIN_KAFKA.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Print the ACLs that Kafka's users need. An integrator may only write the .in topics."""
    services, integrators = service or [], integrator or []
    if not (services or integrators):
        fail("name a user with --service or --integrator", WRONG_USAGE)
    if both := set(map(principal_of, services)) & set(map(principal_of, integrators)):
        fail(f"{min(both)} cannot be both a service and an integrator", WRONG_USAGE)
    wanted = list(grants(services, integrators, create))
    if apply:
        _administer(lambda settings: apply_grants(settings, wanted))
    print_rows((grant._asdict() for grant in wanted), Grant._fields, as_json, "")
    say("Applied." if apply else "Nothing was changed: add --apply.")


async def create_topics(settings: Settings) -> None:
    """Also waits for the moment that a broker needs to learn of a new topic."""
    for _ in range(50):
        try:
            return await ensure_topics(settings)
        except UnknownTopicOrPartitionError:
            await asyncio.sleep(0.2)
    return await ensure_topics(settings)


def _administer(work: Callable[[Settings], Awaitable[None]]) -> None:
    async def run() -> None:
        await work(Settings())

    try:
        asyncio.run(run())
    except ValidationError as error:
        fail(explain(error), WRONG_USAGE)
    except (KafkaError, ValueError) as error:
        fail(str(error))
