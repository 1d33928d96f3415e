"""One thing to be said on a channel: its words on the air, and how long they take."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

from tocsin_common.centre.radio import Airtime
from tocsin_common.events.radio import Traffic
from tocsin_common.model import MessageType

MAYDAY = 5
URGENT = 4

#: Counting characters, not words, gives long codes and numbers the time that they take.
_CHARACTERS_PER_WORD = 6
_CUT_MARK = "... The rest is in the log."


@dataclass(frozen=True, slots=True)
class Origin:
    """The message that a transmission carries."""

    id: str
    type: MessageType
    sender: str | None = None
    #: Whether the message has had its own transmission, and is now raised again.
    repeat: bool = False


@dataclass(slots=True)
class Transmission:
    """A message or an announcement. It is stored as it stands: add only optional fields."""

    incident: str
    number: int
    drill: bool
    channel: int
    traffic: tuple[Traffic, ...]
    criticality: int
    text: str
    queued_at: datetime
    #: None for an announcement.
    message: Origin | None = None
    #: Whether its incident did not have the channel to itself when it was queued.
    shared: bool = False
    trace: str = ""
    #: Its place in the order of queueing, over all channels.
    serial: int = 0
    #: The serials that have to end before it may start.
    after: tuple[int, ...] = ()
    #: For an announcement, the highest criticality that waits for it.
    holds_up_to: int = 0
    #: Once it is on the air: when it ends, and whether its wait put it before a more critical one.
    ends_at: datetime | None = None
    aged: bool = False


class Speech(NamedTuple):
    text: str
    airtime: timedelta
    cut: bool


def speak(transmission: Transmission, numbered: bool, pace: Airtime) -> Speech:
    """Text is cut at the longest airtime, since even a mayday waits for what is on the air."""
    text = " ".join(transmission.text.split())
    if numbered:
        text = f"Incident {transmission.number}: {text}"
    if transmission.drill:
        text = f"DRILL. {text}"
    per_second = pace.words_per_minute * _CHARACTERS_PER_WORD / 60
    room = int((pace.longest - pace.key_up).total_seconds() * per_second)
    if cut := len(text) > room:
        text = text[: room - len(_CUT_MARK)] + _CUT_MARK
    return Speech(text, pace.key_up + timedelta(seconds=round(len(text) / per_second, 3)), cut)
