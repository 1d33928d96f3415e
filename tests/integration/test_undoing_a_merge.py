"""Dedup undoes a dispatcher's merge, and moves one line of a log."""

import pytest

from tests.support.alarms import NOON, typed_alarm
from tests.support.rig import Rig
from tocsin_common.centre import Centre
from tocsin_common.events import incidents as told
from tocsin_common.events.arrivals import MessageTyped
from tocsin_common.model import Message, MessageTyping
from tocsin_dedup.service import Dedup

FAR = 5000


def patient(metres=FAR, **fields):
    return typed_alarm(metres, keywords=("fall",), services=("medical",), urgency=5, **fields)


def line(id, incident, text="patient is on warfarin"):
    message = Message(id=id, incident=incident, at=NOON, text=text)
    return MessageTyped(message=message, typing=MessageTyping(type="update", kind="patient"))


def merge(incident="c-2", into="c-1"):
    return told.MergeIncident(incident=incident, into=into, by="ann")


def undo(incident="c-2"):
    return told.UnmergeIncident(incident=incident, by="bob")


def change(incident, **fields):
    return told.ChangeIncident(incident=incident, by="ann", **fields)


def move(incident, to, id="m"):
    return told.MoveMessage(incident=incident, message=id, to=to, by="bob")


def latest(rig):
    events = rig.published(told.IncidentEvent)
    return {each.id: each for event in events for each in event.incidents}


async def refusal(rig, command):
    (decision,) = await rig.give(command)
    assert not decision.accepted
    return decision.why


@pytest.fixture
async def rig(settings):
    """c-1 is a fire, and c-2 a fall with two alarms."""
    async with Rig(Dedup, Centre(id="c"), settings) as rig:
        await rig.give(typed_alarm(id="a"), patient(id="b"), patient(id="c"))
        yield rig


async def test_both_are_as_they_were_even_after_a_restart_and_stay_apart(rig):
    await rig.command(change("c-1", urgency=2))
    await rig.command(change("c-2", lat=10.0, lon=10.0, services=("medical", "police")))
    before = latest(rig)
    await rig.command(merge())
    assert (latest(rig)["c-1"].urgency, latest(rig)["c-1"].lat) == (5, 10.0)
    await rig.restart()
    assert (await rig.command(undo())).result == {"incident": "c-2"}
    assert latest(rig) == before
    splits = rig.published(told.AlarmSplit)
    assert [(each.alarm.id, each.undoes_merge) for each in splits] == [("b", True), ("c", False)]
    await rig.restart()
    (again,) = await rig.give(typed_alarm(10))
    assert (again.incident.id, again.incident.keywords) == ("c-1", ("fire",))
    await rig.command(merge())
    await rig.command(undo())
    assert latest(rig)["c-2"] == before["c-2"]


async def test_what_came_while_they_were_one_stays(rig):
    await rig.command(merge())
    await rig.give(typed_alarm(10, urgency=4))
    await rig.command(change("c-1", add_services=("police",)))
    await rig.command(undo())
    fire = latest(rig)["c-1"]
    assert (fire.alarm_count, fire.urgency, fire.services) == (2, 4, ("fire", "police"))


async def test_a_place_and_a_type_corrected_while_they_were_one_do_not_follow_it(rig):
    before = latest(rig)["c-2"]
    await rig.command(merge())
    await rig.command(change("c-1", lat=10.0, lon=10.0, keywords=("gas",)))
    await rig.command(undo())
    assert latest(rig)["c-2"] == before
    assert (latest(rig)["c-1"].lat, latest(rig)["c-1"].keywords) == (10.0, ("gas",))
    (again,) = await rig.give(patient())
    assert again.incident.id == "c-2"


async def test_splitting_out_the_last_of_its_alarms_undoes_the_merge(rig):
    await rig.command(merge())
    for alarm, incident in (("b", "c-3"), ("c", "c-2")):
        decision = await rig.command(told.SplitAlarm(incident="c-1", alarm=alarm, by="ann"))
        assert decision.result == {"incident": incident}
    assert [each.alarm_count for each in latest(rig).values()] == [1, 1, 1]


async def test_merges_are_undone_from_the_latest_and_a_refusal_says_why(rig):
    await rig.give(typed_alarm(3 * FAR))
    before = latest(rig)
    assert "c-2 is open, and not merged" in await refusal(rig, undo())
    assert "no incident c-9" in await refusal(rig, undo("c-9"))
    await rig.give(merge(), merge("c-1", "c-3"))
    assert "merged into c-3: undo that first" in await refusal(rig, undo())
    await rig.give(undo("c-1"), undo())
    assert latest(rig) == before
    await rig.give(merge(), told.SplitAlarm(incident="c-1", alarm="a", by="ann"))
    assert "c-1 would be left with no alarm" in await refusal(rig, undo())
    await rig.give(told.CloseIncident(incident="c-1", by="ann"))
    assert "c-1, which has since been closed" in await refusal(rig, undo())


async def test_a_merge_of_which_nothing_was_kept_is_refused_with_a_way_out(rig, monkeypatch):
    monkeypatch.setattr("tocsin_dedup.unmerging.MergeRecord", lambda *_: None)
    await rig.command(merge())
    assert "split its alarms out of c-1" in await refusal(rig, undo())


async def test_each_has_its_own_log_again(rig):
    await rig.give(line("m", "c-2"), merge(), line("n", "c-2"), undo())
    await rig.give(line("m", "c-2"), line("o", "c-2"), line("p", "b"), line("m", "c-1", "other"))
    logged = [(each.message.id, each.incident.id) for each in rig.published(told.MessageLogged)]
    assert logged == [("m", "c-2"), ("n", "c-1"), ("o", "c-2"), ("p", "c-2"), ("m", "c-1")]


async def test_a_line_moves_once_and_back_and_its_repeat_is_still_known(rig):
    await rig.give(typed_alarm(3 * FAR), typed_alarm(status="exercise"), line("m", "c-1"))
    await rig.command(move("c-1", "c-2"))
    await rig.restart()
    assert await rig.give(line("m", "c-1"), line("m", "c-2")) == []
    await rig.give(line("m", "c-3", "other words"))
    for command, reason in [
        (move("c-1", "c-3"), "has since been moved to c-2"),
        (move("c-2", "c-2"), "already in the log of c-2"),
        (move("c-2", "c-3"), "another line with the id m"),
        (move("c-2", "c-4"), "drill"),
        (move("c-2", "c-9"), "no incident c-9"),
        (move("c-2", "c-1", "x"), "no message 'x'"),
    ]:
        assert reason in await refusal(rig, command)
    await rig.command(move("c-2", "c-1"))
    moves = [(each.origin, each.incident.id) for each in rig.published(told.MessageMoved)]
    assert moves == [("c-1", "c-2"), ("c-2", "c-1")]
