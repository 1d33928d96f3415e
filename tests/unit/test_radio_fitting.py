"""An answer has to fit what was asked; a dispatcher's mark or correction has the last word."""

from datetime import timedelta
from itertools import count

import pytest

from tests.support.radio import Air, incident
from tests.support.rig import START
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import MessageCorrected, MessageLogged, MessageMoved
from tocsin_common.events.radio import (
    MarkAnswered,
    MessageLinked,
    MessageMarked,
    MessageRaised,
    MessageUnanswered,
)
from tocsin_common.model import Message, MessageTyping
from tocsin_language.radio import read_radio
from tocsin_language.structure.answering import Answering
from tocsin_router.answers import MarkError
from tocsin_router.net import Moment, Net

UNITS = {"E4": "engine", "E7": "engine", "L2": "ladder", "R5": "rescue", "61": "Heavy Rescue"}
UNITS |= {"STAR1": "helicopter", "T9": "tanker", "U3": "light plant"}
WORDS = Answering(
    Centre(
        id="c",
        agencies=[
            {"id": "county-fire", "name": "County Fire"},
            {"id": "county-ems", "name": "County Ambulance", "aliases": ["EMS"]},
            {"id": "westfield", "name": "Westfield Fire"},
        ],
        units=[{"id": id, "type": type, "agency": "county-fire"} for id, type in UNITS.items()]
        + [{"id": id, "type": "ambulance", "agency": "county-ems"} for id in ("217", "218")]
        + [{"id": "E31", "type": "engine", "agency": "westfield", "tools": ["foam"]}],
        responders=[{"id": "C9", "agency": "county-fire", "designation": "chief"}],
    )
)
#: Requests, and the responses that answer them. Every response of another row is unrelated.
KINDS = [
    (["REQ HEAVY RESCUE", "E4 NEEDS A RESCUE SQUAD"], ["R5 EN ROUTE", "RESCUE 12 RESPONDING"]),
    (
        ["NEED A LADDER TRUCK", "LADDER NEEDED AT THE REAR", "SEND AN AERIAL TO ASSIST E7"],
        ["L2 ON SCENE", "TRUCK 14 EN ROUTE", "TOWER 3 RESPONDING", "LADDER EN ROUTE"],
    ),
    (
        ["REQ MEDEVAC HELICOPTER", "NEED AN AIR AMBULANCE"],
        ["STAR1 EN ROUTE", "MEDEVAC ETA 12 MIN", "LIFE FLIGHT EN ROUTE"],
    ),
    (
        ["NEED AN AMBULANCE", "PD REQUESTING AMBULANCE", "REQ EMS", "START A MEDIC FOR PD"],
        ["218 ON SCENE", "MEDIC 40 EN ROUTE", "EMS ON SCENE", "AMR RESPONDING"],
    ),
    (["REQ ANOTHER ENGINE"], ["E7 EN ROUTE", "ENGINE 55 ON SCENE NO SMOKE SHOWING"]),
    (["NEED A WATER TENDER", "REQ TANKER"], ["T9 EN ROUTE", "TANKER 8 RESPONDING"]),
    (
        ["REQ PD FOR TRAFFIC CONTROL", "218 NEEDS POLICE"],
        ["PD ON SCENE", "SHERIFF EN ROUTE", "TROOPER ON SCENE"],
    ),
    (["NOTIFY GAS CO", "REQ THE GAS COMPANY"], ["GAS CO ETA 20", "NATIONAL FUEL ON SCENE"]),
    (["NEED POWER COMPANY"], ["NATIONAL GRID EN ROUTE"]),
    (["REQ TOW FOR THE AMBULANCE", "ETA ON THE WRECKER?"], ["TOW EN ROUTE"]),
    (["REQ HAZMAT TEAM"], ["HAZMAT 1 RESPONDING", "HAZMAT ON SCENE"]),
    (["REQ CORONER"], ["MEDICAL EXAMINER EN ROUTE"]),
    (["NEED A BATTALION CHIEF"], ["BC2 RESPONDING"]),
    (["REQ LIGHT PLANT"], ["U3 EN ROUTE"]),
    (["REQ SWEEPER FOR GLASS"], ["SWEEPER ON SCENE"]),
    (["REQ DIVE TEAM"], ["DIVE TEAM EN ROUTE"]),
    (["REQ SWAT TEAM"], ["SWAT ON SCENE"]),
    (["REQ E12"], ["ENGINE 12 EN ROUTE"]),
]
ids = count()


class Log(Air):
    def __init__(self):
        super().__init__(unanswered={})
        self.net = Net(self.net.plan, words=WORDS)

    def line(self, type, text, sender=None, of=1):
        message = Message(id=f"m{next(ids)}", incident=f"c-{of}", at=self.now, text=text)
        message = message.model_copy(update={"sender": sender})
        typing = MessageTyping(type=type, kind="", radio=read_radio(text, 5))
        self.give(said := MessageLogged(incident=incident(of), message=message, typing=typing))
        return said

    def correct(self, said, type):
        correction = MessageCorrected(
            incident=said.incident.id,
            message=said.message,
            by="ann",
            before=said.typing,
            after=said.typing.model_copy(update={"type": type}),
        )
        self.events += self.net.correct(correction, Moment(self.now))

    def mark(self, said, answered):
        mark = MarkAnswered(incident="c-1", message=said.message.id, answered=answered, by="ann")
        self.events += self.net.answers.mark(mark)

    def left_open(self):
        self.run(600)
        return [each.text for each in self.net.answers.unsaved.values() if each and each.overdue]


def is_answered(request, *responses):
    log = Log()
    log.line("request", request)
    for each in responses:
        sender, _, text = each.rpartition(": ")
        log.line("response", text, sender or None)
    return not log.left_open()


def test_each_request_is_answered_by_its_own_kind_and_by_no_other():
    also = {("REQ ANOTHER ENGINE", "ENGINE 12 EN ROUTE")}
    wrong = [
        (request, response)
        for row, (requests, _) in enumerate(KINDS)
        for other, (_, responses) in enumerate(KINDS)
        for request in requests
        for response in responses
        if is_answered(request, response) != (row == other or (request, response) in also)
    ]
    assert wrong == []


@pytest.mark.parametrize(
    "lines",
    [
        ("NEED AN AMBULANCE", "218 OUT OF SERVICE"),
        ("NEED AN AMBULANCE", "218 AVAILABLE"),
        ("NEED AN AMBULANCE", "NO AMBULANCE AVAILABLE"),
        ("NEED AN AMBULANCE", "218 NOT RESPONDING"),
        ("NEED AN AMBULANCE", "E7 ON SCENE WAITING FOR AMBULANCE"),
        ("NEED AN AMBULANCE", "AMBULANCE CANCELLED"),
        ("REQ MEDEVAC", "MEDEVAC UNABLE TO FLY"),
        ("REQ MEDEVAC", "MEDEVAC UNAVAILABLE"),
        ("REQ MEDEVAC", "E7 COPIES"),
        ("REQ MEDEVAC", "E7: COPY"),
        ("REQ MEDEVAC", "EN ROUTE"),
        ("E4 NEEDS ANOTHER ENGINE", "E4 ON SCENE"),
        ("E4 NEEDS MORE PRESSURE", "E4 ON SCENE"),
        ("NEED WATER", "WATER CO ON SCENE"),
        ("E4 TO DISPATCH, NEED ANOTHER ENGINE", "E4 ON SCENE"),
        ("REQ WATER RESCUE TEAM", "R5 EN ROUTE"),
        ("NEED AMBULANCE", "218 RESPONDING TO ANOTHER CALL"),
        ("NEED HELP", "E7 EN ROUTE"),
        ("REQ E7", "E4 EN ROUTE"),
        ("REQ FOAM", "E7 EN ROUTE"),
        ("REQ ENGINE FROM WESTFIELD FIRE", "E7 EN ROUTE"),
        ("NEED AMBULANCE AND PD", "218 EN ROUTE"),
        ("NEED AMBULANCE AND A CRANE", "218 EN ROUTE"),
        ("NEED 2 AMBULANCES", "218 EN ROUTE", "218 ON SCENE"),
        ("NEED 2 AMBULANCES", "AMBULANCE M12 EN ROUTE"),
    ],
)
def test_what_does_not_bring_all_that_was_asked_leaves_it_open(lines):
    assert not is_answered(*lines)


@pytest.mark.parametrize(
    "lines",
    [
        ("NEED AN AMBULANCE", "218: EN ROUTE"),
        ("NEED AN AMBULANCE", "218 COPIES"),
        ("NEED AN AMBULANCE", "DISPATCHED 218"),
        ("NEED AN AMBULANCE", "E7 ON SCENE AND 218 EN ROUTE"),
        ("REQ HEAVY RESCUE", "UNIT 61 EN ROUTE"),
        ("REQ JAWS OF LIFE", "R5 EN ROUTE"),
        ("REQ 1141", "1141 ENRT"),
        ("REQ FOAM", "E31 EN ROUTE"),
        ("REQ FIRE DEPT", "E7 EN ROUTE"),
        ("NEED A CHIEF", "C9 RESPONDING"),
        ("REQ ENGINE FROM WESTFIELD FIRE", "E31 EN ROUTE"),
        ("NEED AMBULANCE AND PD", "218 EN ROUTE", "PD ON SCENE"),
        ("NEED TWO MORE AMBULANCES", "217 AND 218 EN ROUTE"),
        ("E7 STATUS?", "E7 AVAILABLE"),
        ("E7 RESPOND TO THE REAR", "E7 EN ROUTE"),
        ("REQ MEDEVAC", "desk: COPY"),
    ],
)
def test_what_brings_all_that_was_asked_answers_it(lines):
    assert is_answered(*lines)


def test_one_unit_answers_one_request_and_its_repeats():
    log = Log()
    for text in ("NEED AN AMBULANCE", "NEED AN AMBULANCE", "NEED A SECOND AMBULANCE"):
        log.line("request", text)
    log.line("response", "218 EN ROUTE"), log.line("response", "218 ON SCENE")
    assert log.left_open() == ["NEED A SECOND AMBULANCE"]
    log.line("response", "217 EN ROUTE")
    assert log.left_open() == []


def test_a_dispatcher_marks_a_request_either_way():
    log = Log()
    request = log.line("request", "NEED A LADDER")
    log.line("response", "L2 EN ROUTE")
    log.mark(request, answered=False)
    assert [each.said_at for each in log.told(MessageUnanswered)] == [START]
    log.line("response", "L2 ON SCENE")
    assert log.left_open() == ["NEED A LADDER"]
    log.mark(request, answered=True)
    assert log.left_open() == []
    assert log.told(MessageMarked)[-1].why.startswith("ann marked request")
    with pytest.raises(MarkError, match="asks for nothing"):
        log.mark(log.line("update", "FIRE IS OUT"), answered=True)


@pytest.mark.parametrize(("late_s", "flagged_s"), [(0, 180), (70, 180), (900, 900)])
def test_a_line_corrected_to_a_request_waits_from_its_own_time(late_s, flagged_s):
    log = Log()
    said = log.line("update", "LADDER TO THE REAR")
    log.run(max(0, late_s - 1))
    log.now = START + timedelta(seconds=late_s)
    assert not log.told(MessageUnanswered)
    log.correct(said, "request")
    if flagged_s > late_s:
        log.run(flagged_s - late_s - 1)
        assert not log.told(MessageUnanswered)
        log.run(1)
    assert [each.said_at for each in log.told(MessageUnanswered)] == [START]


@pytest.mark.parametrize("after_s", [1, 600])
def test_a_request_corrected_to_an_update_waits_no_longer_until_that_is_undone(after_s):
    log = Log()
    said = log.line("request", "NEED A LADDER")
    log.run(after_s)
    log.correct(said, "update")
    raised = len(log.told(MessageRaised))
    assert (log.left_open(), len(log.told(MessageRaised))) == ([], raised)
    assert log.told(MessageMarked)[-1].state == "asks-nothing"
    log.correct(said, "request")
    assert log.left_open() == ["NEED A LADDER"]


def test_a_corrected_request_finds_the_answer_that_has_come_since():
    log = Log()
    said = log.line("update", "LADDER TO THE REAR")
    log.line("response", "L2 EN ROUTE")
    log.correct(said, "request")
    assert (log.left_open(), len(log.told(MessageLinked))) == ([], 1)


def test_correcting_a_response_gives_and_takes_back_its_answer_after_a_merge_too():
    log = Log()
    log.line("request", "NEED A LADDER", of=2)
    said = log.line("update", "L2 ROLLING", of=2)
    log.merge(2, into=1)
    log.correct(said, "response")
    assert log.left_open() == []
    log.correct(said, "update")
    assert log.left_open() == ["NEED A LADDER"]
    (flag,) = log.told(MessageUnanswered)
    assert (flag.incident, flag.logged_in) == ("c-1", "c-2")


def test_a_request_goes_back_with_an_undone_merge_and_follows_its_line():
    log = Log()
    said = log.line("request", "NEED A LADDER", of=3)
    log.line("request", "NEED AN AMBULANCE")
    log.merge(3, into=2), log.merge(2, into=1)
    log.net.restore(incident(2), "c-1")
    log.run(600)
    assert sorted(each.incident for each in log.told(MessageUnanswered)) == ["c-1", "c-2"]
    line = {"message": said.message, "typing": said.typing}
    moved = MessageMoved(incident=incident(4), origin="c-3", by="ann", **line)
    told = [(each.event_type, each.incident) for each in log.net.move(moved, Moment(log.now))]
    assert (told[0], told[-1]) == (("message.lapsed", "c-2"), ("message.unanswered", "c-4"))
    log.line("response", "L2 EN ROUTE", of=4)
    assert log.left_open() == ["NEED AN AMBULANCE"]
