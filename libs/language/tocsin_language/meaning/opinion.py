"""What the second reader thinks of an alarm, and what that may change. No model is needed here."""

from pydantic import Field

from tocsin_common.model import Alarm, MergeLimits, ServiceName, Typing, Urgency
from tocsin_common.value import Value
from tocsin_language.meaning.speech import is_plainly_a_call_type, said

#: An urgency from which a call counts as a threat to life.
THREAT = 4


class Opinion(Value):
    """That an alarm tells of a threat to life."""

    urgency: Urgency
    services: tuple[ServiceName, ...] = ()
    keywords: tuple[str, ...] = Field((), description="Only where the kind of call is plain.")
    limits: dict[str, MergeLimits] = Field({}, description="Of those keywords with their own.")
    why: str = ""


def worth_reading(alarm: Alarm, typing: Typing) -> bool:
    """Whether to ask the second reader at all. It costs microseconds."""
    if alarm.urgency and alarm.urgency < THREAT:
        return False
    if typing.keywords and (alarm.urgency or typing.urgency == 5):
        return False
    text = said(alarm)
    return bool(text) and not (typing.keywords and is_plainly_a_call_type(text))


def with_opinion(typing: Typing, opinion: Opinion | None, alarm: Alarm) -> Typing:
    """The typing, raised. Nothing is lowered, and what the sender stated stands.

    It is the same object if the opinion changes nothing.
    """
    if opinion is None or (alarm.urgency and alarm.urgency < THREAT):
        return typing
    urgency = alarm.urgency or max(typing.urgency, opinion.urgency)
    services = typing.services if alarm.services else _services(typing, opinion)
    keywords = tuple(dict.fromkeys([*typing.keywords, *opinion.keywords]))
    if (urgency, services, keywords) == (typing.urgency, typing.services, typing.keywords):
        return typing
    is_typed = services != ("other",)
    return typing.model_copy(
        update={
            "urgency": urgency,
            "services": services,
            "keywords": keywords,
            "limits": {
                name: each for name, each in opinion.limits.items() if name not in typing.keywords
            }
            | typing.limits,
            "flags": tuple(f for f in typing.flags if not (is_typed and f.code == "untyped")),
            "why": "; ".join(filter(None, [typing.why, opinion.why])),
        }
    )


def _services(typing: Typing, opinion: Opinion) -> tuple[ServiceName, ...]:
    found = [service for service in typing.services if service != "other"]
    return tuple(dict.fromkeys([*found, *opinion.services])) or typing.services
