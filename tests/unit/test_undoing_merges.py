"""The assigner and operations give an incident back what it brought to a merge."""

from tests.support import assigning
from tests.support.fireground import Ground, alarm, merged, only, opened
from tests.support.rig import START
from tocsin_assigner.board import Board
from tocsin_common.events import orders
from tocsin_common.events.incidents import AlarmSplit
from tocsin_common.events.operations import UnitDispatched


def undone(number, origin):
    restored, holder = assigning.incident(number), assigning.incident(origin)
    return AlarmSplit(incident=restored, origin=holder, alarm=alarm(number), restored=True)


def units(ground, incident):
    return {each.id for each in ground.board.units_at(incident)}


def test_its_dispatcher_has_it_again_whatever_the_loads():
    board = Board(assigning.centre("fire-1", "fire-2"))
    board.resume((), START)
    for event in (
        assigning.opened(1, choice="fire-1"),
        assigning.opened(2, choice="fire-2"),
        assigning.opened(3, urgency=5, choice="fire-2"),
        merged(2, into=1),
    ):
        board.follow(event, START)
    assert assigning.assigned(board.follow(undone(2, 1), START).events) == [("c-2", "fire-2")]


def test_only_the_units_that_came_with_it_and_have_not_left_go_back():
    ground = Ground()
    ground.send("C1")
    ground.send("M4", "E2", "R3", "B1", incident="c-2")
    ground.order(orders.TakeCommand, commander="C1")
    ground.order(orders.TakeCommand, commander="B1", incident="c-2")
    ground.tell(merged(2, into=1))
    ground.order(orders.ReleaseUnit, unit="E2")
    ground.send("E1", "E2")
    assert only(UnitDispatched, ground.tell(undone(2, 1))) == []
    assert (units(ground, "c-1"), units(ground, "c-2")) == ({"E1", "E2"}, {"M4", "R3"})
    scenes = [ground.board.scene(id) for id in ("c-1", "c-2")]
    assert [each.command.commander for each in scenes] == ["C1", "B1"]
    assert [set(each.agencies) for each in scenes] == [{"fire"}, {"fire", "ems"}]


def test_both_scenes_are_related_as_before_through_two_merges():
    ground = Ground()
    ground.tell(opened(3))
    ground.send("E1")
    ground.send("N5", "M4", incident="c-2", arrive=True)
    ground.send("E2", incident="c-3")

    def state():
        return [
            (ground.links(id), units(ground, id), set(ground.board.scene(id).aids))
            for id in ("c-1", "c-2", "c-3")
        ]

    before = state()
    assert before[1][2]
    for event in (merged(2, into=1), merged(1, into=3), undone(1, 3), undone(2, 1)):
        ground.tell(event)
    assert state() == before
