"""Which message a COPY or a response answers, and which messages still wait for an answer."""

import heapq
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
from itertools import count
from typing import Literal

from tocsin_common.centre.radio import Unanswered
from tocsin_common.events.incidents import MessageMoved
from tocsin_common.events.radio import (
    MarkAnswered,
    MessageLapsed,
    MessageLinked,
    MessageRaised,
    MessageUnanswered,
    RadioEvent,
)
from tocsin_common.model import MessageTyping
from tocsin_router import answer_events
from tocsin_router.calls import Call
from tocsin_router.fitting import Fitting

#: How many of an incident's messages are kept, besides those that wait for an answer.
_KEPT = 100
#: How many are searched for the one that is answered.
_SEARCHED = 500
_BARE_COPY_WORDS = 4


class MarkError(ValueError):
    """Its text says why the line cannot be marked."""


class Answers:
    def __init__(self, limits: Unanswered, fitting: Fitting, calls: Iterable[Call] = ()) -> None:
        #: What changed, by serial, for a store to take away. None is one that is forgotten.
        self.unsaved: dict[int, Call | None] = {}
        self._limits = limits
        self._fitting = fitting
        self._serial = 0
        self._turns = count()
        self._calls: dict[str, list[Call]] = defaultdict(list)
        self._dues: list[tuple[datetime, int, Call]] = []
        for call in sorted(calls, key=lambda each: each.serial):
            self._enter(call)

    def hear(self, call: Call, typing: MessageTyping, now: datetime | None) -> list[RadioEvent]:
        """Links it to what it answers, and keeps it. With no `now`, it is never raised."""
        talk, calls = typing.radio, self._calls[call.incident]
        call.serial = self._serial = self._serial + 1
        copies = talk is not None and talk.copies
        links = self._copy(call) if copies else []
        if call.type == "response":
            copied = {each.answers for each in links}
            links += [each for each in self._respond(call) if each.answers not in copied]
        if copies and not call.asks and len(call.text.split()) <= _BARE_COPY_WORDS:
            return [*links]
        if now and _awaits_answer(call, typing) and now - call.at <= self._limits.max_age:
            call.due = now + self._limits.after
        self._enter(call)
        self.unsaved[call.serial] = call
        if len(calls) % _KEPT == 0:
            old, recent = calls[:-_KEPT], calls[-_KEPT:]
            self.unsaved |= {each.serial: None for each in old if not each.waits}
            calls[:] = [each for each in old if each.waits] + recent
        return [*links]

    def correct(
        self, line: Call, typing: MessageTyping, by: str, now: datetime
    ) -> list[RadioEvent]:
        """Takes `line` as if it had always had its new type."""
        call = next(self._named(line.incident, line.id, line.logged_in), None)
        if call is None:
            call, line.serial = line, self._serial + 1
            self._enter(call)
        call.criticality, self.unsaved[call.serial] = line.criticality, call
        if call is not line and (call.type, call.asks) == (line.type, line.asks):
            return []
        asked = call is not line and call.asks
        call.type, call.traffic = line.type, line.traffic
        call.channel = line.channel if call.type == "request" and not asked else call.channel
        why = f"{by} corrected {call.id} to {'an' if call.type == 'update' else 'a'} {call.type}"
        events = self._take_back(call, by, why, now)
        if not _awaits_answer(call, typing):
            call.due, call.overdue = None, False
            events += [answer_events.marked(call, "asks-nothing", by, why)] if asked else []
        elif not (call.waits or call.vouched):
            call.shares = []
            events += self._reopen(call, by, why, now)
        return [*events, *(self._respond(call) if call.type == "response" else ())]

    def mark(self, mark: MarkAnswered) -> list[RadioEvent]:
        """Raises MarkError, with nothing changed."""
        found = list(self._named(mark.incident, mark.message, mark.logged_in))
        if not found:
            raise MarkError(
                f"{mark.incident} is not open, or has no message {mark.message!r} that waits for"
                f" an answer or is among its latest {_KEPT}"
            )
        if not (asking := [each for each in found if each.asks]):
            raise MarkError(f"{mark.message} asks for nothing: correct its type to request first")
        if len(asking) > 1:
            origins = " and ".join(each.logged_in for each in asking)
            raise MarkError(f"{origins} each logged a {mark.message}: name one of them")
        (call,) = asking
        verdict = "answered" if mark.answered else "not answered"
        why = f"{mark.by} marked {call.type} {call.id} {verdict}"
        why += f": {mark.why}" if mark.why else ""
        self.unsaved[call.serial] = call
        call.due, call.overdue = None, not mark.answered
        if mark.answered:
            call.answered = call.vouched = True
            return [answer_events.marked(call, "answered", mark.by, why)]
        if call.answered:
            # One that was asked by name may yet answer; one that was taken for the kind may not.
            call.ruled_out += [each.party for each in call.shares if each.party != each.what]
            call.answered, call.vouched, call.shares = False, False, []
        return [
            answer_events.marked(call, "waiting", mark.by, why),
            answer_events.unanswered(call, why),
        ]

    def next_due(self) -> datetime | None:
        while self._dues and self._dues[0][2].due != self._dues[0][0]:
            heapq.heappop(self._dues)
        return self._dues[0][0] if self._dues else None

    def expire(self, now: datetime) -> Iterator[tuple[Call, MessageRaised | MessageUnanswered]]:
        """Each call whose wait is over, with what now happens to it."""
        while (due := self.next_due()) and due <= now:
            call = heapq.heappop(self._dues)[2]
            self.unsaved[call.serial] = call
            if call.raises >= self._limits.raises:
                call.due, call.overdue = None, True
                yield call, answer_events.unanswered(call)
                continue
            call.raises += 1
            call.due = now + self._limits.after
            heapq.heappush(self._dues, (call.due, next(self._turns), call))
            why = (
                f"{call.type} {call.id} had no answer in {self._limits.after.total_seconds():g} s:"
                f" raise {call.raises} of {self._limits.raises}"
            )
            yield call, MessageRaised(**answer_events.about(call), why=why)

    def close(self, incident: str) -> list[RadioEvent]:
        events: list[RadioEvent] = []
        for call in self._calls.pop(incident, ()):
            if call.overdue or (call.due and call.raises):
                why = f"{call.type} {call.id} was never answered, and its incident is closed"
                events.append(MessageLapsed(**answer_events.about(call), why=why))
            call.due, self.unsaved[call.serial] = None, None
        return events

    def hand_over(
        self, origin: str, into: str, logged_in: Collection[str] | None = None
    ) -> list[RadioEvent]:
        """`into` takes over the lines, or those that these incidents logged, with their waits."""
        events: list[RadioEvent] = []
        for call in self._calls.pop(origin, ()):
            if logged_in is None or call.logged_in in logged_in:
                events += answer_events.lapsed(call, into)
                call.merged_from = call.logged_in
                call.incident, self.unsaved[call.serial] = into, call
                events += [answer_events.unanswered(call)] if call.overdue else []
            self._calls[call.incident].append(call)
        self._calls.get(into, []).sort(key=lambda each: each.serial)
        return events

    def move(self, holder: str, moved: MessageMoved, now: datetime) -> list[RadioEvent]:
        """The line answers nothing where it was, and is heard anew where it now is."""
        if (call := next(self._named(holder, moved.message.id, moved.origin), None)) is None:
            return []
        into, by = moved.incident.id, moved.by
        why = f"{by} moved {call.id} to {into}"
        events = answer_events.lapsed(call, into) + self._take_back(call, by, why, now)
        self._calls[holder].remove(call)
        was_asking = call.waits or bool(call.shares)
        call.due, call.overdue, call.shares = None, False, []
        if moved.incident.status != "open":
            self.unsaved[call.serial] = None
            return events
        call.incident, call.merged_from, self.unsaved[call.serial] = into, None, call
        self._enter(call)
        if call.asks and was_asking and not call.vouched:
            events += self._reopen(call, by, why, now)
        return [*events, *(self._respond(call) if call.type == "response" else ())]

    def _enter(self, call: Call) -> None:
        self._serial = max(self._serial, call.serial)
        self._calls[call.incident].append(call)
        if call.due:
            heapq.heappush(self._dues, (call.due, next(self._turns), call))

    def _named(self, incident: str, id: str, logged_in: str | None) -> Iterator[Call]:
        calls = self._calls.get(incident, ())
        return (each for each in calls if each.id == id and logged_in in (None, each.logged_in))

    def _copy(self, copy: Call) -> list[MessageLinked]:
        earlier = [c for c in reversed(self._calls[copy.incident][-_SEARCHED:]) if c.at <= copy.at]
        if (found := self._fitting.copied(copy, earlier)) is None:
            return []
        call, named = found
        call.copied_by.append(copy.sender)
        settles = self._fitting.copy_settles(copy, call)
        call.vouched |= settles
        how = "by name" if named else "it is the latest that its sender has not copied"
        how += "" if settles or not call.waits else "; it is not from whoever was asked"
        link = self._link(copy, call, "copy", how, settles)
        return [link if named else link.model_copy(update={"basis": "recency"})]

    def _respond(self, response: Call, only: Call | None = None) -> list[MessageLinked]:
        """The oldest request has the first claim."""
        log, links = self._calls[response.incident][-_SEARCHED:], []
        for call in [only] if only else log:
            if not call.asks or call.at > response.at:
                continue
            if shares := self._fitting.shares(response, call, log):
                call.shares += shares
                how = ", ".join(f"{each.party} fits {each.what}" for each in shares)
                if lacking := [want.what for want in self._fitting.lacking(call)]:
                    how += f"; it still lacks {', '.join(lacking)}"
                links.append(self._link(response, call, "response", how, not lacking))
        return links

    def _take_back(self, line: Call, by: str, why: str, now: datetime) -> list[RadioEvent]:
        """What it answered as a response is open again."""
        events: list[RadioEvent] = []
        for call in self._calls[line.incident]:
            if any(each.line == line.serial for each in call.shares):
                call.shares = [each for each in call.shares if each.line != line.serial]
                self.unsaved[call.serial] = call
                if call.asks and call.answered and not call.vouched:
                    events += self._reopen(call, by, f"{why}, so it does not answer {call.id}", now)
        return events

    def _reopen(self, call: Call, by: str, why: str, now: datetime) -> list[RadioEvent]:
        """Its wait counts from its own time, and the responses since then are heard again."""
        call.answered = False
        events: list[RadioEvent] = [answer_events.marked(call, "waiting", by, why)]
        for each in self._calls[call.incident][-_SEARCHED:]:
            if each.type == "response" and (each.at, each.serial) > (call.at, call.serial):
                events += self._respond(each, only=call)
        if call.answered:
            return events
        due = min(call.at, now) + self._limits.after * (self._limits.raises + 1)
        if due <= now:
            call.overdue = True
            return [*events, answer_events.unanswered(call, f"{why}, and it has NO ANSWER")]
        call.raises = max(0, (now - call.at) // self._limits.after)
        call.due = due - self._limits.after * (self._limits.raises - call.raises)
        heapq.heappush(self._dues, (call.due, next(self._turns), call))
        return events

    def _link(
        self, answer: Call, call: Call, link: Literal["copy", "response"], how: str, settles: bool
    ) -> MessageLinked:
        if settles:
            call.answered, call.due, call.overdue = True, None, False
        self.unsaved[call.serial] = call
        after_s = (answer.at - call.at).total_seconds()
        verb = "copies" if link == "copy" else "answers"
        return MessageLinked(
            incident=answer.incident,
            channel=call.channel,
            message=answer.id,
            answers=call.id,
            link=link,
            basis="name",
            after_s=after_s,
            settles=call.answered,
            logged_in=call.logged_in,
            why=f"{answer.id} {verb} {call.type} {call.id} of {after_s:.0f} s before: {how}",
        )


def _awaits_answer(call: Call, typing: MessageTyping) -> bool:
    done = call.type == "notification" and typing.radio is not None and typing.radio.done
    return call.asks and not done
