"""The audit log: who did what. It holds names and ids, never what was said or typed."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field

from tocsin_common.database import Readable
from tocsin_common.events import Event
from tocsin_common.events.commands import CommandDecided
from tocsin_common.events.dead_letters import DeadLetterResent

Outcome = Literal["done", "refused", "failed"]


class Action(BaseModel):
    at: datetime
    who: str | None = Field(description="Null for someone who is not known.")
    role: str | None = None
    via: Literal["session", "token", "password", "oidc", "none", "command", "retention"]
    address: str | None = None
    centres: tuple[str, ...] = ()
    action: str = Field(description="A method and route, or the type of a command.")
    about: str | None = None
    outcome: Outcome = "done"
    status: int | None = Field(None, description="HTTP's.")


class AuditLine(Action):
    seq: int


def action_in(event: Event) -> Action | None:
    """A refusal's reason is left out, since it may quote what was typed."""
    outcome: Outcome = "done"
    match data := event.data:
        case CommandDecided():
            action, about = data.command_type, data.about
            outcome = "done" if data.accepted else "refused"
        case DeadLetterResent():
            action, about = "record.resend", data.letter
        case _:
            return None
    return Action(
        at=event.time,
        who=data.by,
        via="command",
        centres=(event.centre,),
        action=action,
        about=about,
        outcome=outcome,
    )


async def record(db: Readable, *actions: Action) -> None:
    names = list(Action.model_fields)
    marks = ", ".join(f"${n}" for n, _ in enumerate(names, 1))
    await db.executemany(
        f"INSERT INTO audit ({', '.join(names)}) VALUES ({marks})",
        [[_storable(getattr(each, name)) for name in names] for each in actions],
    )


async def lines_of(
    db: Readable,
    limits: Sequence[str],
    before: int | None,
    most: int,
    who: str | None = None,
    outcome: Outcome | None = None,
) -> list[AuditLine]:
    """Newest first, for a reader who is limited to these centres, or to none."""
    rows = await db.fetch(
        "SELECT * FROM audit WHERE (cardinality($1::text[]) = 0 OR centres && $1)"
        " AND ($2::bigint IS NULL OR seq < $2) AND ($4::text IS NULL OR who = $4)"
        " AND ($5::text IS NULL OR outcome = $5) ORDER BY seq DESC LIMIT $3",
        limits,
        before,
        most,
        _storable(who),
        outcome,
    )
    return [AuditLine.model_validate(dict(row)) for row in rows]


def _storable(value: object) -> object:
    if isinstance(value, str):
        return "".join(each if each.isprintable() else "\ufffd" for each in value[:300])
    return value
