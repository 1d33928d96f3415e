"""A commander's orders: reading them from a line, and following them."""

import pytest

from tests.support.radio import Air, end_of, incident
from tocsin_common.events.radio import ChannelAnnounced, ChannelRefused, ChannelTaken
from tocsin_language.radio import read_radio


def orders(text):
    talk = read_radio(text, police_channel=5)
    return [(o.action, o.channel, o.function) for o in talk.orders] if talk else []


def notices(air):
    return [(each.channel, each.text) for each in air.run() if isinstance(each, ChannelAnnounced)]


@pytest.mark.parametrize(
    "text",
    [
        "CHANNEL 4",
        "SWITCH TO CH 4",
        "OPS ON TAC 4",
        "all units go to ch. 4 please",
        "C91 IN CHARGE, USE TAC-4",
        "Fireground operations will be on channel four.",
        "TAC CHANNEL #4 FOR THIS INCIDENT",
    ],
)
def test_a_clause_that_only_names_a_channel_is_an_order(text):
    assert orders(text) == [("operations", 4, None)]


@pytest.mark.parametrize(
    "text",
    [
        "CHANNEL 4 NEWS ON SCENE",
        "MEDIA FROM CHANNEL 4",
        "SWITCH TO CH 3?",
        "ARE WE ON CHANNEL 3",
        "SHOULD WE SWITCH TO CH 3",
        "DO NOT SWITCH TO CH 3",
        "STAGING NOT ON CHANNEL 3",
        "IF IT SPREADS, GO TO CHANNEL 4",
        "NO CONTACT ON CHANNEL 4",
        "E4 ON CHANNEL 2",
        "MARCH 4",
        "VEH IN FLOOD CHANNEL 20 FT DOWN",
        "DON'T PATCH CH 5 TO OPS",
        "JOIN PD",
    ],
)
def test_a_mention_a_question_or_a_negation_is_no_order(text):
    assert orders(text) == []


def test_functions_and_the_police_channel_are_read():
    assert orders("STAGING ON CHANNEL 3 AND WATER SUPPLY ON CH 4") == [
        ("function", 3, "staging"),
        ("function", 4, "water supply"),
    ]
    assert orders("USE CH 3 FOR EVAC") == [("function", 3, "evacuation")]
    for text in ("JOIN CHANNEL 5 TO OPERATIONS", "PATCH CH 2 WITH CH 5", "PD PATCHED TO OPS"):
        assert orders(text) == [("join-police", None, None)]


def test_a_named_channel_carries_responses_and_updates_after_its_announcement():
    air = Air()
    air.say("response"), air.say("update"), air.say("update", text="CHANNEL 4")
    assert [air.say(type).channel for type in ("response", "update", "request")] == [4, 4, 6]
    assert sorted(notices(air)) == [
        (2, "Incident 1: responses move to channel 4"),
        (3, "Incident 1: updates move to channel 4"),
    ]
    assert air.say("response", of=2).channel == 2


def test_the_incident_that_held_a_named_channel_is_moved_and_told():
    air = Air()
    air.say("response", of=1), air.say("update", of=2, text="SWITCH TO CH 2")
    assert notices(air) == [(2, "Incident 1: responses move to channel 3")]
    assert [air.say("response", of=number).channel for number in (1, 2)] == [3, 2]


def test_two_commanders_who_name_one_channel_share_it():
    air = Air()
    air.say("update", of=1, text="CHANNEL 4"), air.say("update", of=2, text="CHANNEL 4")
    assert notices(air) == [(4, "Incident 1: channel 4 is now shared with incident 2")]
    assert [air.say("response", of=number).channel for number in (1, 2)] == [4, 4]


def test_traffic_about_a_function_goes_on_its_channel_but_a_mayday_does_not():
    air = Air()
    before = air.say("response", text="E4 AT STAGING")
    air.say("update", text="STAGING ON CHANNEL 4")
    after = air.say("response", text="E7 STAGED AT THE MALL")
    assert [after.channel, air.say("update", sender="Staging").channel] == [4, 4]
    assert air.say("response").channel == 2
    assert air.say("response", text="MAYDAY AT STAGING", criticality=5).channel == 2
    assert notices(air) == [(2, "Incident 1: staging messages move to channel 4")]
    assert end_of(air.sent(before)) < air.sent(after).start
    air.close(1)
    assert [air.say("response", of=number).channel for number in (2, 3, 4)] == [2, 3, 4]


def test_joined_police_traffic_follows_operations_until_it_is_parted():
    air = Air()
    air.say("update", text="PATCH CH 5 TO OPS")
    assert notices(air) == [(5, "Incident 1: police messages move to channel 2")]
    assert [air.say("update", of=number, police=True).channel for number in (1, 2)] == [2, 5]
    air.say("update", text="DROP THE PATCH")
    assert air.say("update", police=True).channel == 5


@pytest.mark.parametrize(
    ("channel", "fault"), [(9, "not in the plan"), (6, "the dispatch channel")]
)
def test_a_channel_that_is_not_for_operations_is_refused_on_the_air(channel, fault):
    air = Air()
    line = air.say("update", 20, text=f"CHANNEL {channel}")
    (refused,) = air.told(ChannelRefused)
    assert fault in refused.why
    assert notices(air) == [(line.channel, f"Incident 1: {refused.why}")]
    assert air.say("response").channel == 2


def test_a_drill_costs_real_incidents_no_channel_and_one_transmission_at_most():
    air, drill = Air(), incident(9, alarm_status="exercise")
    air.say("response", of=1), air.say("update", of=drill, text="CHANNEL 2")
    for _ in range(20):
        air.say("response", of=drill, criticality=5)
    on_air = air.run(10)[-1]
    real = [air.say("response", of=number, criticality=1) for number in (1, 1, 2, 3)]
    assert [each.channel for each in real] == [2, 2, 3, 4]
    air.run()
    assert air.sent(real[0]).start == end_of(on_air)
    assert air.sent(real[1]).start == end_of(air.sent(real[0]))


def test_a_historic_message_gets_the_tables_channel_and_nothing_else():
    air = Air(unanswered={})
    air.say("response", of=2), air.run()
    types = ("notification", "response", "update", "request")
    assert [air.say(t, text="CHANNEL 4", historic=True).channel for t in types] == [6, 2, 3, 6]
    assert air.run() == []
    assert len(air.told(ChannelTaken)) == 1
