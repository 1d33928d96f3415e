"""The events that tell whether a line waits for an answer."""

from typing import Any, Literal

from tocsin_common.events.radio import MessageLapsed, MessageMarked, MessageUnanswered, RadioEvent
from tocsin_router.calls import Call


def _where(call: Call) -> dict[str, Any]:
    where = {"incident": call.incident, "logged_in": call.logged_in}
    return {**where, "channel": call.channel, "message": call.id}


def about(call: Call) -> dict[str, Any]:
    return {**_where(call), "message_type": call.type, "raises": call.raises, "said_at": call.at}


def marked(
    call: Call, state: Literal["answered", "waiting", "asks-nothing"], by: str, why: str
) -> MessageMarked:
    return MessageMarked(**_where(call), state=state, by=by, why=why)


def unanswered(call: Call, why: str = "") -> MessageUnanswered:
    why = why or (
        f"{call.type} {call.id} has NO ANSWER after {call.raises} raises: reach them another way"
    )
    return MessageUnanswered(**about(call), loud=not call.drill, why=why)


def lapsed(call: Call, into: str) -> list[RadioEvent]:
    why = f"{call.type} {call.id} now waits for its answer in {into}"
    return [MessageLapsed(**about(call), why=why)] if call.overdue else []
