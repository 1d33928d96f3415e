"""Tells the audit log of what a command did itself, without asking a service."""

from collections.abc import Sequence
from uuid import uuid4

from tocsin_cli.link import Link, user
from tocsin_common.clock import wall_clock
from tocsin_common.events import Event
from tocsin_common.events.commands import CommandDecided


async def audit(link: Link, action: str, about: str, centres: Sequence[str] = ()) -> None:
    """No centres means every centre."""
    served = link.centres()
    for centre in [each for each in centres if each in served] or served:
        done = CommandDecided(
            command=uuid4().hex, command_type=action, by=user(), accepted=True, about=about
        )
        await link.publisher.publish(Event.first("cli", centre, done, wall_clock()))
