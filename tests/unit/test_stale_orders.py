"""An order is refused, with the news, if what it was based on has changed."""

import pytest

from tests.support.fireground import Ground, merged
from tocsin_common.events import orders
from tocsin_common.events.commands import AsSeen
from tocsin_common.runtime import RefusedError
from tocsin_common.runtime.stale_orders import ChangedError
from tocsin_operations import stale_orders


@pytest.fixture
def ground():
    return Ground()


def whole(kind, id, thing):
    """All that was read, as a program may send it back."""
    return (AsSeen(kind=kind, id=id, state=thing.model_dump(mode="json")),)


def seen(ground, id):
    if id in ground.board.units:
        return whole("unit", id, ground.board.units[id])
    return whole("responder", id, ground.board.responders[id])


def status(to, based_on, unit="M4"):
    return orders.SetUnitStatus(unit=unit, status=to, by="bob", based_on=based_on)


def news(ground, order):
    try:
        stale_orders.check(ground.board, order)
    except ChangedError as error:
        return str(error).removeprefix("Not done: in the meantime, ")
    return None


def test_a_unit_seen_free_is_not_taken_off_the_call_that_it_has_since_been_sent_to(ground):
    free = seen(ground, "M4")
    ground.send("M4")
    assert news(ground, status("available", free)) == "ann sent M4 to c-1."
    ground.report("M4", "en-route")
    assert news(ground, status("out-of-service", free)) == (
        "M4 went to c-1, and M4's crew marked it en route."
    )


def test_an_order_with_no_basis_is_taken(ground):
    ground.send("M4")
    assert news(ground, status("available", ())) is None


def test_the_refusal_gives_the_basis_for_one_who_still_means_it(ground):
    free = seen(ground, "M4")
    ground.send("M4")
    with pytest.raises(ChangedError) as caught:
        stale_orders.check(ground.board, status("available", free))
    assert news(ground, status("available", caught.value.result["now"])) is None


def test_a_position_report_refuses_nothing(ground):
    ground.send("M4", arrive=True)
    before = seen(ground, "M4")
    ground.wait(5)
    ground.report("M4", lat=38.9, lon=-77.1)
    assert news(ground, status("available", before)) is None


@pytest.mark.parametrize(
    ("to", "refused"),
    [("en-route", True), ("at-scene", False), ("transporting", False), ("available", True)],
)
def test_progress_refuses_only_what_would_undo_it(ground, to, refused):
    ground.send("M4")
    sent = seen(ground, "M4")
    ground.report("M4", "at-scene")
    told = "M4's crew marked M4 at scene." if refused else None
    assert news(ground, status(to, sent)) == told


def test_a_status_meant_for_one_call_is_not_given_at_the_next(ground):
    ground.send("M4")
    sent = seen(ground, "M4")
    ground.order(orders.ReleaseUnit, unit="M4")
    assert news(ground, status("at-scene", sent)) == "ann released M4 from c-1."
    ground.send("M4", incident="c-2")
    assert news(ground, status("at-scene", sent)) == "ann sent M4 to c-2."


def test_a_unit_just_taken_out_of_service_is_not_put_back_unseen(ground):
    free = seen(ground, "M4")
    ground.order(orders.SetUnitStatus, unit="M4", status="out-of-service")
    assert news(ground, status("available", free)) == "ann marked M4 out of service."


def test_a_merge_leaves_a_unit_at_the_same_call(ground):
    ground.send("M4")
    order = status("at-scene", seen(ground, "M4"))
    ground.tell(merged(1, into=2))
    assert news(ground, status("at-scene", stale_orders.after_merge(order, "c-1", "c-2"))) is None


def test_an_answer_to_a_roll_call_is_never_refused(ground):
    free = seen(ground, "M4")
    ground.send("M4", arrive=True)
    answer = orders.AnswerRollCall(incident="c-1", member="M4", by="M4", based_on=free)
    assert news(ground, answer) is None


def test_a_responder_who_has_been_sent_is_not_marked_away_unseen(ground):
    away = orders.SetAvailability(
        responder="B1", available=False, by="bob", based_on=seen(ground, "B1")
    )
    assert news(ground, away) is None
    ground.send("B1")
    assert news(ground, away) == "ann sent B1 to c-1."


def test_tasks_and_command_tell_who_changed_them(ground):
    ground.send("B1", "B2")
    nobody = whole("command", "c-1", ground.board.scene("c-1").command)
    ground.order(orders.TakeCommand, commander="C1", relieves=nobody[0].state["commander"])
    take = orders.TakeCommand(incident="c-1", commander="B2", by="bob", based_on=nobody)
    assert news(ground, take) == "ann put C1 in charge of c-1."

    ground.order(orders.CreateTask, name="search")
    ((id, task),) = ground.board.scene("c-1").tasks.items()
    cancel = orders.CancelTask(incident="c-1", task=id, by="bob", based_on=whole("task", id, task))
    ground.order(orders.MoveTask, task=id, state="approved")
    assert news(ground, cancel) == "ann marked the task search approved."
    ground.order(orders.CancelTask, task=id)
    assert news(ground, cancel) == "the task has ended."


def test_a_basis_that_the_owner_cannot_check_is_not_passed_over(ground):
    basis = (AsSeen(kind="entry", id="gas", state={"role": "gas"}),)
    with pytest.raises(RefusedError, match="cannot be based on the entry 'gas'"):
        stale_orders.check(ground.board, status("available", basis))
