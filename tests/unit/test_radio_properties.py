"""What holds for any shift of messages, closings and merges."""

import random
import re
from collections import Counter, defaultdict
from copy import deepcopy
from datetime import timedelta
from functools import cache
from itertools import pairwise

import pytest

from tests.support.radio import Air, end_of, incident
from tocsin_common.events.radio import (
    ChannelAnnounced,
    ChannelChanged,
    ChannelOrdered,
    ChannelRefused,
    ChannelReleased,
    ChannelTaken,
    MessageQueued,
    MessageRaised,
    MessageRepeated,
    MessageSent,
    MessageUnanswered,
    OnAir,
)
from tocsin_router.net import Net

seeded = pytest.mark.parametrize("seed", range(12))
ORDERS = ["CHANNEL {}", "OPS ON TAC {}", "STAGING ON CH {}", "PATCH PD TO OPS", "DROP THE PATCH"]


def drilled(number, **fields):
    return incident(number, alarm_status="exercise" if number % 4 == 0 else "actual", **fields)


class Reloaded(Air):
    """Before each step, builds its net anew from nothing but the changes that were reported."""

    def __init__(self, **plan):
        super().__init__(**plan)
        self._holdings, self._transmissions, self._calls = {}, {}, {}

    def run(self, seconds=10**6):
        net = self.net
        self._holdings.update({id: deepcopy(net.holdings.get(id)) for id in net.unsaved})
        self._transmissions.update(deepcopy(net.queues.unsaved))
        self._calls.update(deepcopy(net.answers.unsaved))
        stored = (self._holdings, self._transmissions, self._calls)
        self.net = Net(net.plan, *([deepcopy(v) for v in rows.values() if v] for rows in stored))
        return super().run(seconds)


def play(seed, kind=Air, steps=250):
    """More traffic than the channels can carry, with orders, drills and messages out of order."""
    dice = random.Random(seed)
    air = kind(channels={"operations": [2, 3, 4][: 1 + seed % 3]}, unanswered={})
    open_, newest = [1, 2], 2
    for step in range(steps):
        number, roll = dice.choice(open_), dice.random()
        if roll < 0.04:
            open_.append(newest := newest + 1)
        elif roll < 0.07 and len(open_) > 1:
            open_.remove(number)
            air.close(number) if roll < 0.055 else air.merge(number, into=open_[0])
        elif roll > 0.9:
            order = dice.choice(ORDERS).format(dice.choice([2, 3, 4, 9]))
            air.say("update", 60 * step / steps, drilled(number), order)
        else:
            number = dice.randint(1, newest) if roll < 0.15 else number
            air.say(
                dice.choice(["notification", "request", "response", "update"]),
                minute=60 * step / steps + dice.uniform(-5, 5),
                of=drilled(number, status="open" if number in open_ else "closed"),
                text=dice.choices(["", "STAGING ", "COPY "], [6, 2, 1])[0]
                + "x" * dice.randint(1, 90),
                police=dice.random() < 0.1,
                criticality=dice.choices([1, 2, 3, 4, 5], [4, 10, 4, 3, 1])[0],
            )
        air.run(dice.choice([0, 0, 1, 5]))
    air.run()
    return air


shift = cache(play)


def is_drill(event):
    return int(event.incident.removeprefix("c-")) % 4 == 0


def grouped(events, key):
    groups = defaultdict(list)
    for each in events:
        groups[key(each)].append(each)
    return groups.values()


@seeded
def test_no_message_is_lost_or_sent_twice(seed):
    air = shift(seed)
    queued = Counter((each.message, each.channel) for each in air.told(MessageQueued))
    assert Counter((each.message, each.channel) for each in air.told(MessageSent)) == queued
    assert set(queued.values()) == {1}
    assert not any(queue.depth for queue in air.net.queues.channels.values())


@seeded
def test_no_two_transmissions_overlap_on_a_channel(seed):
    for orders in grouped(shift(seed).told(OnAir), lambda each: each.channel):
        assert all(end_of(first) <= second.start for first, second in pairwise(orders))


@seeded
@pytest.mark.parametrize("line", ["channel", "message_type"])
def test_order_holds_within_an_incident_and_criticality(seed, line):
    air = shift(seed)
    sent = {each.message: each for each in air.told(MessageSent)}
    queued = [q for q in air.told(MessageQueued) if line == "channel" or q.criticality < 5]

    def line_of(q):
        """Police and staging traffic are lines of their own."""
        if line == "channel":
            return q.channel
        return "for the police" in q.why or (q.message_type, "for staging" in q.why)

    for group in grouped(queued, lambda q: (q.incident, q.criticality, line_of(q))):
        assert all(end_of(sent[a.message]) <= sent[b.message].start for a, b in pairwise(group))


@seeded
def test_every_change_is_announced_on_the_old_channel(seed):
    air = shift(seed)
    changes = Counter((each.incident, each.previous) for each in air.told(ChannelChanged))
    notices = [each for each in air.told(ChannelAnnounced) if "move to" in each.text]
    assert changes
    assert Counter((each.incident, each.channel) for each in notices) == changes


@seeded
def test_nothing_but_a_mayday_starts_while_a_mayday_waits(seed):
    waiting = Counter()
    for each in shift(seed).events:
        mayday = getattr(each, "criticality", 0) == 5
        line = (each.channel, is_drill(each))
        if isinstance(each, MessageQueued):
            waiting[line] += mayday
        elif isinstance(each, OnAir):
            assert mayday or not waiting[line]
            waiting[line] -= mayday and isinstance(each, MessageSent)


@seeded
def test_no_drill_starts_while_a_real_message_waits_for_its_channel(seed):
    waiting = Counter()
    for each in shift(seed).events:
        if isinstance(each, OnAir) and each.drill:
            assert not waiting[each.channel]
        elif isinstance(each, MessageQueued | MessageSent) and not is_drill(each):
            waiting[each.channel] += 1 if isinstance(each, MessageQueued) else -1


@seeded
def test_every_order_is_followed_or_refused_and_traffic_keeps_to_it(seed):
    air, named, held = shift(seed), {}, set()
    plan = air.net.plan.channels
    assert air.told(ChannelOrdered)
    assert all(each.order.channel not in plan.operations for each in air.told(ChannelRefused))
    for each in air.events:
        if isinstance(each, ChannelOrdered) and each.order.channel:
            named[each.incident, each.order.function] = each.channel
        elif isinstance(each, ChannelTaken):
            held.add((each.incident, each.channel))
        elif isinstance(each, ChannelReleased):
            held.discard((each.incident, each.channel))
        elif isinstance(each, MessageQueued) and "closed incident" not in each.why:
            function = "staging" if "for staging" in each.why else None
            assert each.channel in plan.numbers
            if each.channel in plan.operations and (each.incident, function) in named:
                assert each.channel == named[each.incident, function]
                assert (each.incident, each.channel) in held


@seeded
def test_a_message_is_raised_a_bounded_number_of_times(seed):
    air = shift(seed)
    raised = Counter(each.message for each in air.told(MessageRaised))
    assert max(raised.values()) == 2
    assert Counter(each.message for each in air.told(MessageRepeated)) <= raised
    assert all(raised[each.message] == 2 for each in air.told(MessageUnanswered))


@seeded
def test_none_starves_while_more_critical_messages_keep_the_channel_full(seed):
    dice, air = random.Random(seed), Air()
    early = [air.say("request", text="x" * 15, criticality=dice.randint(1, 3)) for _ in range(10)]
    start = air.now
    for _ in range(400):
        air.say("request", of=dice.randint(1, 5), text="x" * 15, criticality=4)
        air.run(dice.uniform(1, 2))
    assert air.net.queues.depth(6) > 0
    # Only what came within three steps of ageing outranks them, and they get every second turn.
    outranking = 90 + len(early)
    assert max(air.sent(each).start for each in early) <= start + timedelta(seconds=4 * outranking)


@pytest.mark.parametrize("seed", range(3))
def test_reloading_at_any_point_changes_nothing(seed):
    def told(kind):
        return [re.sub(r"\bm-\d+", "", repr(each)) for each in play(seed, kind, 90).events]

    assert told(Reloaded) == told(Air)
