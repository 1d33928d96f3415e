"""COPY, what a response answers, and raising what has no answer."""

import pytest

from tests.support.radio import Air
from tocsin_common.events.radio import (
    MessageLinked,
    MessageRaised,
    MessageRepeated,
    MessageUnanswered,
)
from tocsin_language.radio import read_radio


@pytest.fixture
def air():
    return Air(unanswered={})


def links(air):
    return [(each.answers, each.link, each.basis) for each in air.told(MessageLinked)]


@pytest.mark.parametrize("text", ["COPY", "E4 COPIES", "Copy that, thanks", "10-4", "ROGER"])
def test_copy_is_read_in_its_usual_forms(text):
    assert read_radio(text, 5).copies


@pytest.mark.parametrize(
    "text", ["DO YOU COPY", "COPY?", "DID NOT COPY", "COPY OF REPORT SENT", "ROGER SMITH IS OWNER"]
)
def test_other_uses_of_the_words_are_no_copy(text):
    assert read_radio(text, 5) is None


def test_a_request_is_raised_twice_and_then_left_loudly_with_the_dispatcher(air):
    request = air.say("request", text="REQ FOAM")
    air.run(59.9)
    assert not air.told(MessageRaised)
    air.run()
    repeats = [
        (e.text, (e.start - air.sent(request).start).seconds) for e in air.told(MessageRepeated)
    ]
    assert repeats == [("No answer yet: REQ FOAM", 60), ("No answer yet: REQ FOAM", 120)]
    assert [(each.message, each.loud) for each in air.told(MessageUnanswered)] == [
        (request.message, True)
    ]


def test_copy_is_logged_against_the_latest_message_of_another_sender(air):
    first, second = air.say("request", sender="E4"), air.say("request", sender="E7")
    air.say("update", sender="desk")
    air.say("update", text="COPY", sender="desk"), air.say("update", text="COPY", sender="desk")
    assert [each[:2] for each in links(air)] == [(second.message, "copy"), (first.message, "copy")]
    air.run()
    assert not air.told(MessageRaised)


def test_a_response_answers_the_message_that_names_the_same_agency(air):
    gas = air.say("notification", text="NOTIFY GAS CO")
    power = air.say("notification", text="NOTIFY POWER CO")
    air.say("response", text="GAS CO EN ROUTE"), air.say("response", text="E4 AT SCENE")
    assert links(air) == [(gas.message, "response", "name")]
    assert "gas-utility fits gas-utility" in air.told(MessageLinked)[0].why
    air.run()
    assert {each.message for each in air.told(MessageRaised)} == {power.message}


def test_only_a_unit_that_is_new_answers_a_request_for_its_kind(air):
    air.say("response", text="M4 AT SCENE")
    request = air.say("request", text="NEED AN AMBULANCE")
    air.say("response", text="M4 AT SCENE")
    assert links(air) == []
    air.say("response", text="M12 EN ROUTE")
    assert links(air) == [(request.message, "response", "name")]


def test_the_initial_call_what_is_done_what_is_old_and_what_is_closed_are_not_raised(air):
    air.say("notification", kind="initial"), air.say("notification", text="RED CROSS NOTIFIED")
    air.say("request", minute=-11), air.say("request", of=2), air.close(2)
    to_do = air.say("notification", text="OWNER TO BE NOTIFIED")
    air.run()
    assert {each.message for each in air.told(MessageRaised)} == {to_do.message}


def test_a_merged_incident_hands_on_what_has_no_answer(air):
    air.say("request", of=2), air.merge(2, into=1), air.run()
    assert [each.incident for each in air.told(MessageUnanswered)] == ["c-1"]


def test_a_long_log_is_forgotten_but_for_what_waits_for_an_answer(air):
    request = air.say("request", text="REQ GAS CO")
    for _ in range(1000):
        air.say("update")
    assert sum(map(bool, air.net.answers.unsaved.values())) <= 200
    air.say("response", text="GAS CO ON SCENE")
    assert links(air) == [(request.message, "response", "name")]
