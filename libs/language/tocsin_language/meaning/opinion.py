"""What the second reader thinks of an alarm, and what that may change. No model is needed here."""

import re

from pydantic import Field

from tocsin_common.model import Alarm, MergeLimits, ServiceName, Typing, Urgency, Value
from tocsin_language.words import shorten

#: An urgency from which a call counts as a threat to life.
THREAT = 4
_WORD = re.compile(r"[^\W\d_]+")


class Opinion(Value):
    """That an alarm tells of a threat to life."""

    urgency: Urgency
    services: tuple[ServiceName, ...] = ()
    keywords: tuple[str, ...] = Field((), description="Only where the kind of call is plain.")
    limits: dict[str, MergeLimits] = Field({}, description="Of those keywords with their own.")
    why: str = ""


def worth_reading(alarm: Alarm, typing: Typing) -> bool:
    """Whether an opinion could change this typing. It costs microseconds."""
    if alarm.urgency or typing.urgency == 5:
        return False
    return len(_WORD.findall(shorten(alarm.text or ""))) > 1


def with_opinion(typing: Typing, opinion: Opinion | None, alarm: Alarm) -> Typing:
    """The typing, raised. Nothing is lowered or removed, and what the sender stated stands.

    It is the same object if the opinion changes nothing.
    """
    if opinion is None or alarm.urgency or opinion.urgency <= typing.urgency:
        return typing
    services = typing.services
    if opinion.services and not alarm.services:
        known = [service for service in typing.services if service != "other"]
        services = tuple(dict.fromkeys([*known, *opinion.services]))
    return typing.model_copy(
        update={
            "urgency": opinion.urgency,
            "services": services,
            "keywords": tuple(dict.fromkeys([*typing.keywords, *opinion.keywords])),
            "limits": opinion.limits | typing.limits,
            "why": "; ".join(filter(None, [typing.why, opinion.why])),
        }
    )
