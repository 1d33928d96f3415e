"""The queue of each channel, and the order that holds between channels."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable
from datetime import datetime, timedelta

from tocsin_common.events.radio import Traffic
from tocsin_router.transmission import MAYDAY, URGENT, Transmission

#: Transmissions that keep their order: an incident and whether it is a drill, a channel or a kind
#: of traffic, a criticality.
Line = tuple[tuple[str, bool], int | Traffic, int]

Levels = dict[int, list[tuple[int, Transmission]]]

#: Stands for the criticality in a line of announcements.
_ANNOUNCEMENTS = 0


class ChannelQueue:
    """What is free to go on one channel."""

    def __init__(self) -> None:
        self.on_air: Transmission | None = None
        #: Messages that wait, free to go or not.
        self.depth = 0
        #: Real transmissions that wait, free to go or not. No drill starts while there is one.
        self.real = 0
        self._real: Levels = defaultdict(list)
        self._drills: Levels = defaultdict(list)

    @property
    def _levels(self) -> Levels:
        return self._real if self.real else self._drills

    @property
    def can_start(self) -> bool:
        return self.on_air is None and any(self._levels.values())

    def push(self, transmission: Transmission) -> None:
        levels = self._drills if transmission.drill else self._real
        heapq.heappush(levels[transmission.criticality], (transmission.serial, transmission))

    def pop(self, ageing: timedelta, last_aged: bool) -> Transmission:
        """A mayday; else the most critical, where each `ageing` of waiting counts as one step.

        Waiting wins at most every second turn. Otherwise a backlog of routine messages, once old
        enough, would all go before a new order to evacuate.
        """
        heads = [level[0][1] for level in self._levels.values() if level]
        chosen = top = max(heads, key=lambda each: each.criticality)
        if top.criticality < MAYDAY and not last_aged:
            chosen = min(heads, key=lambda t: (t.queued_at - t.criticality * ageing, t.serial))
        chosen.aged = chosen is not top
        heapq.heappop(self._levels[chosen.criticality])
        return chosen


class Queues:
    """All channels of a centre. Queueing and sending cost O(log n) in what waits.

    A transmission joins its channel's queue once those named in its `after` have ended. They are
    always earlier ones, so nothing can wait in a circle.
    """

    def __init__(self, ageing: timedelta, transmissions: Iterable[Transmission] = ()) -> None:
        self.channels: dict[int, ChannelQueue] = defaultdict(ChannelQueue)
        #: What changed, by serial, for a store to take away. None is one that has ended.
        self.unsaved: dict[int, Transmission | None] = {}
        self._ageing = ageing
        self._serial = 0
        self._live: dict[int, Transmission] = {}
        self._last: dict[Line, Transmission] = {}
        self._followers: dict[int, list[Transmission]] = defaultdict(list)
        for transmission in sorted(transmissions, key=lambda each: each.serial):
            self._enter(transmission)

    def depth(self, channel: int) -> int:
        return self.channels[channel].depth if channel in self.channels else 0

    def real_depth(self, channel: int) -> int:
        return self.channels[channel].real if channel in self.channels else 0

    def waits(self, serial: int) -> bool:
        """Whether this transmission has yet to start."""
        return serial in self._live and self._live[serial].ends_at is None

    def add(self, transmission: Transmission) -> None:
        earlier = [self._last[line] for line in _lines(transmission) if line in self._last]
        if transmission.message is None:
            waiting = self._last_of(transmission, range(1, MAYDAY))
            # What is more critical than the old channel's backlog does not wait for that backlog.
            transmission.holds_up_to = min(
                (each.criticality for each in waiting if each.ends_at is None), default=URGENT
            )
            earlier += waiting
        else:
            earlier += [
                each
                for each in self._last_of(transmission, [_ANNOUNCEMENTS])
                if transmission.criticality <= each.holds_up_to
            ]
        transmission.after = tuple(sorted({each.serial for each in earlier}))
        transmission.serial = self._serial + 1
        self._enter(transmission)
        self.unsaved[transmission.serial] = transmission

    def next_due(self, now: datetime) -> datetime | None:
        """When `start` next has something to do."""
        queues = self.channels.values()
        if any(queue.can_start for queue in queues):
            return now
        return min(
            (q.on_air.ends_at for q in queues if q.on_air and q.on_air.ends_at), default=None
        )

    def start(
        self, now: datetime, airtime: Callable[[Transmission], timedelta]
    ) -> list[Transmission]:
        """Ends what has had its airtime, then starts the next on each channel that is quiet."""
        last_aged = {}
        for channel, queue in self.channels.items():
            if (ended := queue.on_air) and ended.ends_at and ended.ends_at <= now:
                queue.on_air, last_aged[channel] = None, ended.aged
                self._end(ended)
        started = []
        for channel, queue in sorted(self.channels.items()):
            if queue.can_start:
                queue.on_air = chosen = queue.pop(self._ageing, last_aged.get(channel, False))
                queue.depth -= chosen.message is not None
                queue.real -= not chosen.drill
                chosen.ends_at = now + airtime(chosen)
                self.unsaved[chosen.serial] = chosen
                started.append(chosen)
        return started

    def _last_of(self, transmission: Transmission, levels: Iterable[int]) -> list[Transmission]:
        incident, traffic = (transmission.incident, transmission.drill), transmission.traffic
        lines = [(incident, each, level) for level in levels for each in traffic]
        return [self._last[line] for line in lines if line in self._last]

    def _enter(self, transmission: Transmission) -> None:
        self._serial = transmission.serial
        self._live[transmission.serial] = transmission
        self._last.update(dict.fromkeys(_lines(transmission), transmission))
        queue = self.channels[transmission.channel]
        if transmission.ends_at is not None:
            queue.on_air = transmission
            return
        queue.depth += transmission.message is not None
        queue.real += not transmission.drill
        ahead = [serial for serial in transmission.after if serial in self._live]
        for serial in ahead:
            self._followers[serial].append(transmission)
        if not ahead:
            queue.push(transmission)

    def _end(self, transmission: Transmission) -> None:
        del self._live[transmission.serial]
        self.unsaved[transmission.serial] = None
        for line in _lines(transmission):
            if self._last.get(line) is transmission:
                del self._last[line]
        for follower in self._followers.pop(transmission.serial, ()):
            if not any(serial in self._live for serial in follower.after):
                self.channels[follower.channel].push(follower)


def _lines(transmission: Transmission) -> list[Line]:
    """A mayday is in no line: it waits for nothing on another channel."""
    incident, criticality = (transmission.incident, transmission.drill), transmission.criticality
    if transmission.message is None:
        return [(incident, traffic, _ANNOUNCEMENTS) for traffic in transmission.traffic]
    if criticality == MAYDAY:
        return []
    lines: list[Line] = [(incident, traffic, criticality) for traffic in transmission.traffic]
    return [*lines, (incident, transmission.channel, criticality)]
