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

    @classmethod
    def of(cls, incident: Incident) -> "Holding":
        drill = incident.alarm_status != "actual"
        return cls(incident.id, incident.number, drill, incident.raised_at)


class Allocation:
    """Each change returns the events that tell of it. None costs more with more incidents."""

    def __init__(
        self, plan: Radio, depth: Callable[[int], int], holdings: Iterable[Holding] = ()
    ) -> None:
        self._plan = plan
        self._depth = depth
        self._owners: dict[int, set[str]] = {each: set() for each in plan.channels.operations}
        self._loans: dict[int, Holding] = {}
        for holding in holdings:
            if holding.own in self._owners:
                self._owners[holding.own].add(holding.incident)
            if holding.second in self._owners:
                self._loans[holding.second] = holding

    def users(self, channel: int) -> int:
        """How many incidents have this channel."""
        return len(self._owners.get(channel, ())) + (channel in self._loans)

    def needs_number(self, incident: str, channel: int) -> bool:
        """Whether this is an operations channel that the incident does not have to itself."""
        if channel not in self._owners:
            return False
        if loan := self._loans.get(channel):
            return loan.incident != incident
        return self._owners[channel] != {incident}

    def take(self, holding: Holding) -> list[RadioEvent]:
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
        events += self._leave(holding, "it need not share any more")
        holding.own, holding.guest = channel, self.users(channel) > 0
        self._owners[channel].add(holding.incident)
        why = f"took channel {channel}: {why}"
        taken = ChannelTaken(
            incident=holding.incident, channel=channel, shared=holding.guest, why=why
        )
        return [*events, taken]

    def borrow(self, holding: Holding, at: datetime) -> list[RadioEvent]:
        """Lends it a second channel, if one is free or its borrower is no longer early `at`."""
        if holding.second is not None:
            return []
        events: list[RadioEvent] = []
        loan = self._oldest_loan()
        if self._free() is None and loan and phase_at(at - loan.raised_at, self._plan) != "early":
            events += self.end_loan(loan, "its early phase is over")
        if (channel := self._free()) is not None:
            holding.second, self._loans[channel] = channel, holding
            why = f"borrowed channel {channel} for its early updates"
            events.append(ChannelLent(incident=holding.incident, channel=channel, why=why))
        return events

    def end_loan(self, holding: Holding, why: str) -> list[RadioEvent]:
        channel, holding.second = holding.second, None
        if channel is None:
            return []
        self._loans.pop(channel, None)
        why = f"gave back channel {channel}: {why}"
        return [ChannelReleased(incident=holding.incident, channel=channel, why=why)]

    def release(self, holding: Holding, why: str) -> list[RadioEvent]:
        return self._leave(holding, why) + self.end_loan(holding, why)

    def drop_unplanned(self, holding: Holding) -> list[RadioEvent]:
        """Replaces the channels that a new centre file no longer lists for operations."""
        why = "it is no longer an operations channel"
        events = [] if holding.second in self._owners else self.end_loan(holding, why)
        if holding.own is not None and holding.own not in self._owners:
            events += self._leave(holding, why) + self.take(holding)
        return events

    def spare(self, second: bool) -> int:
        """The channel for one message of an incident that can hold none."""
        ranked = sorted(self._owners, key=self.users)
        return ranked[1] if second and ranked[1:] and not self.users(ranked[1]) else ranked[0]

    def _leave(self, holding: Holding, why: str) -> list[RadioEvent]:
        channel, holding.own = holding.own, None
        if channel is None:
            return []
        self._owners.get(channel, set()).discard(holding.incident)
        why = f"left channel {channel}: {why}"
        return [ChannelReleased(incident=holding.incident, channel=channel, why=why)]

    def _free(self) -> int | None:
        return next((each for each in self._owners if not self.users(each)), None)

    def _oldest_loan(self) -> Holding | None:
        return min(self._loans.values(), key=lambda h: (h.raised_at, h.number), default=None)
