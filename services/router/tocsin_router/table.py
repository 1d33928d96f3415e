"""Which kind of channel a message needs, by its type and its incident's age."""

import re
from collections.abc import Iterable
from datetime import timedelta
from typing import Literal

from tocsin_common.centre.radio import Radio
from tocsin_common.events.radio import Phase, Traffic
from tocsin_common.model import Message, MessageTyping

Need = Literal["initial", "dispatch", "police", "operations", "second"]

FUNCTION = "function:"

AT_ALL_TIMES: dict[Traffic, Need] = {
    "initial": "initial",
    "request": "dispatch",
    "police": "police",
}
_BY_PHASE: dict[Phase, dict[Traffic, Need]] = {
    "early": {"notification": "dispatch", "response": "operations", "update": "second"},
    "middle": {"notification": "operations", "response": "operations", "update": "operations"},
    "late": {"notification": "dispatch", "response": "dispatch", "update": "operations"},
}


def phase_at(age: timedelta, plan: Radio) -> Phase:
    """Both limits belong to the middle phase. A message older than the first alarm is early."""
    if age < plan.early_until:
        return "early"
    return "middle" if age <= plan.late_after else "late"


def traffic_of(typing: MessageTyping) -> Traffic:
    """A request for the police is still a request: it is dispatch that has to act on it."""
    if typing.type == "notification" and typing.kind == "initial":
        return "initial"
    if typing.police and typing.type != "request":
        return "police"
    return typing.type


def need_of(traffic: Traffic, phase: Phase) -> Need:
    return AT_ALL_TIMES.get(traffic) or _BY_PHASE[phase][traffic]


def lone_channel(need: Need, plan: Radio) -> int:
    """The channel that an incident gets when it has the net to itself."""
    if need == "operations":
        return plan.channels.operations[0]
    if need == "second":
        return plan.channels.operations[:2][-1]
    channel: int = getattr(plan.channels, need)
    return channel


def function_of(message: Message, typing: MessageTyping, functions: Iterable[str]) -> str | None:
    """The first of these functions that the message is about, or that sent it."""
    about = typing.radio.functions if typing.radio else ()
    for name in functions:
        words = f"{message.sender or ''}\n{message.text}"
        if name in about or re.search(rf"\b{re.escape(name)}\b", words, re.IGNORECASE):
            return name
    return None
