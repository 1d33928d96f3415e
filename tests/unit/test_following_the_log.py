"""Lines go through the real language and move a board, with no database."""

from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given, settings, strategies

from tocsin_common.centre import Centre
from tocsin_common.events.incidents import IncidentClosed, MessageLogged
from tocsin_common.events.operations import ReportQuestioned, TaskChanged, UnitChanged
from tocsin_common.model import Incident, Message
from tocsin_common.reports import STAGES
from tocsin_language import Language
from tocsin_operations import lifecycle
from tocsin_operations.following.reading import follow
from tocsin_operations.roster import new_board

START = datetime(2026, 3, 10, 15, tzinfo=UTC)
#: It lists no responders.
CENTRE = Centre(
    id="c",
    agencies=[
        {"id": "cfd", "name": "County Fire"},
        {"id": "county-ems", "name": "County Ambulance", "aliases": ["EMS"]},
    ],
    units=[
        {"id": "E4", "type": "engine", "agency": "cfd"},
        {"id": "L2", "type": "ladder", "agency": "cfd"},
        {"id": "217", "type": "ambulance", "agency": "county-ems"},
    ],
)
RANKED = Centre.model_validate(
    CENTRE.model_dump(exclude_unset=True)
    | {
        "responders": [
            {"id": "C9", "agency": "cfd", "rank": 3},
            {"id": "C91", "agency": "cfd", "rank": 2},
        ]
    }
)
LANGUAGE = Language(CENTRE)


def minute(number):
    return START + timedelta(minutes=number)


class Log:
    def __init__(self, centre=CENTRE):
        self.board = new_board(centre, START)
        self.minute = 0
        self.incidents = {
            f"c-{n}": Incident(id=f"c-{n}", number=n, services=["fire"], urgency=4, raised_at=START)
            for n in (1, 2)
        }
        self.board.incidents |= self.incidents

    def say(self, *texts, at=None, incident="c-1", **more):
        """A line a minute. Returns the events that they caused."""
        for text in texts:
            self.minute += 1
            when = minute(self.minute if at is None else at)
            message = Message(id=f"m{self.minute}", incident=incident, at=when, text=text, **more)
            typing = LANGUAGE.type_message(message)
            logged = MessageLogged(
                incident=self.incidents[incident], message=message, typing=typing
            )
            self.line = follow(self.board, logged, minute(self.minute) + timedelta(seconds=5))
        return self.board.drain()

    def close(self):
        self.incidents["c-1"] = closed = self.incidents["c-1"].model_copy(
            update={"status": "closed"}
        )
        lifecycle.follow(self.board, IncidentClosed(incident=closed), minute(self.minute + 0.5))
        self.board.drain()

    @property
    def scene(self):
        return self.board.scene("c-1")

    @property
    def units(self):
        return {unit.id: unit.state for unit in self.board.units_at("c-1")}

    @property
    def tasks(self):
        return {task.name: (task.state, *task.units) for task in self.scene.tasks.values()}


@pytest.fixture
def log():
    return Log()


def of(kind, events):
    return [each for each in events if isinstance(each, kind)]


def rules(events):
    return [each.rule for each in of(ReportQuestioned, events) if each.loud]


def test_an_ambulances_lines_time_its_run_by_their_own_clock(log):
    events = log.say(
        *(f"UNIT: 217 STATUS: {code}" for code in ("DS", "EN", "AS", "TR", "AH", "AV"))
    )
    unit = log.board.units["217"]
    assert [getattr(unit.times, stage) for stage in STAGES] == [minute(n) for n in range(1, 7)]
    assert unit.free
    assert not any(each.skipped or each.loud for each in of(UnitChanged, events))


def test_a_skipped_step_is_accepted_and_noted(log):
    arrival = of(UnitChanged, log.say("AT SCENE", sender="Engine 4"))[-1]
    assert (arrival.unit.state, arrival.skipped) == ("cold", ("dispatched", "en-route"))
    assert 'the log says "AT SCENE"' in arrival.why
    done = of(TaskChanged, log.say("PRIMARY SEARCH COMPLETE"))[-1]
    assert (done.task.state, "never reported: begun" in done.why) == ("completed", True)
    assert "alarm level 2" in log.say("THIRD ALARM EMS")[0].why
    assert (log.board.level("c-1", "medical"), log.board.level("c-1", "fire")) == (3, 1)


def test_a_contradiction_goes_to_the_dispatcher_and_the_rest_of_its_line_counts(log):
    log.say("E4 AT SCENE", incident="c-2")
    (asked,) = of(ReportQuestioned, log.say("E4 AND L2 AT SCENE, E4 VENTILATING"))
    assert (asked.rule, asked.about, asked.holder) == ("one-incident", "E4", "c-2")
    assert (asked.loud, asked.message) == (True, "m2")
    assert (log.units, log.tasks) == ({"L2": "cold"}, {})
    assert rules(log.say("RELEASING E4")) == ["one-incident"]
    assert rules(log.say("217 OUT OF SERVICE", "217 RESPONDING")) == ["in-service"]


def test_command_needs_no_roster_and_is_handed_over(log):
    log.say("C91 IN CHARGE")
    assert log.scene.command.commander == "C91"
    assert rules(log.say("BC7 PASSING COMMAND TO BC2")) == ["one-commander"]
    assert not rules(log.say("C91 HANDING OVER COMMAND TO BC2"))
    assert (log.scene.command.commander, log.board.responders["C91"].follows) == ("BC2", "BC2")
    assert any("a handover by BC2" in each.why for each in log.say("E4 ASSUMING COMMAND"))
    assert (log.scene.command.commander, log.board.units["E4"].status) == ("E4", "at-scene")


def test_command_ends_when_a_line_states_that_it_has(log):
    log.say("E4 AT SCENE", "L2 AT SCENE", "C91 IN CHARGE")
    log.say("IS COMMAND TERMINATED", "WILL BE TERMINATING COMMAND", "COMMAND NOT TERMINATED")
    log.say("TERMINATING COMMAND WHEN E4 IS DONE")
    log.say("COMMAND TERMINATED", at=2)
    assert log.scene.command.commander == "C91"
    log.say("MILL ST COMMAND TERMINATED")
    assert (log.scene.command.commander, log.board.responders["C91"].state) == (None, "cold")
    log.say("C91 TERMINATING COMMAND, E4 HAS COMMAND")
    assert log.scene.command.commander == "E4"
    events = log.say("E4 CLEAR, COMMAND TERMINATED")
    assert (log.scene.command.commander, log.units) == (None, {"L2": "cold"})
    assert not any(each.loud for each in events)


def test_a_junior_does_not_take_command_unasked():
    log = Log(RANKED)
    assert rules(log.say("C9 IN CHARGE", "C91 IN CHARGE")) == ["chain-of-command"]
    assert not rules(log.say("COMMAND TRANSFERRED TO C91"))
    assert log.scene.command.commander == "C91"


def test_tasks_make_units_active_and_staging_makes_them_cold(log):
    log.say("E4 ON SCENE, INVESTIGATING", "L2 EN ROUTE")
    events = log.say("E4 ASSIGNED SEARCH", "L2 VENTILATING")
    assert log.tasks == {"search": ("approved", "E4"), "ventilation": ("active", "L2")}
    assert log.units == {"E4": "cold", "L2": "active"}
    assert not any(each.loud for each in events)
    log.say("E4 SEARCHING", "SUSPEND VENTILATION")
    assert log.units == {"E4": "active", "L2": "cold"}
    abandoned = of(TaskChanged, log.say("E4 STAGING"))[-1]
    assert (abandoned.task.state, abandoned.loud, log.units["E4"]) == ("suspended", True, "cold")
    log.say("VENTILATION COMPLETE")
    assert list(log.tasks) == ["search"]


def test_a_task_ends_before_its_unit_leaves_in_the_same_line(log):
    events = log.say("E4 ATTACKING THE FIRE", "FIRE IS OUT, E4 CLEAR")
    assert (log.units, log.tasks, any(each.loud for each in events)) == ({}, {}, False)


def test_releasing_all_spares_those_kept_and_an_ambulance_with_a_patient(log):
    log.say("E4, L2, E9 AND C91 ON SCENE", "217 TRANSPORTING")
    assert rules(log.say("RELEASE ALL UNITS EXCEPT E44")) == ["roster"]
    assert len(log.units) == 4
    log.say("RELEASE ALL UNITS EXCEPT E4")
    assert (list(log.units), log.scene.responders) == (["E4", "217"], ["C91"])
    log.say("RELEASE ALL UNITS")
    assert (list(log.units), log.scene.responders) == (["217"], [])


def test_a_unit_that_no_roster_lists_is_a_guest_but_releasing_an_unknown_one_is_questioned(log):
    assert "not in the roster" in log.say("UNIT: 240 STATUS: DS")[0].why
    assert rules(log.say("RELEASING L22")) == ["roster"]
    assert not rules(log.say("CANCEL UNIT 240", "CANCEL UNIT 240"))
    assert "240" not in log.board.units


def test_an_outside_agency_comes_works_and_goes(log):
    log.say("GAS CO ETA 20", "GAS CO ON SCENE")
    assert log.scene.agencies["gas-utility"].state == "cold"
    log.say("GAS CO SHUTTING OFF THE GAS")
    assert [task.agencies for task in log.scene.tasks.values()] == [("gas-utility",)]
    log.say("GAS IS SHUT OFF", "GAS CO CLEAR")
    assert (log.scene.agencies, log.tasks) == ({}, {})


def test_only_an_answer_given_after_the_roll_was_called_counts(log):
    log.say("E4 AND L2 ON SCENE", "E4 HAS PAR", "PAR CHECK")
    log.say("L2 PAR", at=2)
    log.say("E4 PAR OF 4", "L2 NO PAR")
    assert log.scene.roll_call.missing == ("L2",)
    log.say("ALL ACCOUNTED FOR", sender="L2")
    assert log.scene.roll_call.state == "complete"


def test_a_late_line_gives_its_time_and_undoes_nothing(log):
    log.say("E4 DISPATCHED", "SMOKE SHOWING", "E4 AT SCENE", "E9 AT SCENE", "E9 CLEAR")
    log.say("E4 EN ROUTE", "E9 EN ROUTE", "E4 AVAILABLE", at=2)
    assert (log.units, log.board.units["E4"].times.en_route) == ({"E4": "cold"}, minute(2))


def test_an_imported_line_moves_nothing(log):
    assert log.say("E4 AT SCENE", "C91 IN CHARGE", historic=True) == []


def test_after_closing_only_a_new_run_or_a_call_for_help_is_questioned(log):
    log.say("E4 EN ROUTE")
    log.close()
    (heard,) = log.say("E4 AT SCENE", at=1) + log.say("E4 AVAILABLE", "FIRE OUT")
    assert (heard.unit.free, heard.unit.notice, heard.loud) == (True, None, False)
    assert rules(log.say("L2 AT SCENE", "SECOND ALARM")) == ["open-incident"] * 2
    assert log.board.units["L2"].free


STORY = (
    "E4 AND E9 RESPONDING",
    "E4 AT SCENE, ATTACKING THE FIRE",
    "C91 IN CHARGE",
    "SECOND ALARM",
    "MAA REQ",
    "L2 ASSIGNED SEARCH",
    "L2 SEARCHING",
    "GAS CO ON SCENE",
    "PAR CHECK",
    "E4 AND L2 HAVE PAR",
    "C91 PASSING COMMAND TO BC2",
    "PRIMARY SEARCH COMPLETE",
    "L2 VENTILATING",
    "CANCEL E9",
    "FIRE OUT",
    "VENTILATION COMPLETE",
    "RELEASE ALL UNITS",
)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(strategies.integers(1, len(STORY)), strategies.randoms(use_true_random=False))
def test_lines_that_come_again_change_nothing(told, chance):
    log = Log()
    assert not rules(log.say(*STORY[:told]))
    for number in chance.sample(range(told), told):
        assert log.say(STORY[number], at=number + 1) == [], STORY[number]
