"""Only an answer, or a named person's reason, accounts for a crew."""

import pytest

from tests.support.attention import case_of, state_of
from tests.support.fireground import centre, only
from tests.support.watch import Watch, incident, logged, opened
from tocsin_common.events import orders
from tocsin_common.events.incidents import IncidentClosed, IncidentsMerged
from tocsin_common.events.operations import RollCallChanged
from tocsin_console.attention.listing import attention_list
from tocsin_console.attention.state import Sighting

CLOSED = incident(1).model_copy(update={"status": "closed"})
MERGED = incident(1).model_copy(update={"status": "merged", "merged_into": "c-2"})
NO_ANSWERS = {
    "a new roll call": orders.StartRollCall(by="ann", incident="c-1"),
    "a release": orders.ReleaseUnit(unit="M4", by="ann", why="no longer needed"),
    "a move": orders.MoveUnit(by="ann", unit="M4", incident="c-2"),
    "available": orders.SetUnitStatus(by="ann", unit="M4", status="available"),
    "transporting": orders.SetUnitStatus(by="ann", unit="M4", status="transporting"),
    "the agency's release": orders.SetState(
        by="ann", incident="c-1", kind="agency", id="ems", state="dormant"
    ),
    "the close": IncidentClosed(incident=CLOSED),
    "a merge": IncidentsMerged(incident=incident(2), absorbed=MERGED),
}


@pytest.fixture
def watch():
    """E1 has answered, and M4 is overdue."""
    watch = Watch(centre())
    watch.give(opened(1), opened(2))
    for unit in ("E1", "M4"):
        watch.do(orders.SetUnitStatus, unit=unit, incident="c-1", status="at-scene")
    watch.do(orders.StartRollCall, incident="c-1")
    watch.do(orders.AnswerRollCall, incident="c-1", member="E1")
    watch.advance(120)
    return watch


def latest(watch):
    return only(RollCallChanged, watch.told)[-1].roll_call


def unaccounted(watch):
    """Though the incident is closed, and the need has been seen."""
    seen = {"unaccounted-for": Sighting("ann", watch.now)}
    state = state_of(case_of(CLOSED, roll_call=latest(watch), seen=seen))
    rows = attention_list(state, watch.centre, watch.now)
    return [row.why for row in rows if row.kind == "unaccounted-for"]


@pytest.mark.parametrize("what", NO_ANSWERS)
@pytest.mark.parametrize("order", [orders.AnswerRollCall, orders.AccountForCrew])
def test_a_silent_crew_needs_attention_until_it_is_accounted_for(watch, what, order):
    watch.give(NO_ANSWERS[what])
    assert watch.refusal is None
    watch.restart()
    assert unaccounted(watch) == ["No answer to the roll call from M4."]
    watch.do(order, incident=latest(watch).incident, member="m4", why="seen at the rig")
    assert unaccounted(watch) == []
    call = latest(watch)
    vouched = [(each.member, each.by, each.why) for each in call.accounted_for]
    if order is orders.AnswerRollCall:
        assert ("M4" in call.answered, vouched) == (True, [])
    else:
        assert ("M4" in call.answered, vouched) == (False, [("M4", "ann", "seen at the rig")])


@pytest.mark.parametrize(("by", "why"), [("ann", " "), ("", "seen")])
def test_accounting_for_a_crew_takes_a_name_and_a_reason(watch, by, why):
    watch.give(orders.AccountForCrew(incident="c-1", member="M4", by=by, why=why))
    assert watch.refusal.startswith("well-formed: say who accounts for M4")
    assert unaccounted(watch)


def test_an_answer_in_the_log_counts_after_the_close(watch):
    watch.give(IncidentClosed(incident=CLOSED), logged(CLOSED, "M4 HAS PAR", watch.now))
    assert (latest(watch).state, latest(watch).answered) == ("complete", ("E1", "M4"))
    assert watch.desk.board.roll_calls == {}
