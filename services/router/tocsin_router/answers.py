"""Which message a COPY or a response answers, and which messages still wait for an answer."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any, Literal

from tocsin_common.centre.radio import Unanswered
from tocsin_common.events.radio import (
    MessageLapsed,
    MessageLinked,
    MessageRaised,
    MessageUnanswered,
    RadioEvent,
    Traffic,
)
from tocsin_common.model import Message, MessageType, MessageTyping

#: Without a name in common, an answer has to come within this time.
_RECENT = timedelta(minutes=10)
#: How many of an incident's messages are kept, besides those that wait for an answer.
_KEPT = 100
#: How many are searched for the one that is answered.
_SEARCHED = 500
_BARE_COPY_WORDS = 4


@dataclass(slots=True)
class Call:
    """A message that can be answered. It is stored as it stands: add only optional fields."""

    incident: str
    id: str
    type: MessageType
    at: datetime
    sender: str | None
    text: str
    criticality: int
    channel: int
    traffic: Traffic
    #: The agencies, units and resources that it names, each with whether it is a particular one.
    names: dict[str, bool]
    drill: bool = False
    trace: str = ""
    serial: int = 0
    #: The serial of its latest transmission.
    transmission: int = 0
    answered: bool = False
    copied_by: list[str | None] = field(default_factory=list)
    due: datetime | None = None
    raises: int = 0
    #: Whether raising it is over, and it is left with the dispatcher.
    overdue: bool = False

    @property
    def asks(self) -> bool:
        return self.type in ("notification", "request") and self.traffic != "initial"


def names_in(message: Message, typing: MessageTyping) -> dict[str, bool]:
    """Who asks is left out: a unit's own later status does not answer its request."""
    if typing.structure is None:
        return {}
    speakers = {typing.structure.source.casefold(), (message.sender or "").casefold()}
    return {
        each.name: each.kind == "agency" or any(map(str.isdigit, each.name))
        for each in typing.structure.elements
        if each.kind in ("agency", "responder", "resource")
        and (typing.type == "response" or each.name.casefold() not in speakers)
    }


class Answers:
    def __init__(self, limits: Unanswered, calls: Iterable[Call] = ()) -> None:
        #: What changed, by serial, for a store to take away. None is one that is forgotten.
        self.unsaved: dict[int, Call | None] = {}
        self._limits = limits
        self._serial = 0
        self._calls: dict[str, list[Call]] = defaultdict(list)
        self._dues: list[tuple[datetime, int, Call]] = []
        for call in sorted(calls, key=lambda each: each.serial):
            self._enter(call)

    def hear(self, call: Call, typing: MessageTyping, now: datetime | None) -> list[RadioEvent]:
        """Links it to what it answers, and keeps it. With no `now`, it is never raised."""
        talk = typing.radio
        calls = self._calls[call.incident]
        earlier = [each for each in reversed(calls[-_SEARCHED:]) if each.at <= call.at]
        links = []
        copies = talk is not None and talk.copies
        if copies and (copied := _copied(call, earlier)):
            copied.copied_by.append(call.sender)
            links.append(self._link(call, copied, "copy"))
        if call.type == "response" and (asked := _responded_to(call, earlier, not copies)):
            links += (
                [self._link(call, asked, "response")] if not copies or asked is not copied else []
            )
        if copies and not call.asks and len(call.text.split()) <= _BARE_COPY_WORDS:
            return links
        done = call.type == "notification" and talk is not None and talk.done
        if now and call.asks and not done and now - call.at <= self._limits.max_age:
            call.due = now + self._limits.after
        call.serial = self._serial + 1
        self._enter(call)
        self.unsaved[call.serial] = call
        if len(calls) % _KEPT == 0:
            old, recent = calls[:-_KEPT], calls[-_KEPT:]
            self.unsaved |= {each.serial: None for each in old if not (each.due or each.overdue)}
            calls[:] = [each for each in old if each.due or each.overdue] + recent
        return links

    def next_due(self) -> datetime | None:
        while self._dues and self._dues[0][2].due is None:
            heapq.heappop(self._dues)
        return self._dues[0][0] if self._dues else None

    def expire(self, now: datetime) -> Iterator[tuple[Call, MessageRaised | MessageUnanswered]]:
        """Each call whose wait is over, with what now happens to it."""
        while (due := self.next_due()) and due <= now:
            call = heapq.heappop(self._dues)[2]
            self.unsaved[call.serial] = call
            if call.raises >= self._limits.raises:
                call.due, call.overdue = None, True
                yield call, _unanswered(call)
                continue
            call.raises += 1
            call.due = now + self._limits.after
            heapq.heappush(self._dues, (call.due, call.serial, call))
            why = (
                f"{call.type} {call.id} had no answer in {self._limits.after.total_seconds():g} s:"
                f" raise {call.raises} of {self._limits.raises}"
            )
            yield call, MessageRaised(**_about(call), why=why)

    def close(self, incident: str) -> list[RadioEvent]:
        events: list[RadioEvent] = []
        for call in self._calls.pop(incident, ()):
            if call.overdue or (call.due and call.raises):
                why = f"{call.type} {call.id} was never answered, and its incident is closed"
                events.append(MessageLapsed(**_about(call), why=why))
            call.due, self.unsaved[call.serial] = None, None
        return events

    def merge(self, absorbed: str, into: str) -> list[RadioEvent]:
        """The survivor takes over the wait for each answer."""
        events: list[RadioEvent] = []
        for call in self._calls.pop(absorbed, ()):
            if call.overdue:
                why = f"{call.type} {call.id} now waits for its answer in {into}"
                events.append(MessageLapsed(**_about(call), why=why))
            call.incident, self.unsaved[call.serial] = into, call
            events += [_unanswered(call)] if call.overdue else []
            self._calls[into].append(call)
        self._calls.get(into, []).sort(key=lambda each: each.serial)
        return events

    def _enter(self, call: Call) -> None:
        self._serial = call.serial
        self._calls[call.incident].append(call)
        if call.due:
            heapq.heappush(self._dues, (call.due, call.serial, call))

    def _link(self, answer: Call, call: Call, link: Literal["copy", "response"]) -> RadioEvent:
        call.answered, call.due, call.overdue = True, None, False
        self.unsaved[call.serial] = call
        after_s, names = (answer.at - call.at).total_seconds(), _in_common(answer, call)
        how = f"both name {', '.join(names)}" if names else "it is the latest that it can answer"
        verb = "copies" if link == "copy" else "answers"
        return MessageLinked(
            incident=answer.incident,
            channel=call.channel,
            message=answer.id,
            answers=call.id,
            link=link,
            basis="name" if names else "recency",
            after_s=after_s,
            why=f"{answer.id} {verb} {call.type} {call.id} of {after_s:.0f} s before: {how}",
        )


def _in_common(answer: Call, call: Call) -> list[str]:
    sender = (answer.sender or "").casefold()
    return [name for name in call.names if name in answer.names or name.casefold() == sender]


def _copied(copy: Call, earlier: list[Call]) -> Call | None:
    """The latest that this sender has not copied: by name, else another's, else their own."""
    heard = [c for c in earlier if copy.at - c.at <= _RECENT and copy.sender not in c.copied_by]
    words = copy.text.casefold().replace(",", " ").split()
    others = [each for each in heard if each.sender is None or each.sender != copy.sender]
    addressed = [each for each in others if (each.sender or "").casefold() in words]
    named = [each for each in others if _in_common(copy, each)]
    return next(iter(addressed or named or others or heard), None)


def _responded_to(response: Call, earlier: list[Call], by_recency: bool) -> Call | None:
    """A wrong link would silence a raise, so recency counts only where no name speaks against."""
    asking = [each for each in earlier if each.asks]
    if named := [each for each in asking if _in_common(response, each)]:
        return min(named, key=lambda each: each.answered)
    # A unit that was already at work before the call is not the answer to it.
    units = {name for name, particular in response.names.items() if particular}
    since = min(
        (c.serial for c in earlier if c.type == "response" and units & c.names.keys()), default=None
    )
    for call in asking if by_recency else ():
        other = response.names and any(call.names.values())
        own = (call.sender or "").casefold() in map(str.casefold, units)
        known = since is not None and since < call.serial
        if response.at - call.at <= _RECENT and not (call.answered or other or own or known):
            return call
    return None


def _about(call: Call) -> dict[str, Any]:
    where = {"incident": call.incident, "channel": call.channel}
    return {**where, "message": call.id, "message_type": call.type, "raises": call.raises}


def _unanswered(call: Call) -> MessageUnanswered:
    why = f"{call.type} {call.id} has NO ANSWER after {call.raises} raises: reach them another way"
    return MessageUnanswered(**_about(call), loud=not call.drill, why=why)
