"""What the second reader's opinion does to the incident that holds its alarm by then."""

import pytest

from tests.support.alarms import NOON, typed_alarm
from tests.support.attention import kinds_after
from tocsin_common.centre import Centre
from tocsin_common.model import Flag, Typing
from tocsin_dedup.raising import RaisingBoard

UNTYPED = Typing(services=["other"], urgency=3, flags=[Flag(code="untyped", detail="?")])
RAISED = Typing(services=["medical"], keywords=["hanging"], urgency=5)
WHY = 'it is like "he is hanging"'


@pytest.fixture
def board():
    return RaisingBoard(Centre(id="c"))


def take(board, typing=UNTYPED, **fields):
    alarm = typed_alarm(**fields).alarm
    return alarm, board.take(alarm, typing, NOON)[0].incident


def opine(board, alarm, typing=UNTYPED, raised=RAISED):
    return board.take_opinion(alarm.key, typing, raised, WHY)


def typed_as(incident):
    return incident.urgency, incident.services, incident.keywords


def test_an_untyped_call_is_raised_typed_and_noticed_once(board):
    alarm, _ = take(board)
    changed = opine(board, alarm)
    assert typed_as(changed.incident) == (5, ("medical",), ("hanging",))
    assert [(flag.code, flag.detail) for flag in changed.incident.flags] == [("second-reader", WHY)]
    assert changed.why.startswith("urgency rises from 3 to 5; also needs medical")
    assert changed.why.endswith(WHY)
    assert "life-at-risk" in kinds_after(changed.incident, changed)
    assert opine(board, alarm) is None


def test_lowering_the_urgency_again_settles_the_trouble(board):
    alarm, incident = take(board)
    raised = opine(board, alarm)
    lowered = board.change(incident.id, "by hand", urgency=2)
    assert "life-at-risk" not in kinds_after(lowered.incident, raised, lowered)


def test_the_change_has_the_alarm_s_own_time_so_that_an_old_one_pages_nobody(board):
    alarm, _ = take(board, seconds=-86_400)
    assert opine(board, alarm).alarm.at == alarm.at


def test_nothing_is_lowered_or_taken_away(board):
    fire = Typing(services=["fire"], keywords=["fire"], urgency=3)
    _, incident = take(board, fire.model_copy(update={"urgency": 5}))
    alarm, _ = take(board, fire)
    raised = Typing(services=["fire", "medical"], keywords=["fire"], urgency=4)
    changed = opine(board, alarm, fire, raised)
    assert (changed.incident.id, changed.loud) == (incident.id, False)
    assert typed_as(changed.incident) == (5, ("fire", "medical"), ("fire",))


def test_a_dispatcher_s_correction_stands(board):
    alarm, incident = take(board)
    board.change(incident.id, "by hand", urgency=2, services=["police"])
    changed = opine(board, alarm)
    assert (typed_as(changed.incident), changed.loud) == ((2, ("police",), ("hanging",)), False)
    assert "it would be urgency 5, but a dispatcher set 2" in changed.why


def test_a_correction_does_not_silence_a_later_call(board):
    pain = Typing(services=["medical"], keywords=["pain"], urgency=2)
    _, incident = take(board, pain)
    board.change(incident.id, "by hand", urgency=1)
    alarm, joined = take(board, pain)
    assert joined.id == incident.id
    assert opine(board, alarm, pain).incident.urgency == 5


def test_a_merge_does_not_bring_back_an_opinion_that_was_overruled(board):
    (alarm, first), (_, second) = take(board), take(board, north=9000)
    opine(board, alarm)
    board.change(first.id, "by hand", urgency=2)
    assert board.merge(second.id, first.id, "by hand").incident.urgency == 3


@pytest.mark.parametrize("late", [False, True])
def test_it_follows_its_alarm_through_a_merge_and_a_split(board, late):
    (_, first), (alarm, second) = take(board), take(board, north=9000)
    if not late:
        opine(board, alarm)
    board.merge(second.id, first.id, "by hand")
    if late:
        opine(board, alarm)
    assert typed_as(board.find(first.id)) == (5, ("other", "medical"), ("hanging",))
    split = board.split(first.id, alarm.key, "by hand")
    assert typed_as(split.incident) == (5, ("medical",), ("hanging",))
    assert typed_as(split.origin) == (3, ("other",), ())
    assert "second-reader" in [flag.code for flag in split.incident.flags]
    assert "second-reader" not in [flag.code for flag in split.origin.flags]


def test_a_closed_incident_stays_closed(board):
    alarm, incident = take(board)
    board.close(incident.id, "by hand")
    assert opine(board, alarm) is None
    assert board.count_open() == 0


def test_which_alarms_merge_does_not_depend_on_when_it_came():
    def incidents(early):
        board = RaisingBoard(Centre(id="c"))
        alarm, first = take(board)
        if early:
            opine(board, alarm)
        return first.id, take(board, RAISED, north=20)[1].id

    assert incidents(early=True) == incidents(early=False)


def test_an_alert_s_update_keeps_the_opinion_unless_it_states_an_urgency(board):
    alarm, _ = take(board, alert={"kind": "alert"})
    assert opine(board, alarm).incident.urgency == 5
    update = {"kind": "update", "references": [alarm.key]}
    assert take(board, alert=update, seconds=1)[1].urgency == 5
    stating = typed_alarm(alert=update, seconds=2).alarm.model_copy(update={"urgency": 3})
    assert board.take(stating, UNTYPED, NOON)[0].incident.urgency == 3
