"""Puts transmissions in the queues, and announces each move of an incident's traffic."""

from collections.abc import Callable, Collection
from datetime import datetime
from typing import NamedTuple

from tocsin_common.centre.radio import Channels
from tocsin_common.events.radio import ChannelChanged, RadioEvent, Traffic
from tocsin_router import wording
from tocsin_router.allocation import Holding
from tocsin_router.queues import Queues
from tocsin_router.table import FUNCTION
from tocsin_router.transmission import URGENT, Origin, Transmission


class Moment(NamedTuple):
    """When something is decided, and the trace that its transmissions are to carry."""

    now: datetime
    trace: str = ""


class Announcer:
    def __init__(
        self, channels: Channels, queues: Queues, shared: Callable[[Holding, int], bool]
    ) -> None:
        self._channels = channels
        self._queues = queues
        self._shared = shared

    def settle(
        self, holding: Holding, lost: Collection[int], moment: Moment, why: str
    ) -> list[RadioEvent]:
        """Moves the traffic that is no longer where the incident's channels put it."""
        moves: dict[tuple[int, int], list[Traffic]] = {}
        for traffic, channel in holding.heard_on.items():
            if (home := self._home(holding, traffic, channel, lost)) and home != channel:
                moves.setdefault((channel, home), []).append(traffic)
        return [
            event
            for (_, home), moved in moves.items()
            for event in self.direct(holding, tuple(moved), home, moment, why)
        ]

    def direct(
        self, holding: Holding, traffic: tuple[Traffic, ...], channel: int, moment: Moment, why: str
    ) -> list[RadioEvent]:
        """Directs traffic that is all on one channel to `channel`, and announces any change."""
        previous = holding.heard_on.get(traffic[0], channel)
        holding.heard_on.update(dict.fromkeys(traffic, channel))
        if previous == channel:
            return []
        return [self._announce(holding, traffic, (), previous, channel, moment, why)]

    def branch(self, holding: Holding, function: str, moment: Moment, why: str) -> list[RadioEvent]:
        """Announces a function's first channel wherever its traffic has been until now."""
        traffic, channel = FUNCTION + function, holding.functions[function]
        if traffic in holding.heard_on:
            return []
        old = {holding.heard_on.get(each, channel) for each in ("response", "update")} - {channel}
        holding.heard_on[traffic] = channel
        return [
            self._announce(holding, (traffic,), heard_on(holding, each), each, channel, moment, why)
            for each in sorted(old)
        ]

    def add(
        self,
        holding: Holding,
        channel: int,
        traffic: tuple[Traffic, ...],
        text: str,
        moment: Moment,
        criticality: int = URGENT,
        message: Origin | None = None,
    ) -> int:
        """Queues a message or, with none, an announcement. Returns its serial."""
        transmission = Transmission(
            incident=holding.incident,
            number=holding.number,
            drill=holding.drill,
            channel=channel,
            traffic=traffic,
            criticality=criticality,
            text=text,
            queued_at=moment.now,
            message=message,
            shared=self._shared(holding, channel),
            trace=moment.trace,
        )
        self._queues.add(transmission)
        return transmission.serial

    def _home(
        self, holding: Holding, traffic: Traffic, channel: int, lost: Collection[int]
    ) -> int | None:
        if traffic.startswith(FUNCTION):
            return holding.functions.get(traffic.removeprefix(FUNCTION), holding.own)
        if traffic == "police":
            return holding.own if holding.police_joined else self._channels.police
        if channel != holding.second and (channel in lost or channel in self._channels.operations):
            return holding.own
        return channel

    def _announce(
        self,
        holding: Holding,
        traffic: tuple[Traffic, ...],
        behind: tuple[Traffic, ...],
        previous: int,
        channel: int,
        moment: Moment,
        why: str,
    ) -> RadioEvent:
        text = wording.change_notice(traffic, channel)
        self.add(holding, previous, traffic + behind, text, moment)
        return ChannelChanged(
            incident=holding.incident,
            channel=channel,
            previous=previous,
            traffic=traffic,
            why=f"{text} from {previous} ({why})",
        )


def heard_on(holding: Holding, channel: int) -> tuple[Traffic, ...]:
    return tuple(traffic for traffic, each in holding.heard_on.items() if each == channel)
