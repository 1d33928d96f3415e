import json
from datetime import timedelta

import pytest
from prometheus_client import REGISTRY

from tests.support.alarms import NOON, typed_alarm
from tests.support.rig import Rig
from tocsin_common import topics
from tocsin_common.alerts import Alert
from tocsin_common.centre import Centre
from tocsin_common.events.arrivals import AlarmResent, MessageTyped
from tocsin_common.events.dead_letters import DeadLetter
from tocsin_common.events.incidents import (
    AlarmMerged,
    AlarmSplit,
    ChangeIncident,
    CloseIncident,
    IncidentOpened,
    MergeIncident,
    MessageLogged,
    SplitAlarm,
)
from tocsin_common.model import Flag, MergeLimits, Message, MessageTyping
from tocsin_dedup.service import Dedup


@pytest.fixture
async def rig(settings):
    async with Rig(Dedup, Centre(id="c"), settings) as rig:
        yield rig


def message(id, incident, text="E4 AT SCENE"):
    return MessageTyped(
        message=Message(id=id, incident=incident, at=NOON, text=text),
        typing=MessageTyping(type="response", kind="unit"),
    )


def logged(rig):
    return [(each.message.id, each.incident.id) for each in rig.published(MessageLogged)]


async def test_the_owner_of_a_centre_shows_how_many_incidents_are_open(rig):
    await rig.give(typed_alarm(), typed_alarm(50_000))
    await rig.command(CloseIncident(incident="c-2", by="ann"))
    rig.ledger.observe(rig.now)
    assert REGISTRY.get_sample_value("tocsin_open_incidents", {"centre": "c"}) == 1
    rig.ledger.give_up()
    assert REGISTRY.get_sample_value("tocsin_open_incidents", {"centre": "c"}) is None


async def test_open_incidents_and_their_numbers_survive_a_restart(rig):
    wide = {"wildfire": MergeLimits(distance_m=5000, wide_area=True)}
    flags = (Flag(code="silent-call", detail="nobody spoke"),)
    first = typed_alarm(keywords=("wildfire",), limits=wide, flags=flags, address="4 Mill St")
    opened, _ = await rig.give(first, typed_alarm(50_000))
    await rig.command(CloseIncident(incident="c-2", by="ann"))
    await rig.restart()
    merged, again = await rig.give(
        typed_alarm(4000, keywords=("wildfire",), limits=wide), typed_alarm(50_000)
    )
    assert merged.incident == opened.incident.model_copy(update={"alarm_count": 2})
    assert (type(again), again.incident.id) == (IncidentOpened, "c-3")


async def test_a_held_alarm_key_never_makes_a_second_alarm(rig):
    alarm = typed_alarm(id="x")
    await rig.give(alarm, alarm, CloseIncident(incident="c-1", by="ann"), alarm)
    await rig.restart()
    assert await rig.give(alarm) == []
    assert len(rig.published(IncidentOpened | AlarmMerged)) == 1
    (other_source,) = await rig.give(typed_alarm(id="x", source="sms"))
    assert other_source.incident.id == "c-2"


async def test_merges_splits_and_changes_survive_a_restart(rig):
    await rig.give(
        typed_alarm(id="a"), typed_alarm(5000, id="b", urgency=5), typed_alarm(9, id="c")
    )
    await rig.command(MergeIncident(incident="c-2", into="c-1", by="ann"))
    await rig.command(ChangeIncident(incident="c-1", services=("police",), by="ann"))
    await rig.restart()
    decision = await rig.command(SplitAlarm(incident="c-1", alarm="b", by="ann"))
    assert decision.result == {"incident": "c-2"}
    (split,) = rig.published(AlarmSplit)
    assert (split.origin.urgency, split.origin.services) == (3, ("police",))
    await rig.restart()
    near_b, near_a = await rig.give(typed_alarm(5010), typed_alarm(10))
    assert (near_b.incident.id, near_b.incident.alarm_count) == ("c-2", 2)
    assert (near_a.incident.id, near_a.incident.alarm_count) == ("c-1", 3)


async def test_a_command_that_cannot_be_obeyed_is_refused_with_its_reason(rig):
    await rig.give(*(typed_alarm(5000 * n, id=f"a{n}") for n in (1, 2, 3)))
    await rig.give(typed_alarm(status="exercise"))
    await rig.command(MergeIncident(incident="c-2", into="c-1", by="ann"))
    await rig.command(CloseIncident(incident="c-3", by="ann"))
    for command, reason in [
        (CloseIncident(incident="c-9", by="ann"), "there is no incident c-9"),
        (CloseIncident(incident="1", by="ann"), "ids look like c-1"),
        (CloseIncident(incident="c-3", by="ann"), "already closed"),
        (CloseIncident(incident="c-2", by="ann"), "merged into c-1"),
        (MergeIncident(incident="c-1", into="c-3", by="ann"), "already closed"),
        (MergeIncident(incident="c-1", into="c-1", by="ann"), "itself"),
        (MergeIncident(incident="c-4", into="c-1", by="ann"), "drill"),
        (SplitAlarm(incident="c-1", alarm="a3", by="ann"), "holds no alarm a3"),
        (ChangeIncident(incident="c-1", by="ann"), "give an urgency"),
    ]:
        (decision,) = await rig.give(command)
        assert not decision.accepted
        assert reason in decision.why


async def test_a_message_names_an_incident_or_one_of_its_alarms(rig):
    names = ("c-1", "a", "phone:a")
    await rig.give(typed_alarm(id="a"), *(message(name, name) for name in names))
    assert logged(rig) == [(name, "c-1") for name in names]


async def test_a_message_follows_merges_even_into_a_closed_incident(rig):
    await rig.give(
        *(typed_alarm(5000 * n, id=f"a{n}") for n in (1, 2, 3)),
        MergeIncident(incident="c-1", into="c-2", by="ann"),
        MergeIncident(incident="c-2", into="c-3", by="ann"),
        CloseIncident(incident="c-3", by="ann"),
        message("m1", "c-1"),
        message("m2", "a1"),
        message("m3", "phone:a2"),
    )
    assert logged(rig) == [("m1", "c-3"), ("m2", "c-3"), ("m3", "c-3")]
    assert rig.published(MessageLogged)[0].incident.status == "closed"


async def test_early_messages_wait_in_order_through_a_restart(rig):
    names = ["a", "c-1", "phone:a"] * 4
    await rig.give(*(message(f"m{n}", name) for n, name in enumerate(names)))
    await rig.advance(29)
    await rig.restart()
    await rig.give(message("m12", "a"))
    opened, *_ = await rig.give(typed_alarm(id="a"))
    assert isinstance(opened, IncidentOpened)
    assert logged(rig) == [(f"m{n}", "c-1") for n in range(13)]
    await rig.restart()
    assert await rig.advance(100) == []


async def test_a_message_that_waits_in_vain_becomes_a_dead_letter_that_can_be_resent(rig):
    await rig.give(message("m1", "a"))
    assert await rig.advance(29) == []
    (letter,) = await rig.advance(1)
    assert (letter.origin, letter.about) == (topics.MESSAGES_IN, "message:m1")
    assert "no incident or alarm a was known within 30 s" in letter.reason
    assert json.loads(letter.raw)["centre"] == "c"
    assert Message.model_validate_json(letter.raw) == message("m1", "a").message
    await rig.give(typed_alarm(id="a"), message("m1", "a"))
    assert logged(rig) == [("m1", "c-1")]


async def test_time_that_dedup_was_down_does_not_use_up_a_messages_wait(rig):
    await rig.give(message("m1", "a"))
    rig.now += timedelta(minutes=5)
    await rig.restart()
    assert await rig.advance(1) == []
    await rig.give(typed_alarm(id="a"))
    assert logged(rig) == [("m1", "c-1")]


async def test_a_message_id_is_logged_once_for_each_incident(rig):
    await rig.give(typed_alarm(id="a"), typed_alarm(5000), typed_alarm(10_000))
    await rig.give(message("m", "c-1"), message("m", "a"), message("m", "c-2"))
    await rig.command(MergeIncident(incident="c-1", into="c-3", by="ann"))
    await rig.restart()
    assert await rig.give(message("m", "c-1")) == []
    assert logged(rig) == [("m", "c-1"), ("m", "c-2")]


async def test_another_text_under_a_used_id_is_not_lost(rig):
    await rig.give(typed_alarm(), message("m", "c-1"))
    (letter,) = await rig.give(message("m", "c-1", text="MAYDAY"))
    assert isinstance(letter, DeadLetter)
    assert "MAYDAY" in letter.raw


async def test_a_message_is_not_guessed_between_two_alarms_with_one_id(rig):
    await rig.give(typed_alarm(id="7"), typed_alarm(5000, id="7", source="sms"))
    (letter,) = await rig.give(message("m", "7"))
    assert "c-1, c-2" in letter.reason
    await rig.give(CloseIncident(incident="c-1", by="ann"), message("m", "7"))
    assert logged(rig) == [("m", "c-2")]


async def test_another_copy_flags_the_incident_even_if_it_overtakes_the_first(rig):
    first = typed_alarm(id="x")
    copy = AlarmResent(alarm=first.alarm.model_copy(update={"text": "two trapped"}))
    assert await rig.give(copy) == []
    await rig.restart()
    for given in (first, copy):
        (flag,) = (await rig.give(given))[-1].incident.flags
        assert (flag.code, "two trapped" in flag.detail) == ("resent", True)
    await rig.command(CloseIncident(incident="c-1", by="ann"))
    await rig.give(copy)
    assert "send it with a new id" in rig.published(DeadLetter)[-1].reason


async def test_a_cancel_that_came_first_meets_its_alert_after_a_restart(rig):
    await rig.give(typed_alarm(None, alert=Alert(kind="cancel", references=["phone:x"])))
    await rig.restart()
    (merged,) = await rig.give(typed_alarm(id="x", alert=Alert()))
    assert (merged.incident.id, merged.alarm.withdrawn) == ("c-1", True)
    assert [flag.code for flag in merged.incident.flags] == ["cancelled"]
