import random

import pytest

from tests.support.alarms import typed_alarm
from tests.support.centres import two_centres
from tests.support.paging import GAS_RULE
from tests.support.rig import Rig
from tocsin_assigner.board import Board
from tocsin_common.centre import Centre
from tocsin_common.events import transfers as told
from tocsin_common.events.arrivals import AlarmTyped
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.events.incidents import (
    ChangeIncident,
    CloseIncident,
    IncidentEvent,
    MergeIncident,
)
from tocsin_common.runtime import journal
from tocsin_console.model.incidents import find_incident, timeline_of
from tocsin_console.service import Console
from tocsin_notifier.service import Notifier

WORDS = "a smell of gas in the cellar; " * 20
GAS = {"keywords": ("gas-leak",)}


class ReadModel(Console):
    """The console without its book of tokens, which needs Kafka."""

    __module__ = Console.__module__

    async def start(self):
        pass


@pytest.fixture
async def sides(settings):
    async with two_centres(settings) as sides:
        yield sides


@pytest.fixture
async def offered(sides):
    a, _ = sides
    await a.give(typed_alarm(text=WORDS, urgency=4, address="400 Mill St", **GAS))
    assert (await a.ask(told.TransferToCentre, "a-1", to="b", why="your side")).accepted
    await a.settle()
    return sides


def statuses(a, b):
    return a.incidents["a-1"].status, b.incidents["b-1"].status


async def test_the_sender_keeps_it_until_the_other_centre_accepts(offered):
    a, b = offered
    got = b.incidents["b-1"]
    assert (got.keywords, got.urgency, got.address) == (("gas-leak",), 4, "400 Mill St")
    assert (got.transferred_from, got.position) == ("a-1", a.incidents["a-1"].position)
    assert [each.alarm.text for each in b.published(AlarmTyped)] == [WORDS]
    assert (a.flags("a-1"), b.flags("b-1")) == ([told.SENT], [told.RECEIVED])
    await a.restart()
    await b.restart()
    await b.ask(told.AcceptTransfer, "b-1")
    assert statuses(a, b) == ("open", "open")
    await a.settle()
    assert statuses(a, b) == ("closed", "open")
    assert a.incidents["a-1"].transferred_to == "b-1"
    assert a.flags("a-1") == b.flags("b-1") == []
    assert "is now b-1" in (await a.ask(CloseIncident, "a-1")).why
    assert await a.give(*a.post) == await b.give(*b.post) == await a.advance(600) == []


async def test_load_stays_with_the_sender_until_then(offered):
    def load(side):
        desk = {"id": "d", "on_duty": True}
        board = Board(Centre.model_validate({"id": side.centre.id, "dispatchers": [desk]}))
        for event in side.published(IncidentEvent):
            board.follow(event, side.now)
        return board.seats["d"].load

    a, b = offered
    assert (load(a), load(b)) == (4, 4)
    await b.ask(told.AcceptTransfer, "b-1")
    await a.settle()
    assert (load(a), load(b)) == (0, 4)


async def test_it_pages_nobody_until_it_is_accepted(offered, settings):
    a, b = offered
    centre = Centre.model_validate({"id": "b", "notify": [GAS_RULE]})
    async with Rig(Notifier, centre, settings) as notifier:
        await a.give(typed_alarm(**GAS))
        await a.settle()
        assert await notifier.give(*b.published(Notifier.handles)) == []
        await b.ask(told.AcceptTransfer, "b-1")
        assert await notifier.give(b.published(Notifier.handles)[-1]) != []


async def test_it_merges_with_nothing_until_it_is_accepted(offered):
    _, b = offered
    await b.restart()
    await b.give(typed_alarm(north=50, **GAS))
    assert (b.incidents["b-1"].alarm_count, b.flags("b-2")) == (1, [])
    for refused in (
        await b.ask(MergeIncident, "b-1", into="b-2"),
        await b.ask(MergeIncident, "b-2", into="b-1"),
        await b.ask(ChangeIncident, "b-1", urgency=1),
        await b.ask(told.TransferToCentre, "b-1", to="a"),
    ):
        assert "accept or decline it first" in refused.why
    await b.ask(told.AcceptTransfer, "b-1")
    assert b.incidents["b-1"].possible_duplicate_of == "b-2"
    await b.give(typed_alarm(north=-20, **GAS))
    assert b.incidents["b-1"].alarm_count == 2


async def test_the_read_model_shows_it_and_every_effect_of_the_command(offered, settings):
    a, b = offered
    async with Rig(ReadModel, b.centre, settings) as console:
        await console.give(*[event for event in b.events if event.centre == "b"])
        view = await find_incident(console.pool, "b-1")
        timeline = await timeline_of(console.pool, "b-1")
    assert (view["keywords"], len(view["alarms"])) == (["gas-leak"], 1)
    assert {"alarm.typed", "transfer.received"} <= {each["type"] for each in timeline}
    assert "your side" in view["flags"][0]["detail"]
    decision = await a.ask(told.WithdrawTransfer, "a-1")
    assert set(decision.effects) <= {event.id for event in a.events if event.centre == "a"}


@pytest.mark.parametrize("kind", [told.DeclineTransfer, CloseIncident])
async def test_declining_or_closing_leaves_it_with_the_sender(offered, kind):
    a, b = offered
    assert "reason" in (await b.ask(told.DeclineTransfer, "b-1", why=" ")).why
    await b.ask(kind, "b-1", why="not ours")
    await a.settle()
    (declined,) = a.published(told.TransferDeclined)
    assert (declined.loud, "not ours" in declined.why) == (True, True)
    assert (statuses(a, b), a.flags("a-1")) == (("open", "closed"), [told.DECLINED])


async def test_the_sender_must_withdraw_before_closing(offered):
    a, b = offered
    assert "withdraw the transfer first" in (await a.ask(CloseIncident, "a-1")).why
    await a.ask(told.WithdrawTransfer, "a-1")
    await a.settle()
    assert statuses(a, b) == ("open", "closed")
    assert not (await b.ask(told.AcceptTransfer, "b-1")).accepted
    assert (await a.ask(CloseIncident, "a-1")).accepted


@pytest.mark.parametrize(("again", "status"), [(False, "closed"), (True, "open")])
async def test_an_acceptance_wins_over_a_withdrawal_that_crosses_it(offered, again, status):
    a, b = offered
    await b.ask(told.AcceptTransfer, "b-1")
    await a.ask(told.WithdrawTransfer, "a-1")
    if again:
        await a.ask(told.TransferToCentre, "a-1", to="b")
    await a.settle()
    assert statuses(a, b) == (status, "open")
    assert b.published(told.TransferCrossed)[0].loud
    assert any(each.loud for each in a.published(told.TransferEvent))


async def test_silence_is_reported_once_even_across_a_restart(offered):
    a, b = offered
    assert await a.advance(59) == []
    await a.restart()
    (overdue,) = await a.advance(600)
    assert (type(overdue), overdue.loud) == (told.TransferOverdue, True)
    await b.ask(told.AcceptTransfer, "b-1")
    await a.settle()
    assert statuses(a, b) == ("closed", "open")


@pytest.mark.parametrize(("closes", "ends"), [(0, ("closed", "open")), (1, ("open", "closed"))])
async def test_an_alarm_that_crosses_the_acceptance_is_not_lost(offered, closes, ends):
    a, b = offered
    await b.ask(told.AcceptTransfer, "b-1")
    if closes:
        await b.ask(CloseIncident, "b-1")
    await a.give(typed_alarm(urgency=5, **GAS))
    await a.settle()
    assert statuses(a, b) == ends
    kept = a.incidents["a-1"] if closes else b.incidents["b-1"]
    assert (kept.urgency, kept.alarm_count) == (5, 2)


async def test_a_drill_stays_a_drill_and_goes_only_to_another_centre(sides):
    a, b = sides
    await a.give(typed_alarm(status="exercise"))
    for to in ("a", "z"):
        assert "choose from b" in (await a.ask(told.TransferToCentre, "a-1", to=to)).why
    await a.ask(told.TransferToCentre, "a-1", to="b")
    await a.settle()
    assert b.incidents["b-1"].alarm_status == b.published(AlarmTyped)[0].alarm.status == "exercise"


async def test_the_outbox_keeps_the_centre_that_an_offer_is_for(sides):
    a, _ = sides
    await a.give(typed_alarm())
    await a.ask(told.TransferToCentre, "a-1", to="b")
    (records,) = (await journal.unpublished(a.pool, "a")).values()
    keys = {record.type: record.key for record in records}
    assert (keys["transfer.offered"], keys["handover.offered"]) == ("a", "b")


@pytest.mark.parametrize("seed", range(6))
async def test_no_order_of_events_leaves_an_alarm_open_in_neither_centre(sides, seed):
    """Nobody closes an incident that is theirs here, so every alarm must stay in an open one."""
    chance, said = random.Random(seed), set()

    def open_in(side):
        return [id for id, each in side.incidents.items() if each.status == "open"]

    for turn in range(150):
        side = chance.choice(sides)
        ids, roll = open_in(side), chance.random()
        if roll < 0.1 or not said:
            said.add(text := f"alarm {turn}")
            await side.give(typed_alarm(north=chance.choice((0, 5000)), text=text))
        elif roll < 0.4:
            await side.receive()
        elif roll < 0.43:
            await side.restart()
        elif roll < 0.47 and side.read:
            assert await side.give(chance.choice(side.post[: side.read])) == []
        elif roll < 0.5:
            await side.advance(45)
        elif ids:
            id = chance.choice(ids)
            wishes = [
                (told.TransferToCentre, {"to": side.other.centre.id}),
                (told.WithdrawTransfer, {}),
                (MergeIncident, {"into": chance.choice(ids)}),
            ]
            if told.RECEIVED in side.flags(id):
                wishes = [(told.AcceptTransfer, {})] * 3
                wishes += [(told.DeclineTransfer, {"why": "no"}), (CloseIncident, {})]
            kind, fields = chance.choice(wishes)
            await side.ask(kind, id, **fields)
        if turn % 10 == 9:
            assert await answered_for(sides) == said
    await sides[0].settle()
    assert await answered_for(sides) == said
    waits = [
        sum(code in side.flags(id) for side in sides for id in open_in(side))
        for code in (told.SENT, told.RECEIVED)
    ]
    assert waits[0] == waits[1]
    assert not any(side.published(DeadLetter) for side in sides)
    assert any(side.published(told.TransferAccepted) for side in sides)


async def answered_for(sides):
    """The words of the alarms in open incidents that some centre is responsible for."""
    rows = await sides[0].pool.fetch(
        "SELECT alarms.doc ->> 'summary' FROM alarms JOIN incidents"
        " ON (incidents.centre, number) = (alarms.centre, incident)"
        " WHERE open AND alarms.doc ->> 'on_offer' IS NULL"
    )
    return {row[0] for row in rows}
