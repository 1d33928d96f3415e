"""What holds for any shift of messages, closings and merges."""

import random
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
    MessageQueued,
    MessageSent,
    OnAir,
)
from tocsin_router.net import Net

seeded = pytest.mark.parametrize("seed", range(12))


class Reloaded(Air):
    """Before each step, builds its net anew from nothing but the changes that were reported."""

    def __init__(self, **plan):
        super().__init__(**plan)
        self._holdings, self._transmissions = {}, {}

    def run(self, seconds=10**6):
        net = self.net
        self._holdings.update({id: deepcopy(net.holdings.get(id)) for id in net.unsaved})
        self._transmissions.update(deepcopy(net.queues.unsaved))
        stored = (self._holdings, self._transmissions)
        self.net = Net(net.plan, *([deepcopy(v) for v in rows.values() if v] for rows in stored))
        return super().run(seconds)


def play(seed, kind=Air, steps=250):
    """More traffic than the channels can carry, with some messages out of order."""
    dice = random.Random(seed)
    air = kind(channels={"operations": [2, 3, 4][: 1 + seed % 3]})
    open_, newest = [1, 2], 2
    for step in range(steps):
        number, roll = dice.choice(open_), dice.random()
        if roll < 0.04:
            open_.append(newest := newest + 1)
        elif roll < 0.07 and len(open_) > 1:
            open_.remove(number)
            air.close(number) if roll < 0.055 else air.merge(number, into=open_[0])
        else:
            number = dice.randint(1, newest) if roll < 0.15 else number
            air.say(
                dice.choice(["notification", "request", "response", "update"]),
                minute=60 * step / steps + dice.uniform(-5, 5),
                of=incident(number, status="open" if number in open_ else "closed"),
                text="x" * dice.randint(1, 90),
                criticality=dice.choices([1, 2, 3, 4, 5], [4, 10, 4, 3, 1])[0],
            )
        air.run(dice.choice([0, 0, 1, 5]))
    air.run()
    return air


shift = cache(play)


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
    for group in grouped(queued, lambda q: (q.incident, q.criticality, getattr(q, line))):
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
        if isinstance(each, MessageQueued):
            waiting[each.channel] += mayday
        elif isinstance(each, OnAir):
            assert mayday or not waiting[each.channel]
            waiting[each.channel] -= mayday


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
        return [each.model_dump(exclude={"message"}) for each in play(seed, kind, 90).events]

    assert told(Reloaded) == told(Air)
