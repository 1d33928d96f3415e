"""Incidents and messages for the router's tests, and a net with a clock that the test moves."""

from datetime import timedelta
from itertools import count

from tests.support.rig import START
from tocsin_common.centre.radio import Radio
from tocsin_common.events.incidents import MessageLogged
from tocsin_common.events.radio import MessageSent
from tocsin_common.model import Incident, Message, MessageTyping
from tocsin_common.structure import Structure
from tocsin_language.radio import read_radio
from tocsin_router.net import Moment, Net

_ids = count(1)


def incident(number=1, **fields):
    usual = {"services": ("fire",), "urgency": 3, "raised_at": START}
    return Incident(id=f"c-{number}", number=number, **{**usual, **fields})


def logged(
    type,
    minute=0,
    of=1,
    text="E4 AT SCENE",
    criticality=2,
    kind="",
    police=False,
    **message,
):
    """A message at this minute after START, of an incident or of the one with this number."""
    of = incident(of) if isinstance(of, int) else of
    at = START + timedelta(minutes=minute)
    structure = Structure(source="anyone", target="dispatch", access="all")
    return MessageLogged(
        incident=of,
        message=Message(id=f"m-{next(_ids)}", incident=of.id, at=at, text=text, **message),
        typing=MessageTyping(
            type=type,
            kind=kind,
            criticality=criticality,
            police=police,
            structure=structure,
            radio=read_radio(text, 5),
        ),
    )


class Air:
    """Drives a net. All that it tells collects in `events`. It raises only if the plan says so."""

    def __init__(self, **plan):
        self.net = Net(Radio(**{"unanswered": {"after": "365d"}, **plan}))
        self.now = START
        self.events = []

    def give(self, each):
        self.events += self.net.queue(each.incident, each.message, each.typing, Moment(self.now))
        return self.events[-1]

    def say(self, *args, **fields):
        """Queues `logged(...)`, and returns its `message.queued`."""
        return self.give(logged(*args, **fields))

    def close(self, number):
        self.events += self.net.close(incident(number, status="closed"))

    def merge(self, number, into):
        absorbed = incident(number, status="merged")
        self.events += self.net.merge(absorbed, incident(into), Moment(self.now))

    def run(self, seconds=10**6):
        """Moves the clock, and returns what went on the air."""
        before, end = len(self.events), self.now + timedelta(seconds=seconds)
        while (due := self.net.next_due(self.now)) is not None and due <= end:
            self.now = due
            self.events += [event for event, _ in self.net.raise_unanswered(due)]
            self.events += [order for order, _ in self.net.transmit(due)]
        self.now = end
        return self.events[before:]

    def told(self, kind):
        return [each for each in self.events if isinstance(each, kind)]

    def sent(self, queued):
        (sent,) = [each for each in self.told(MessageSent) if each.message == queued.message]
        return sent


def end_of(order):
    return order.start + timedelta(seconds=order.airtime_s)
