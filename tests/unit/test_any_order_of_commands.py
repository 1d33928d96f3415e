"""No order of commands, reports, log lines, timers, closes, merges and splits breaks a rule.

Set TOCSIN_EXAMPLES to a number of runs to search longer, from a fresh seed.
"""

import os
from copy import deepcopy
from datetime import timedelta
from typing import get_args

from hypothesis import Phase, note, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from tests.support.auditor import Auditor
from tests.support.watch import CENTRE, Watch, alarm, incident, logged, north, opened
from tests.support.witness import ENDS, Witness
from tocsin_common.events import asks, orders
from tocsin_common.events import negotiations as talks
from tocsin_common.events.incidents import (
    AlarmSplit,
    IncidentChanged,
    IncidentClosed,
    IncidentsMerged,
)
from tocsin_common.events.operations import ProposalChanged
from tocsin_common.operations import State, TaskStage
from tocsin_common.structure import Status

UNITS = [each.id for each in CENTRE.units]
PEOPLE = [each.id for each in CENTRE.responders]
AGENCIES = [each.id for each in CENTRE.agencies]
ROLES = ["decon", "search", "incident commander"]
NEEDS = ["engine", "engine", "ladder", "foam", "ambulance"]
SERVICES = [("fire",), ("fire",), ("medical",), ("fire", "medical")]
LINES = [
    *("{unit} EN ROUTE", "{unit} AT SCENE", "{unit} TRANSPORTING", "{unit} AVAILABLE"),
    *("RELEASING {unit}", "{unit} OUT OF SERVICE", "ALL UNITS RELEASED", "{unit} IN CHARGE"),
    *("{person} IN CHARGE", "{person} AT SCENE", "{person} AVAILABLE", "THIRD ALARM EMS"),
    *("CANCEL THE SECOND ALARM", "DOWNGRADE TO A SECOND ALARM EMS"),
    *("SECOND ALARM", "NEED FOAM", "REQUEST 2 ENGINES", "REQUEST {unit}", "ROLL CALL"),
    *("{unit} ASSIGNED TO SEARCH", "{unit} VENTILATING", "FIRE OUT", "{unit} MAIN ST CLOSED"),
]
#: Every choice within a step comes from one of these: drawing each by itself is far slower.
dice = st.randoms(use_true_random=True)


def state_of(watch):
    board = watch.desk.board
    return board.units, board.responders, board.scenes, board.incidents, board.first_alarms


class Shift(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.watch, self.witness, self.heard = Watch(), Witness(), 0
        self.auditor = Auditor()
        #: Position reports do not renew the ways out.
        self.moved = False
        self.open, self.alarms, self.count = {}, {}, 0
        for urgency in (2, 4):
            self.begin(urgency)
        for unit, where in (("E1", "c-1"), ("E2", "c-2")):
            self.command(orders.DispatchUnit, incident=where, unit=unit)

    def begin(self, *facts, **more):
        self.count += 1
        self.alarms[f"c-{self.count}"] = [self.count]
        self.tell(opened(self.count, *facts, **more))

    def tell(self, event):
        for each in event.incidents:
            self.open[each.id] = each
            if each.status != "open":
                del self.open[each.id]
        note(f"{event.event_type} {[each.id for each in event.incidents]}")
        self.watch.give(event)
        self.check()

    def command(self, class_, /, **fields):
        units, responders, scenes, *_ = state_of(self.watch)
        before = dict(units), dict(responders), {id: snapshot(each) for id, each in scenes.items()}
        note(f"{class_.__name__} {fields}")
        told = self.watch.do(class_, **fields)
        if self.watch.refusal:
            assert before == (units, responders, {id: snapshot(s) for id, s in scenes.items()})
            assert all(isinstance(each, talks.NegotiationEvent | ProposalChanged) for each in told)
        self.check()

    def somewhere(self, die):
        if not self.open:
            self.begin(die.randint(1, 5))
        return die.choice(list(self.open))

    def pick(self, die, kind, where):
        """Mostly one that is at the incident, so that most commands are accepted."""
        things = getattr(self.witness, kind or "responders").values()
        there = [each.id for each in things if each.incident == where]
        listed = {"units": UNITS, "agencies": AGENCIES, "responders": PEOPLE, None: PEOPLE}
        anywhere = listed.get(kind) or [each.id for each in things] or ["nothing"]
        return die.choice(there if there and die.random() < 0.8 else anywhere)

    def orders_at(self, die, table):
        """Gives a few of `table(incident, pick)`, each a class and its fields."""
        for _ in range(3):
            where = self.somewhere(die)
            class_, fields = die.choice(table(lambda kind, at=where: self.pick(die, kind, at)))
            if "incident" in class_.model_fields:
                fields["incident"] = where
            if "officer" in class_.model_fields and die.random() < 0.15:
                fields["officer"] = self.pick(die, "responders", where)
            self.command(class_, **fields)

    @rule(die=dice)
    def send_or_release(self, die):
        def table(pick):
            kind = die.choice(["unit", "responder", "agency"])
            id = pick("agencies" if kind == "agency" else f"{kind}s")
            role, state = die.choice([None, None, *ROLES]), die.choice(get_args(State))
            return [
                *[(orders.DispatchUnit, {"unit": die.choice(UNITS)})] * 3,
                *[(orders.DispatchResponder, {"responder": die.choice(PEOPLE), "role": role})] * 2,
                (orders.MoveUnit, {"unit": die.choice(UNITS)}),
                (orders.ReleaseUnit, {"unit": pick("units")}),
                (orders.ReleaseResponder, {"responder": pick("responders")}),
                (orders.SetState, {"kind": kind, "id": id, "state": state}),
                (orders.SetUnitStatus, {"unit": pick("units"), "status": status(die)}),
                (orders.ProposeUnits, {}),
                (orders.ConfirmProposal, {}),
            ]

        self.orders_at(die, table)

    @rule(die=dice)
    def organise(self, die):
        def table(pick):
            person, other = pick("responders"), die.choice([None, pick("responders")])
            crew = {"units": [pick("units")] * die.randint(0, 2), "responders": [person]}
            ask = die.choice([*self.auditor.asks, "nothing"][-4:])
            stage = die.choice([*get_args(TaskStage), "approved", "active", "active"])
            return [
                (orders.TakeCommand, {"commander": person, "relieves": other}),
                (orders.TakeCommand, {"commander": pick("units"), "relieves": other}),
                (orders.AssignRole, {"responder": person, "role": die.choice([None, *ROLES])}),
                *[(orders.CreateTask, {"name": die.choice(ROLES), "commander": other} | crew)] * 2,
                *[(orders.MoveTask, {"task": pick("tasks"), "state": stage})] * 4,
                (orders.CancelTask, {"task": pick("tasks")}),
                (orders.RequestAid, {"mutual": die.random() < 0.5, "responder": other}),
                (orders.EndAid, {"aid": pick("aids")}),
                (orders.SetResponderStatus, {"responder": person, "status": "staging"}),
                (orders.AccountForCrew, {"member": pick("units"), "why": "seen outside"}),
                (asks.AskNeighbour, {"neighbour": "vale", "unit_type": die.choice(NEEDS)}),
                *[(asks.AnswerAsk, {"ask": ask, "state": die.choice(get_args(asks.Answer))})] * 2,
                (orders.StartRollCall, {}),
                (orders.AnswerRollCall, {"member": pick("units")}),
            ]

        self.orders_at(die, table)

    @rule(die=dice)
    def relate(self, die):
        def table(pick):
            name = die.choice(list(ENDS))
            source, target = map(pick, ENDS[name])
            link = {"relation": name, "source": source, "target": target}
            return [(orders.Relate, link | {"holds": die.random() < 0.8})]

        self.orders_at(die, table)

    @rule(die=dice)
    def state_a_cause(self, die):
        def table(pick):
            need, detour = die.choice(NEEDS), die.choice([None, 1500, 30000])
            available = {"responder": die.choice(PEOPLE), "available": die.random() < 0.5}
            return [
                (orders.SetAvailability, available),
                (talks.RequestTool, {"tool": need, "count": die.randint(1, 2)}),
                (talks.StateNeed, {"unit_type": need, "count": die.randint(0, 3)}),
                (talks.NeedNoMore, {"why": "the commander has enough"}),
                (talks.ReportUnavailable, {"unit": pick("units")}),
                (talks.ReportClosedRoad, {"unit": pick("units"), "detour_m": detour}),
            ]

        self.orders_at(die, table)

    @rule(die=dice)
    def choose_ways_out_that_are_shown_and_so_must_be_accepted(self, die):
        for _ in range(2):
            if cases := list(self.witness.negotiations.values()):
                case = die.choice(cases)
                ways = [each.id for each in case.ways_out]
                way = "wait" if "wait" in ways and die.random() < 0.3 else die.choice(ways)
                self.command(talks.ChooseWayOut, negotiation=case.id, way_out=way)
                refusal = self.watch.refusal
                assert refusal is None or (self.moved and "does not apply" in refusal)

    @rule(die=dice)
    def report(self, die):
        at = self.watch.now - timedelta(seconds=die.choice([0, 0, 0, 90]))
        place = north(die.randint(0, 15)) if die.random() < 0.1 else {}
        unit = self.pick(die, "units", self.somewhere(die))
        self.moved |= bool(place)
        word = orders.UnitReported(unit=unit, status=status(die), at=at, **place)
        note(f"{unit} reports {word.status}")
        self.watch.give(word)

    @rule(die=dice)
    def log(self, die):
        for _ in range(2):
            where = self.somewhere(die)
            unit = "E99" if die.random() < 0.15 else self.pick(die, "units", where)
            person = "C99" if die.random() < 0.15 else self.pick(die, "responders", where)
            text = die.choice(LINES).format(unit=unit, person=person)
            self.watch.advance(1)
            at = self.watch.now - timedelta(seconds=die.choice([0, 0, 0, 90]))
            note(f"{where}: {text}")
            self.watch.give(logged(self.open[where], text, at))
            self.check()

    @rule(seconds=st.sampled_from([1, 80, 1500]))
    def let_time_pass(self, seconds):
        self.watch.advance(seconds)

    @rule(die=dice)
    def open_change_close_merge_or_split(self, die):
        case, other = (self.open[self.somewhere(die)] for _ in range(2))
        what = die.choice(["open", "change", "change", "close", "merge", "merge", "split", "split"])
        facts = {"urgency": die.randint(1, 5), "services": die.choice(SERVICES)}
        if what == "close":
            self.tell(IncidentClosed(incident=case.model_copy(update={"status": "closed"})))
        elif what == "change":
            place = north(die.choice([0, 0, 12]))
            self.tell(IncidentChanged(incident=case.model_copy(update=facts | place)))
        elif what == "merge" and case is not other:
            self.alarms[case.id] += self.alarms[other.id]
            absorbed = other.model_copy(update={"status": "merged", "merged_into": case.id})
            held = self.held()
            self.auditor.pool(other.id, case.id)
            self.tell(IncidentsMerged(incident=case, absorbed=absorbed))
            assert held <= self.held()
        elif what == "split" and len(alarms := self.alarms[case.id]) > 1:
            self.count += 1
            number, held = alarms.pop(die.randrange(len(alarms))), self.held()
            self.alarms[f"c-{self.count}"] = [number]
            self.auditor.pool(case.id, f"c-{self.count}")
            self.tell(AlarmSplit(incident=incident(self.count), origin=case, alarm=alarm(number)))
            assert held <= self.held()
        else:
            self.begin(**facts, alarm_status=die.choice(["actual"] * 4 + ["exercise"]))

    @rule()
    def restart(self):
        before, talking = deepcopy(state_of(self.watch)), self.live()
        self.watch.restart()
        assert state_of(self.watch) == before
        self.check()
        assert self.live() == talking or self.moved

    @invariant()
    def check(self):
        witness, told = self.witness, self.watch.told
        for event in told[self.heard :]:
            witness.hear(event)
            self.auditor.hear(event)
        self.heard = len(told)
        witness.check_limits()
        witness.check_chain_of_command()
        witness.check_nobody_is_stranded(self.open)
        witness.check_negotiations(self.open)
        self.auditor.check(witness, self.open, self.watch.now)
        assert self.live() == witness.negotiations
        board = self.watch.desk.board
        assert board.responders == witness.responders
        assert places(board.units) == places(witness.units)

    def held(self):
        return {id for id, each in self.witness.units.items() if each.incident}

    def live(self):
        (part,) = (each for each in self.watch.desk.parts if hasattr(each, "negotiations"))
        return dict(part.negotiations.live)

    def teardown(self):
        """Once all is closed, nothing is held and no timer is left."""
        for case in list(self.open.values()):
            self.tell(IncidentClosed(incident=case.model_copy(update={"status": "closed"})))
        for id in [id for id, each in self.witness.units.items() if each.transport_for]:
            self.command(orders.SetUnitStatus, unit=id, status="available")
        assert (self.held(), self.witness.links) == (set(), set())
        assert self.watch.advance(100_000) == []


def status(die):
    return die.choice([*get_args(Status), "at-scene", "at-scene", "available"])


def snapshot(scene):
    values = (getattr(scene, name) for name in scene.__slots__)
    return [each.copy() if isinstance(each, list | dict) else each for each in values]


def places(units):
    return {id: (u.state, u.status, u.incident, u.task, u.user) for id, u in units.items()}


_LONGER = int(os.environ.get("TOCSIN_EXAMPLES", "0"))
TestAnyOrderOfCommands = Shift.TestCase
TestAnyOrderOfCommands.settings = settings(
    max_examples=_LONGER or 12,
    derandomize=not _LONGER,
    stateful_step_count=60,
    phases=[Phase.generate],
)
