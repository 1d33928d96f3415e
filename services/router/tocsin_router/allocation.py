"""Which incident has which operations channel: taking, lending, sharing and freeing."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import datetime

from tocsin_common.centre.radio import Radio
from tocsin_common.events.radio import (
    ChannelLent,
    ChannelReleased,
    ChannelTaken,
    RadioEvent,
    Traffic,
)
from tocsin_common.model import Incident
from tocsin_router.table import phase_at


@dataclass(slots=True)
class Holding:
    """The channels of one open incident. It is stored as it stands: add only optional fields."""

    incident: str
    number: int
    drill: bool
    raised_at: datetime
    own: int | None = None
    #: Whether it joined another incident on `own`, and so is the one to move out.
    guest: bool = False
    second: int | None = None
    #: Where each kind of its traffic was last directed, which is where its crews listen.
    heard_on: dict[Traffic, int] = field(default_factory=dict)
    #: Whether its commander named `own`. It then stays there, and borrows no second channel.
    named: bool = False
    functions: dict[str, int] = field(default_factory=dict)
    police_joined: bool = False

    @property
    def channels(self) -> set[int]:
        """All that it holds, but for a loan."""
        return {*self.functions.values(), *([] if self.own is None else [self.own])}

    #: Each incident that is now part of it, and the one that it was merged into.
    absorbed: dict[str, str] = field(default_factory=dict)

    def give_back(self, restored: "Holding") -> None:
        """Undoes a merge: it takes along those that had been merged into it."""
        self.absorbed.pop(restored.incident, None)
        family = {restored.incident}
        while more := [id for id, into in self.absorbed.items() if into in family]:
            restored.absorbed |= {id: self.absorbed.pop(id) for id in more}
            family.update(more)

    @classmethod
    def of(cls, incident: Incident) -> "Holding":
        drill = incident.alarm_status != "actual"
        return cls(incident.id, incident.number, drill, incident.raised_at)


class Allocation:
    """Each change returns the events that tell of it.

    Real incidents have one allocation and drills another, so that a drill costs no real incident
    a channel. `others` counts a channel's users in the other one.
    """

    def __init__(
        self,
        plan: Radio,
        depth: Callable[[int], int],
        others: Callable[[int], int],
        holdings: Iterable[Holding] = (),
    ) -> None:
        self._plan = plan
        self._depth = depth
        self._others = others
        self._owners: dict[int, dict[str, Holding]] = {n: {} for n in plan.channels.operations}
        self._loans: dict[int, Holding] = {}
        for holding in holdings:
            for channel in holding.channels & self._owners.keys():
                self._owners[channel][holding.incident] = holding
            if holding.second in self._owners:
                self._loans[holding.second] = holding

    def sharers(self, holding: Holding, channel: int) -> list[Holding]:
        """The other incidents that hold this channel."""
        others = (each for each in self._owners[channel].values() if each is not holding)
        return sorted(others, key=lambda each: each.number)

    def users(self, channel: int) -> int:
        """How many incidents have this channel."""
        return len(self._owners.get(channel, ())) + (channel in self._loans)

    def needs_number(self, incident: str, channel: int) -> bool:
        """Whether this is an operations channel that the incident does not have to itself."""
        if channel not in self._owners:
            return False
        if self._others(channel):
            return True
        if loan := self._loans.get(channel):
            return loan.incident != incident
        return self._owners[channel].keys() != {incident}

    def take(self, holding: Holding, cause: str = "it need not share any more") -> list[RadioEvent]:
        """Sees that it has an operations channel, and one to itself if that can be had."""
        if holding.own is not None and not (holding.guest and self.users(holding.own) > 1):
            return []
        events: list[RadioEvent] = []
        channel, why = self._free(), "it was free"
        if channel is None and (loan := self._oldest_loan()):
            channel, why = loan.second, f"it was only lent to incident {loan.number}"
            events += self.end_loan(loan, f"incident {holding.number} needs it")
        if channel is None:
            if holding.own is not None:
                return []
            channel = min(self._owners, key=lambda each: (self.users(each), self._depth(each)))
            why = "none is free, so it shares the least busy: " + "; ".join(
                f"{each} has {self.users(each)} open and {self._depth(each)} waiting"
                for each in self._owners
            )
        events += self._leave(holding, cause)
        holding.own, holding.guest = channel, self.users(channel) > (channel in holding.channels)
        self._owners[channel][holding.incident] = holding
        why = f"took channel {channel}: {why}"
        taken = ChannelTaken(
            incident=holding.incident, channel=channel, shared=holding.guest, why=why
        )
        return [*events, taken]

    def borrow(self, holding: Holding, at: datetime) -> list[RadioEvent]:
        """Lends it a second channel, if one is free or its borrower is no longer early `at`."""
        if holding.second is not None or holding.named:
            return []
        events: list[RadioEvent] = []
        loan = self._oldest_loan()
        if self._free() is None and loan and phase_at(at - loan.raised_at, self._plan) != "early":
            events += self.end_loan(loan, "its early phase is over")
        if (channel := self._free()) is not None and not (holding.drill and self._others(channel)):
            holding.second, self._loans[channel] = channel, holding
            why = f"borrowed channel {channel} for its early updates"
            events.append(ChannelLent(incident=holding.incident, channel=channel, why=why))
        return events

    def claim(self, holding: Holding, channel: int, function: str | None) -> list[RadioEvent]:
        """Gives it the channel that its commander named, for a function or for operations.

        An incident that only happened to get that channel moves out as soon as it can.
        """
        events: list[RadioEvent] = []
        why = f"the commander of incident {holding.number} named channel {channel}"
        if function is None:
            events += self.end_loan(holding, why)
        if loan := self._loans.get(channel):
            events += self.end_loan(loan, why)
        before = holding.channels
        if function is None:
            holding.own, holding.guest, holding.named = channel, False, True
        else:
            holding.functions[function] = channel
        events += self._give_up(holding, before, why)
        self._owners[channel][holding.incident] = holding
        moves: list[RadioEvent] = []
        for other in self.sharers(holding, channel):
            if other.own == channel and not other.named and channel not in other.functions.values():
                other.guest = True
                moves += self.take(other, why)
        taken = ChannelTaken(
            incident=holding.incident,
            channel=channel,
            shared=self.users(channel) > 1,
            function=function,
            why=f"took channel {channel} for {function or 'operations'}: its commander named it",
        )
        return [*events, *moves, taken]

    def end_loan(self, holding: Holding, why: str) -> list[RadioEvent]:
        channel, holding.second = holding.second, None
        if channel is None:
            return []
        self._loans.pop(channel, None)
        why = f"gave back channel {channel}: {why}"
        return [ChannelReleased(incident=holding.incident, channel=channel, why=why)]

    def release(self, holding: Holding, why: str) -> list[RadioEvent]:
        before, holding.own, holding.functions = holding.channels, None, {}
        return self._give_up(holding, before, why) + self.end_loan(holding, why)

    def drop_unplanned(self, holding: Holding) -> list[RadioEvent]:
        """Replaces the channels that a new centre file no longer lists for operations."""
        why = "it is no longer an operations channel"
        events = [] if holding.second in self._owners else self.end_loan(holding, why)
        before = holding.channels
        holding.functions = {f: n for f, n in holding.functions.items() if n in self._owners}
        events += self._give_up(holding, before, why)
        if holding.own is not None and holding.own not in self._owners:
            events += self._leave(holding, why) + self.take(holding)
        return events

    def spare(self, second: bool) -> int:
        """The channel for one message of an incident that can hold none."""
        ranked = sorted(self._owners, key=self.users)
        return ranked[1] if second and ranked[1:] and not self.users(ranked[1]) else ranked[0]

    def _leave(self, holding: Holding, why: str) -> list[RadioEvent]:
        before, holding.own, holding.named = holding.channels, None, False
        return self._give_up(holding, before, why)

    def _give_up(self, holding: Holding, before: set[int], why: str) -> list[RadioEvent]:
        """Frees those of the channels `before` that it no longer has a use for."""
        lost = sorted(before - holding.channels)
        for channel in lost:
            self._owners.get(channel, {}).pop(holding.incident, None)
        return [
            ChannelReleased(incident=holding.incident, channel=n, why=f"left channel {n}: {why}")
            for n in lost
        ]

    def _free(self) -> int | None:
        free = (each for each in self._owners if not self.users(each))
        return min(free, key=self._others, default=None)

    def _oldest_loan(self) -> Holding | None:
        return min(self._loans.values(), key=lambda h: (h.raised_at, h.number), default=None)
