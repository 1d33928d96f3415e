"""A centre's radio net: joins the table, the allocation and the queues. It does no I/O."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import NamedTuple

from tocsin_common.centre.radio import Radio
from tocsin_common.events.radio import (
    ChannelChanged,
    ChannelReleased,
    MessageQueued,
    OnAir,
    RadioEvent,
    Traffic,
)
from tocsin_common.model import Incident, Message, MessageTyping
from tocsin_router import wording
from tocsin_router.allocation import Allocation, Holding
from tocsin_router.queues import Queues
from tocsin_router.table import AT_ALL_TIMES, Need, need_of, phase_at, traffic_of
from tocsin_router.transmission import URGENT, Origin, Speech, Transmission, speak


class Moment(NamedTuple):
    """When something is decided, and the trace that its transmissions are to carry."""

    now: datetime
    trace: str = ""


class Net:
    """Tell it of messages, closings and merges; call `transmit` whenever `next_due` has come."""

    def __init__(
        self,
        plan: Radio,
        holdings: Iterable[Holding] = (),
        transmissions: Iterable[Transmission] = (),
    ) -> None:
        self.plan = plan
        self.queues = Queues(plan.ageing, transmissions)
        self.holdings = {holding.incident: holding for holding in holdings}
        #: The incidents whose holding changed or went, for a store to take away.
        self.unsaved: set[str] = set()
        self._allocation = Allocation(plan, self.queues.depth, self.holdings.values())

    def follow_plan(self, moment: Moment) -> list[RadioEvent]:
        """Moves incidents off the channels that the plan has lost since they took them."""
        events: list[RadioEvent] = []
        for holding in sorted(self.holdings.values(), key=lambda each: each.number):
            events += self._follow(self._allocation.drop_unplanned(holding), moment)
        return events

    def queue(
        self, incident: Incident, message: Message, typing: MessageTyping, moment: Moment
    ) -> list[RadioEvent]:
        """Returns what changed on the channels, and last the one `MessageQueued`."""
        age = message.at - incident.raised_at
        phase, traffic = phase_at(age, self.plan), traffic_of(typing)
        need, holding = need_of(traffic, phase), Holding.of(incident)
        if incident.status == "open":
            holding = self.holdings.setdefault(incident.id, holding)
            holding.raised_at = incident.raised_at
            self.unsaved.add(incident.id)
            events = self._follow(self._allocate(holding, need, message.at), moment)
        else:
            events = self.close(incident)
        channel, choice = self._choose(holding, need)
        if traffic not in AT_ALL_TIMES:
            events += self._direct(holding, (traffic,), channel, moment, f"{phase} phase")
        criticality = message.criticality or typing.criticality
        origin = Origin(message.id, typing.type, message.sender)
        self._add(holding, channel, (traffic,), message.text, moment, criticality, origin)
        queued = MessageQueued(
            incident=incident.id,
            channel=channel,
            message=message.id,
            message_type=typing.type,
            criticality=criticality,
            phase=phase,
            age_s=age.total_seconds(),
            why=wording.why_queued(typing.type, traffic, age, phase, channel, choice),
        )
        return [*events, queued]

    def close(self, incident: Incident, why: str = "it is closed") -> list[RadioEvent]:
        """Frees its channels. What it has queued is still sent."""
        holding = self.holdings.pop(incident.id, None)
        if holding is None:
            return []
        self.unsaved.add(incident.id)
        return self._allocation.release(holding, why)

    def merge(self, absorbed: Incident, into: Incident, moment: Moment) -> list[RadioEvent]:
        """Frees the channels of `absorbed`, and tells those who listen on them."""
        holding, survivor = self.holdings.get(absorbed.id), self.holdings.get(into.id)
        if holding is None:
            return []
        events = self.close(absorbed, f"it was merged into incident {into.number}")
        text = wording.merge_notice(into.number, survivor.own if survivor else None)
        for event in events:
            if traffic := _heard_on(holding, event.channel):
                self._add(holding, event.channel, traffic, text, moment)
        return events

    def next_due(self, now: datetime) -> datetime | None:
        return self.queues.next_due(now)

    def transmit(self, now: datetime) -> list[tuple[OnAir, str]]:
        """What goes on the air now, at most one for each channel, each with its trace."""
        started = self.queues.start(now, self._airtime)
        return [(wording.order(each, self._speech(each), now), each.trace) for each in started]

    def _airtime(self, transmission: Transmission) -> timedelta:
        return self._speech(transmission).airtime

    def _speech(self, transmission: Transmission) -> Speech:
        # Asked again on sending: another incident may have joined the channel meanwhile.
        numbered = transmission.message is None or self._allocation.needs_number(
            transmission.incident, transmission.channel
        )
        return speak(transmission, numbered or transmission.shared, self.plan.airtime)

    def _allocate(self, holding: Holding, need: Need, at: datetime) -> list[RadioEvent]:
        events: list[RadioEvent] = []
        if phase_at(at - holding.raised_at, self.plan) != "early":
            events += self._allocation.end_loan(holding, "its early phase is over")
        if need in ("operations", "second"):
            events += self._allocation.take(holding)
        if need == "second":
            events += self._allocation.borrow(holding, at)
        return events

    def _choose(self, holding: Holding, need: Need) -> tuple[int, str]:
        """The channel, and what it is to this incident."""
        if need not in ("operations", "second"):
            return getattr(self.plan.channels, need), wording.FIXED_CHANNELS[need]
        if holding.own is None:
            spare = self._allocation.spare(second=need == "second")
            return spare, "a spare operations channel, since a closed incident holds none"
        if need == "second" and holding.second is not None:
            return holding.second, "its second operations channel"
        choice = "its operations channel"
        if (users := self._allocation.users(holding.own)) > 1:
            choice += f", which {users} incidents share"
        return holding.own, choice + (", as no second one is free" if need == "second" else "")

    def _follow(self, changes: list[RadioEvent], moment: Moment) -> list[RadioEvent]:
        """Adds to these changes the moves of the traffic that has lost its channel by them."""
        events = list(changes)
        for change in changes:
            self.unsaved.add(change.incident)
            holding = self.holdings[change.incident]
            if isinstance(change, ChannelReleased) and holding.own is not None:
                traffic = _heard_on(holding, change.channel)
                events += self._direct(holding, traffic, holding.own, moment, change.why)
        return events

    def _direct(
        self, holding: Holding, traffic: tuple[Traffic, ...], channel: int, moment: Moment, why: str
    ) -> list[RadioEvent]:
        """Directs traffic that is all on one channel to `channel`, and announces any change."""
        previous = holding.heard_on.get(traffic[0], channel) if traffic else channel
        holding.heard_on.update(dict.fromkeys(traffic, channel))
        if previous == channel:
            return []
        text = wording.change_notice(traffic, channel)
        self._add(holding, previous, traffic, text, moment)
        changed = ChannelChanged(
            incident=holding.incident,
            channel=channel,
            previous=previous,
            traffic=traffic,
            why=f"{text} from {previous} ({why})",
        )
        return [changed]

    def _add(
        self,
        holding: Holding,
        channel: int,
        traffic: tuple[Traffic, ...],
        text: str,
        moment: Moment,
        criticality: int = URGENT,
        message: Origin | None = None,
    ) -> None:
        self.queues.add(
            Transmission(
                incident=holding.incident,
                number=holding.number,
                drill=holding.drill,
                channel=channel,
                traffic=traffic,
                criticality=criticality,
                text=text,
                queued_at=moment.now,
                message=message,
                shared=self._allocation.needs_number(holding.incident, channel),
                trace=moment.trace,
            )
        )


def _heard_on(holding: Holding, channel: int) -> tuple[Traffic, ...]:
    return tuple(traffic for traffic, each in holding.heard_on.items() if each == channel)
