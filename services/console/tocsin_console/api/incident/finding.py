"""The incident that a route is about, and what all commands about it share."""

from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import Depends
from pydantic import BaseModel, ConfigDict, Field

from tocsin_common.api import ProblemError
from tocsin_common.centre import Centre
from tocsin_common.events.commands import AsSeen, Command, CommandDecided
from tocsin_common.model import Incident
from tocsin_common.runtime import Host
from tocsin_console.access.actors import Actor
from tocsin_console.api.commanding import decide
from tocsin_console.api.guard import Dispatcher, Pool, Process, Staff
from tocsin_console.model.incident_file import incident_named

STORABLE = r"^[^\x00]*$"
Name = Annotated[str, Field(min_length=1, max_length=1000, pattern=STORABLE)]

NOT_FOUND: dict[int | str, dict[str, Any]] = {
    404: {"description": "Your centres have no such incident."}
}
DECISIONS: dict[int | str, dict[str, Any]] = NOT_FOUND | {
    409: {"description": "The owner refused. `detail` gives the reason."},
    504: {"description": "It was sent and may yet take effect, but there is no decision."},
}


class Wish(BaseModel):
    """The body of a command. It cannot say who asks: that is always the actor."""

    model_config = ConfigDict(extra="forbid")

    why: str = Field("", max_length=500, pattern=STORABLE, description="For the timeline.")
    based_on: tuple[AsSeen, ...] = Field(
        (), max_length=200, description="What you saw. If that has changed, this is refused."
    )


@dataclass(frozen=True)
class Found:
    host: Host
    actor: Actor
    centre: Centre
    incident: Incident

    async def command(
        self, kind: type[Command], wish: Wish | None, **fields: object
    ) -> CommandDecided:
        """The wish's fields are the command's, unless `fields` replaces them."""
        given = {"incident": self.incident.id} | (wish.model_dump() if wish else {}) | fields
        command = kind.model_validate(given | {"by": self.actor.name})
        return await decide(self.host, self.centre.id, command)


async def _find(id: str, actor: Staff, host: Process, db: Pool) -> Found:
    found = await incident_named(db, id)
    if found is None or found[0] not in actor.centres:
        raise ProblemError(404, f"there is no incident {id[:100]!r}")
    return Found(host, actor, actor.centres[found[0]], found[1])


ToRead = Annotated[Found, Depends(_find)]


async def _find_to_dispatch(_: Dispatcher, found: ToRead) -> Found:
    return found


ToDispatch = Annotated[Found, Depends(_find_to_dispatch)]
