"""A centre's radio net: joins the table, allocation, orders, answers and queues. It does no I/O."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from functools import cache

from tocsin_common.centre import Centre
from tocsin_common.centre.radio import Radio
from tocsin_common.events.incidents import MessageCorrected, MessageMoved
from tocsin_common.events.radio import (
    ChannelOrdered,
    ChannelRefused,
    MessageQueued,
    MessageRaised,
    OnAir,
    RadioEvent,
    Traffic,
)
from tocsin_common.model import Incident, Message, MessageTyping
from tocsin_common.radio_talk import ChannelOrder
from tocsin_language.structure.answering import Answering
from tocsin_router import orders, table, wording
from tocsin_router.allocation import Allocation, Holding
from tocsin_router.announcer import Announcer, Moment, heard_on
from tocsin_router.answers import Answers
from tocsin_router.calls import Call
from tocsin_router.fitting import Fitting
from tocsin_router.queues import Queues
from tocsin_router.table import FUNCTION, Need, phase_at
from tocsin_router.transmission import MAYDAY, URGENT, Origin, Speech, Transmission, speak

__all__ = ["Moment", "Net"]


@cache
def _words_without_roster() -> Answering:
    return Answering(Centre(id="any"))


class Net:
    """Tell it of incidents, messages and orders. Whenever `next_due` has come, call
    `raise_unanswered` and then `transmit`."""

    def __init__(
        self,
        plan: Radio,
        holdings: Iterable[Holding] = (),
        transmissions: Iterable[Transmission] = (),
        calls: Iterable[Call] = (),
        words: Answering | None = None,
    ) -> None:
        self.plan = plan
        self.queues = Queues(plan.ageing, transmissions)
        self.answers = Answers(plan.unanswered, Fitting(words or _words_without_roster()), calls)
        self.holdings = {holding.incident: holding for holding in holdings}
        #: The incidents whose holding changed or went, for a store to take away.
        self.unsaved: set[str] = set()
        real = [each for each in self.holdings.values() if not each.drill]
        drills = [each for each in self.holdings.values() if each.drill]
        self._real: Allocation = Allocation(
            plan, self.queues.real_depth, lambda channel: self._drills.users(channel), real
        )
        self._drills: Allocation = Allocation(plan, self.queues.depth, self._real.users, drills)
        self._announcer = Announcer(plan.channels, self.queues, self._shared)

    def follow_plan(self, moment: Moment) -> list[RadioEvent]:
        """Moves incidents off the channels that the plan has lost since they took them."""
        events: list[RadioEvent] = []
        for holding in sorted(self.holdings.values(), key=lambda each: each.number):
            events += self._follow(self._allocation(holding).drop_unplanned(holding), moment)
        return events

    def open(self, incident: Incident) -> Holding:
        """Knows it from now on, so that it can be given orders. It takes no channel yet."""
        holding = self.holdings.setdefault(incident.id, Holding.of(incident))
        holding.raised_at = incident.raised_at
        self.unsaved.add(incident.id)
        return holding

    def queue(
        self, incident: Incident, message: Message, typing: MessageTyping, moment: Moment
    ) -> list[RadioEvent]:
        """Returns what changed and what it answers, and last the one `MessageQueued`."""
        age, is_open = message.at - incident.raised_at, incident.status == "open"
        phase, traffic = phase_at(age, self.plan), table.traffic_of(typing)
        need, criticality = table.need_of(traffic, phase), message.criticality or typing.criticality
        holding = self.open(incident) if is_open else Holding.of(incident)
        events, serial = [] if is_open else self.close(incident), 0
        if message.historic:
            channel = table.lone_channel(need, self.plan)
            choice = "by the table alone, since it is from a past report and is not sent"
        else:
            refusals = self._obey(holding, message, typing, moment, events) if is_open else []
            traffic, need = self._as_ordered(holding, traffic, need, message, typing)
            if is_open:
                events += self._follow(self._allocate(holding, need, message.at), moment)
            channel, choice = self._choose(holding, traffic, need)
            if traffic not in ("initial", "request"):
                why = f"{phase} phase"
                events += self._announcer.direct(holding, (traffic,), channel, moment, why)
            origin = Origin(message.id, typing.type, message.sender)
            serial = self._announcer.add(
                holding, channel, (traffic,), message.text, moment, criticality, origin
            )
            events += [self._refuse(holding, *each, message, channel, moment) for each in refusals]
        if is_open:
            call = Call(
                incident=incident.id,
                id=message.id,
                type=typing.type,
                at=message.at,
                sender=message.sender,
                text=message.text,
                criticality=criticality,
                channel=channel,
                traffic=traffic,
                drill=holding.drill,
                trace=moment.trace,
                transmission=serial,
            )
            events += self.answers.hear(call, typing, None if message.historic else moment.now)
        queued = MessageQueued(
            incident=incident.id,
            channel=channel,
            message=message.id,
            message_type=typing.type,
            criticality=criticality,
            phase=phase,
            age_s=age.total_seconds(),
            historic=message.historic,
            why=wording.why_queued(typing.type, traffic, age, phase, channel, choice),
        )
        return [*events, queued]

    def correct(self, correction: MessageCorrected, moment: Moment) -> list[RadioEvent]:
        """A line's new type decides whether it waits for an answer, and what it answers."""
        message, typing = correction.message, correction.after
        holding = self._holder_of(correction.incident)
        if holding is None or message.historic:
            return []
        line = Call(
            incident=holding.incident,
            merged_from=correction.incident,
            id=message.id,
            type=typing.type,
            at=message.at,
            sender=message.sender,
            text=message.text,
            criticality=message.criticality or typing.criticality,
            channel=self.plan.channels.dispatch,
            traffic=table.traffic_of(typing),
            drill=holding.drill,
            trace=moment.trace,
        )
        return self.answers.correct(line, typing, correction.by, moment.now)

    def command(
        self,
        incident: str,
        order: ChannelOrder,
        by: str | None,
        moment: Moment,
        message: str | None = None,
    ) -> list[RadioEvent]:
        """Follows a commander's order, or raises OrderError with nothing changed."""
        if (holding := self.holdings.get(incident)) is None:
            raise orders.OrderError(f"{incident} is not an open incident")
        order, allocation = orders.checked(order, self.plan.channels), self._allocation(holding)
        why = f"ordered by {by or 'the commander'}"
        self.unsaved.add(incident)
        if (channel := order.channel) is None:
            if order.action == "join-police":
                holding.heard_on.setdefault("police", self.plan.channels.police)
            holding.police_joined = order.action == "join-police"
            changes = allocation.take(holding) if holding.police_joined else []
            channel = (holding.police_joined and holding.own) or self.plan.channels.police
            events = self._follow(changes, moment) + self._announcer.settle(
                holding, (), moment, why
            )
        else:
            told = channel in holding.channels
            events = self._follow(allocation.claim(holding, channel, order.function), moment)
            if order.function:
                events += self._follow(allocation.take(holding), moment)
                events += self._announcer.branch(holding, order.function, moment, why)
            for other in [] if told else allocation.sharers(holding, channel):
                self.unsaved.add(other.incident)
                text = f"channel {channel} is now shared with incident {holding.number}"
                self._announcer.add(other, channel, (), text, moment)
            self.unsaved.update(each.incident for each in allocation.sharers(holding, channel))
        why = f"{orders.meaning(order, channel)}, {why}"
        ordered = ChannelOrdered(
            incident=incident, channel=channel, order=order, by=by, message=message, why=why
        )
        return [ordered, *events]

    def close(self, incident: Incident) -> list[RadioEvent]:
        """Frees its channels, and raises nothing more. What it has queued is still sent."""
        return self._release(incident.id, "it is closed") + self.answers.close(incident.id)

    def merge(self, absorbed: Incident, into: Incident, moment: Moment) -> list[RadioEvent]:
        """Frees the channels of `absorbed`, and tells those who listen on them."""
        if (holding := self.holdings.get(absorbed.id)) is None:
            return []
        if into.status != "open":
            return self.close(absorbed)
        events = self._release(absorbed.id, f"it was merged into incident {into.number}")
        text = wording.merge_notice(into.number, self.open(into).own)
        self.holdings[into.id].absorbed |= holding.absorbed | {absorbed.id: into.id}
        for event in events:
            if traffic := heard_on(holding, event.channel):
                self._announcer.add(holding, event.channel, traffic, text, moment)
        return events + self.answers.hand_over(absorbed.id, into.id)

    def restore(self, incident: Incident, origin: str) -> list[RadioEvent]:
        """Undoes a merge: its requests wait with it again."""
        restored = self.open(incident)
        if holding := self.holdings.get(origin):
            holding.give_back(restored)
            self.unsaved.add(origin)
        return self.answers.hand_over(origin, incident.id, {incident.id, *restored.absorbed})

    def move(self, moved: MessageMoved, moment: Moment) -> list[RadioEvent]:
        """The line is not sent again. In a closed incident, nobody waits for its answer."""
        if moved.incident.status == "open":
            self.open(moved.incident)
        holding = self._holder_of(moved.origin)
        return self.answers.move(holding.incident, moved, moment.now) if holding else []

    def next_due(self, now: datetime) -> datetime | None:
        dues = (self.queues.next_due(now), self.answers.next_due())
        return min((each for each in dues if each), default=None)

    def raise_unanswered(self, now: datetime) -> list[tuple[RadioEvent, str]]:
        """What has waited too long for an answer, each with its trace."""
        told: list[tuple[RadioEvent, str]] = []
        for call, event in self.answers.expire(now):
            update: dict[str, object] = {}
            if isinstance(event, MessageRaised) and self.queues.waits(call.transmission):
                update = {"why": f"{event.why}; it still waits for the air, so is not repeated"}
            elif isinstance(event, MessageRaised):
                self._repeat(call, Moment(now, call.trace))
                update = {"channel": call.channel}
            told.append((event.model_copy(update=update), call.trace))
        return told

    def transmit(self, now: datetime) -> list[tuple[OnAir, str]]:
        """What goes on the air now, at most one for each channel, each with its trace."""
        started = self.queues.start(now, self._airtime)
        return [(wording.order(each, self._speech(each), now), each.trace) for each in started]

    def _holder_of(self, incident: str) -> Holding | None:
        """Its own, or that of the open incident which it is now part of."""
        holders = (each for each in self.holdings.values() if incident in each.absorbed)
        return self.holdings.get(incident) or next(holders, None)

    def _repeat(self, call: Call, moment: Moment) -> None:
        """One step more critical than it was, short of a mayday, and where its crews now listen."""
        holding = self.holdings[call.incident]
        call.channel = holding.heard_on.get(call.traffic, call.channel)
        criticality = max(call.criticality, min(call.criticality + 1, URGENT))
        text, origin = f"No answer yet: {call.text}", Origin(call.id, call.type, call.sender, True)
        call.transmission = self._announcer.add(
            holding, call.channel, (call.traffic,), text, moment, criticality, origin
        )

    def _obey(
        self,
        holding: Holding,
        message: Message,
        typing: MessageTyping,
        moment: Moment,
        events: list[RadioEvent],
    ) -> list[tuple[ChannelOrder, str]]:
        """Adds to `events` what the line's orders change. Returns those refused, with reasons."""
        refusals = []
        # What a caller says is no order.
        for order in typing.radio.orders if typing.radio and typing.kind != "initial" else ():
            try:
                events += self.command(holding.incident, order, message.sender, moment, message.id)
            except orders.OrderError as error:
                refusals.append((order, str(error)))
        return refusals

    def _refuse(
        self,
        holding: Holding,
        order: ChannelOrder,
        reason: str,
        message: Message,
        channel: int,
        moment: Moment,
    ) -> RadioEvent:
        text = f"order refused: {reason}"
        self._announcer.add(holding, channel, (), text, moment)
        return ChannelRefused(
            incident=holding.incident,
            channel=channel,
            order=order,
            by=message.sender,
            message=message.id,
            why=text,
        )

    def _as_ordered(
        self,
        holding: Holding,
        traffic: Traffic,
        need: Need,
        message: Message,
        typing: MessageTyping,
    ) -> tuple[Traffic, Need]:
        """The table's answer, as orders change it. A mayday stays where the commander listens."""
        if traffic == "police" and holding.police_joined:
            return traffic, "operations"
        on_scene = traffic in ("response", "update") or need == "operations"
        mayday = (message.criticality or typing.criticality) == MAYDAY
        if (
            on_scene
            and not mayday
            and (name := table.function_of(message, typing, holding.functions))
        ):
            return FUNCTION + name, "operations"
        return traffic, "operations" if need == "second" and holding.named else need

    def _release(self, incident: str, why: str) -> list[RadioEvent]:
        if (holding := self.holdings.pop(incident, None)) is None:
            return []
        self.unsaved.add(incident)
        return self._allocation(holding).release(holding, why)

    def _allocation(self, of: Holding | Transmission) -> Allocation:
        return self._drills if of.drill else self._real

    def _shared(self, of: Holding | Transmission, channel: int) -> bool:
        return self._allocation(of).needs_number(of.incident, channel)

    def _airtime(self, transmission: Transmission) -> timedelta:
        return self._speech(transmission).airtime

    def _speech(self, transmission: Transmission) -> Speech:
        # Asked again on sending: another incident may have joined the channel meanwhile.
        numbered = transmission.message is None or self._shared(transmission, transmission.channel)
        return speak(transmission, numbered or transmission.shared, self.plan.airtime)

    def _allocate(self, holding: Holding, need: Need, at: datetime) -> list[RadioEvent]:
        events: list[RadioEvent] = []
        allocation = self._allocation(holding)
        if phase_at(at - holding.raised_at, self.plan) != "early":
            events += allocation.end_loan(holding, "its early phase is over")
        if need in ("operations", "second"):
            events += allocation.take(holding)
        if need == "second":
            events += allocation.borrow(holding, at)
        return events

    def _choose(self, holding: Holding, traffic: Traffic, need: Need) -> tuple[int, str]:
        """The channel, and what it is to this incident."""
        if need not in ("operations", "second"):
            return table.lone_channel(need, self.plan), wording.FIXED_CHANNELS[need]
        if traffic.startswith(FUNCTION):
            function = traffic.removeprefix(FUNCTION)
            return holding.functions[function], f"which its commander named for {function}"
        if holding.own is None:
            spare = self._allocation(holding).spare(second=need == "second")
            return spare, "a spare operations channel, since a closed incident holds none"
        if need == "second" and holding.second is not None:
            return holding.second, "its second operations channel"
        choice = "its operations channel" + (" by its commander's order" if holding.named else "")
        if traffic == "police":
            choice += ", to which the police are joined"
        if (users := self._allocation(holding).users(holding.own)) > 1:
            choice += f", which {users} incidents share"
        return holding.own, choice + (", as no second one is free" if need == "second" else "")

    def _follow(self, changes: list[RadioEvent], moment: Moment) -> list[RadioEvent]:
        """Adds to these changes the moves of the traffic that has lost its channel by them."""
        events = list(changes)
        for change in changes:
            self.unsaved.add(change.incident)
            holding = self.holdings[change.incident]
            events += self._announcer.settle(holding, {change.channel}, moment, change.why)
        return events
