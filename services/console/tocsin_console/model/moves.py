"""Moves the rows of a log line, or of a chain of calls, from one incident to another."""

from tocsin_common.database import Db
from tocsin_common.events.escalations import EscalationMoved
from tocsin_common.events.incidents import MessageMoved


async def move_line(db: Db, moved: MessageMoved) -> None:
    """It keeps its place in the order of lines, and the name under which it was sent."""
    line = moved.message.id, moved.incident.id
    # The router may have told of it there, after an earlier move away.
    await db.execute("DELETE FROM messages WHERE id = $1 AND incident = $2 AND doc IS NULL", *line)
    await db.execute(
        "UPDATE messages SET incident = $2, doc = $4,"
        " first_logged_in = coalesce(first_logged_in, $3) WHERE id = $1 AND incident = $3",
        *(*line, moved.origin, moved.message.model_dump_json()),
    )


async def return_chain(db: Db, moved: EscalationMoved) -> None:
    """The calls that it made while the two were one go back with it, and so does their upshot."""
    chain = moved.incident, moved.previous, moved.escalation
    told = "SELECT event FROM timeline WHERE incident = $2 AND data ->> 'escalation' = $3"
    await db.execute(
        "DELETE FROM latest_events WHERE incident = $1 AND (matter, about) IN"
        f" (SELECT matter, about FROM latest_events WHERE incident = $2 AND event IN ({told}))",
        *chain,
    )
    await db.execute(
        f"UPDATE latest_events SET incident = $1 WHERE incident = $2 AND event IN ({told})", *chain
    )
    await db.execute(
        "UPDATE timeline SET incident = $1"
        " WHERE incident = $2 AND type LIKE 'escalation.%' AND data ->> 'escalation' = $3",
        *chain,
    )
