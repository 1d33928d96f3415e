"""Which channel a message gets: the table, and taking, lending and sharing."""

from datetime import timedelta

import pytest
from pydantic import ValidationError

from tests.support.radio import Air, incident
from tests.support.rig import START
from tocsin_common.centre.radio import Radio
from tocsin_common.events.radio import ChannelAnnounced, ChannelReleased, ChannelTaken

TYPES = ("notification", "response", "update")


def busy(incidents):
    """Each of so many incidents has taken an operations channel, and all is sent."""
    air = Air()
    for number in range(1, incidents + 1):
        air.say("response", of=number)
    air.run()
    return air


@pytest.mark.parametrize(
    ("minute", "channels"),
    [
        (-1, [6, 2, 3]),
        (0, [6, 2, 3]),
        (14.99, [6, 2, 3]),
        (15, [2, 2, 2]),
        (45, [2, 2, 2]),
        (45.01, [6, 6, 2]),
    ],
)
def test_a_lone_incident_follows_the_table(minute, channels):
    air = Air()
    assert [air.say(type, minute).channel for type in TYPES] == channels


@pytest.mark.parametrize("minute", [0, 20, 60])
def test_the_initial_call_requests_and_police_traffic_keep_their_channels(minute):
    air = Air()
    assert air.say("notification", minute, kind="initial", police=True).channel == 1
    assert air.say("request", minute).channel == 6
    assert air.say("request", minute, police=True).channel == 6
    assert [air.say(type, minute, police=True).channel for type in TYPES] == [5, 5, 5]
    assert not air.told(ChannelTaken)


def test_age_runs_to_the_time_of_the_message_and_not_to_its_arrival():
    air = Air()
    air.run(7200)
    assert air.say("notification", 20).channel == 2


def test_the_reason_gives_type_age_phase_and_choice():
    assert Air().say("update", 3.5).why == (
        "update 3 min 30 s after the first alarm, early phase:"
        " channel 3, its second operations channel"
    )


def test_an_update_that_comes_first_still_leaves_channel_2_for_responses():
    air = Air()
    assert [air.say("update").channel, air.say("response").channel] == [3, 2]


def test_a_new_incident_takes_a_free_channel_and_then_takes_back_the_lent_one():
    air = Air()
    air.say("update", of=1)
    assert air.say("update", of=2).channel == 4
    assert air.say("response", of=3).channel == 3
    (notice,) = [each for each in air.run() if isinstance(each, ChannelAnnounced)]
    assert (notice.channel, notice.text) == (3, "Incident 1: updates move to channel 2")
    assert air.say("update", of=1).channel == 2


def test_the_second_channel_goes_back_when_the_early_phase_ends():
    air = Air()
    air.say("update", 1)
    air.say("request", 16)
    assert [each.channel for each in air.told(ChannelReleased)] == [3]


def test_a_silent_incident_does_not_keep_its_second_channel_past_the_early_phase():
    air = Air()
    air.say("update", 1)
    later = incident(2, raised_at=START + timedelta(minutes=20))
    assert [air.say(type, 21, later).channel for type in TYPES] == [6, 4, 3]


def test_closing_frees_both_channels_and_what_waits_is_still_sent():
    air = Air()
    waiting = [air.say("response"), air.say("update")]
    air.close(1)
    assert [air.say(type, of=2).channel for type in TYPES] == [6, 2, 3]
    air.run()
    assert [air.sent(each).text for each in waiting] == ["Incident 1: E4 AT SCENE"] * 2


def test_merging_frees_the_channel_and_tells_its_listeners_where_to_go():
    air = busy(2)
    air.merge(2, into=1)
    (notice,) = air.run()
    assert (notice.channel, notice.text) == (3, "Incident 2: now part of incident 1, on channel 2")
    assert air.say("response", of=3).channel == 3


def test_a_message_for_a_closed_incident_is_sent_but_holds_no_channel():
    air = busy(1)
    late = air.say("response", of=incident(2, status="closed"))
    assert late.channel == air.say("response", of=3).channel == 3
    air.run()
    assert air.sent(late).text.startswith("Incident 2: ")
    assert set(air.net.holdings) == {"c-1", "c-3"}


def test_with_more_incidents_than_channels_they_share_the_least_busy():
    air = busy(3)
    for number in (1, 1, 3):
        air.say("response", of=number)
    assert [air.say("response", of=number).channel for number in (4, 5, 6)] == [3, 4, 2]


def test_on_a_shared_channel_each_message_carries_its_incidents_number():
    air = busy(3)
    air.say("response", of=2), air.say("response", of=3)
    air.say("response", of=2), air.say("response", of=3)
    before_sharing, joining = air.say("response", of=1), air.say("response", of=4)
    alone = air.say("response", of=2)
    air.run()
    assert air.sent(before_sharing).text == "Incident 1: E4 AT SCENE"
    assert air.sent(joining).text == "Incident 4: E4 AT SCENE"
    assert air.sent(alone).text == "E4 AT SCENE"


def test_the_incident_that_joined_a_channel_moves_out_when_one_is_free():
    air = busy(4)
    air.close(3)
    assert [air.say("response", of=number).channel for number in (1, 4)] == [2, 4]
    (notice,) = [each for each in air.run() if isinstance(each, ChannelAnnounced)]
    assert (notice.channel, notice.text) == (2, "Incident 4: responses move to channel 4")


def test_the_centre_sets_its_own_channels_and_phases():
    air = Air(channels={"dispatch": 1, "operations": [9]}, early_until="5m", late_after="10m")
    channels = [[air.say(type, minute).channel for type in TYPES] for minute in (4, 5, 11)]
    assert channels == [[1, 9, 9], [9, 9, 9], [1, 1, 9]]


@pytest.mark.parametrize(
    ("plan", "mend"),
    [
        ({"channels": {"operations": []}}, "at least one channel"),
        ({"channels": {"operations": [2, 2]}}, "each channel once"),
        ({"channels": {"operations": [2, 5]}}, "channel 5 is the police channel"),
        ({"late_after": "10m"}, "at least as long as early_until"),
        ({"ageing": "0s"}, "above zero"),
        ({"airtime": {"longest": "2s"}}, "raise longest"),
    ],
)
def test_a_plan_that_cannot_work_is_refused_with_the_mend(plan, mend):
    with pytest.raises(ValidationError, match=mend):
        Radio(**plan)
