"""What answers to the key questions do to an incident."""

from datetime import UTC, datetime, timedelta
from itertools import count

import pytest
from pydantic import TypeAdapter

from tests.support import fireground
from tests.support.assigning import incident
from tocsin_common.answers import in_words
from tocsin_common.centre import Centre
from tocsin_common.events.answers import CrewsAlerted
from tocsin_common.events.incidents import IncidentChanged, IncidentsMerged
from tocsin_common.model import Alarm, Typing
from tocsin_dedup.answering import AnsweringBoard
from tocsin_dedup.board import NotPossibleError
from tocsin_dedup.cases import Case
from tocsin_dedup.interview import MAX_ANSWERS
from tocsin_operations import dispatching, lifecycle
from tocsin_operations.roster import new_board
from tocsin_operations.state import Step

NOW = datetime(2026, 3, 10, tzinfo=UTC)
SICK = Typing(services=("medical",), keywords=("sick-person",), urgency=2)
ARREST = Typing(services=("medical",), keywords=("sick-person", "cardiac-arrest"), urgency=5)
_seconds = count()


@pytest.fixture
def board():
    return AnsweringBoard(Centre(id="c"))


def call(board, id, typing=SICK, lat=40, **answers):
    alarm = Alarm(id=id, source="phone", at=NOW, text="ill", lat=lat, lon=-77, answers=answers)
    return board.take(alarm, typing, NOW)[0].incident


def answer(board, by="ct", call=None, replaces=(), incident="c-1", **chosen):
    at, key = NOW + timedelta(seconds=next(_seconds)), call and f"phone:{call}"
    (event,) = board.answer(incident, chosen, by, at, call=key, replaces=replaces)
    return event


def kind(incident):
    return incident.urgency, incident.services, incident.keywords, incident.alerts


def test_not_awake_and_not_breathing_is_a_cardiac_arrest(board):
    call(board, "a")
    assert answer(board, call="a", awake="no").loud
    event = answer(board, call="a", breathing="no")
    assert not event.loud
    assert (event.incident.urgency, event.incident.alerts) == (5, ("CARDIAC ARREST",))
    assert "cardiac-arrest" in event.incident.keywords
    assert "not awake and not breathing normally means cardiac-arrest" in event.why
    assert [(each.by, each.value) for each in event.answered] == [("ct", "no")]


def test_answers_that_come_with_the_alarm_count_from_its_opening(board):
    assert kind(call(board, "a", weapon="yes"))[:2] == (4, ("medical", "police"))
    assert "a weapon is there means armed-person" in board.answers_sent_with("phone:a")[0].why


def test_a_changed_answer_undoes_what_the_earlier_one_did(board):
    before = call(board, "a")
    answer(board, call="a", weapon="yes")
    event = answer(board, call="a", weapon="no")
    assert kind(event.incident) == kind(before)
    assert "urgency falls from 4 to 2" in event.why


@pytest.mark.parametrize("value", ["yes", "unknown"])
@pytest.mark.parametrize("stated_by", ["words", "later words", "caller", "answer", "dispatcher"])
def test_no_answer_lowers_what_another_stated(board, stated_by, value):
    call(board, "a", ARREST if stated_by == "words" else SICK)
    answer(board, call="a", breathing="no")
    if stated_by == "later words":
        call(board, "b", ARREST)
    elif stated_by == "caller":
        call(board, "b")
        answer(board, call="b", breathing="no")
    elif stated_by == "answer":
        answer(board, by="ems-1", breathing="no")
    elif stated_by == "dispatcher":
        board.change("c-1", "by hand", urgency=5)
    assert answer(board, call="a", breathing=value).incident.urgency == 5


def test_two_who_answer_at_once_both_stand_until_one_overrules_the_other(board):
    call(board, "a")
    (first,) = answer(board, by="one", awake="no").answered
    both = answer(board, by="two", awake="yes").incident
    assert (both.urgency, in_words(both.answers)) == (5, "not awake (also reported: awake)")
    settled = answer(board, by="two", replaces=[first.id], awake="yes")
    assert settled.incident.urgency == 2
    assert 'replaces "not awake" from one' in settled.why


def test_a_dispatcher_has_the_last_word_until_a_new_answer_bears_it_out(board):
    call(board, "a", awake="no")
    board.change("c-1", "by hand", urgency=3, keywords=["fainting"])
    assert kind(answer(board, age="adult").incident)[::2] == (3, ("fainting",))
    assert answer(board, by="other", awake="no").incident.urgency == 5


def test_answers_follow_their_call_through_a_merge_and_a_split(board):
    alone = call(board, "a", awake="yes")
    call(board, "b", lat=41, breathing="no")
    armed = answer(board, by="police-1", incident="c-2", weapon="yes").incident
    merged = board.merge("c-2", "c-1", "same").incident
    assert (merged.urgency, len(merged.answers), merged.alerts) == (5, 3, armed.alerts)
    split = board.split("c-1", "b", "not the same")
    assert (kind(split.origin), split.origin.answers) == (kind(alone), alone.answers)
    assert (kind(split.incident), split.incident.answers) == (kind(armed), armed.answers)


def test_answers_are_stored_and_can_be_undone_after_a_restart(board):
    call(board, "a", awake="no")
    form, restarted = TypeAdapter(Case), AnsweringBoard(Centre(id="c"))
    stored = form.dump_json(board._cases[1], exclude_defaults=True)
    restarted.restore([form.validate_json(stored)], board._alarms[1], 1)
    assert restarted.find("c-1") == board.find("c-1")
    assert answer(restarted, call="a", awake="yes").incident.urgency == 2


def test_the_same_answer_again_is_no_event(board):
    call(board, "a")
    answer(board, awake="no")
    assert board.answer("c-1", {"awake": "no"}, "ct", NOW) == []


def test_a_bad_answer_is_refused_whole_and_never_costs_an_alarm(board):
    assert [each.code for each in call(board, "a", mood="bad").flags] == ["bad-answer"]
    with pytest.raises(NotPossibleError, match="give one of yes, no, unknown"):
        answer(board, weapon="yes", awake="maybe")
    assert board.find("c-1").answers == ()


def test_many_callers_do_not_crowd_out_the_one_grave_answer(board):
    call(board, "first", weapon="yes")
    for number in range(2 * MAX_ANSWERS):
        incident = call(board, str(number), weapon="no")
    assert (len(incident.answers), incident.urgency) == (MAX_ANSWERS, 4)


def test_crews_already_sent_are_told_of_each_new_alert_once_and_after_a_merge():
    units = [each | {"contact": "tel:+17035550101"} for each in fireground.UNITS[:1]]
    crews = new_board(fireground.centre(units + fireground.UNITS[1:]), NOW)

    def told(event):
        lifecycle.follow(crews, event, NOW)
        alerted = (each for each in crews.drain() if isinstance(each, CrewsAlerted))
        return [(each.incident, each.units, each.loud) for each in alerted]

    for number, unit in ((1, "E1"), (2, "E2")):
        told(IncidentChanged(incident=incident(number)))
        dispatching.dispatch(crews, f"c-{number}", unit, Step(NOW))
    armed = incident(1).model_copy(update={"alerts": ("WEAPON",)})
    assert told(IncidentChanged(incident=armed)) == [("c-1", ("E1",), False)]
    assert told(IncidentChanged(incident=armed)) == []
    absorbed = incident(2).model_copy(update={"status": "merged", "merged_into": "c-1"})
    assert told(IncidentsMerged(incident=armed, absorbed=absorbed)) == [("c-1", ("E2",), True)]


def test_crews_already_sent_are_told_when_a_life_comes_to_be_at_risk():
    crews = new_board(fireground.centre(fireground.UNITS), NOW)

    def told(urgency):
        graver = incident(1).model_copy(update={"urgency": urgency})
        lifecycle.follow(crews, IncidentChanged(incident=graver), NOW)
        return [(e.units, e.alerts) for e in crews.drain() if isinstance(e, CrewsAlerted)]

    told(2)
    dispatching.dispatch(crews, "c-1", "E1", Step(NOW))
    assert told(3) == []
    assert told(4) == [(("E1",), ("urgency 4, up from 3",))]
    assert told(5) == [(("E1",), ("urgency 5, up from 4",))]
    assert told(5) == told(4) == []
