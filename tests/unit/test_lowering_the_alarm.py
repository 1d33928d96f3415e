"""A cancelled alarm level, from the words to what the desk does about it."""

from datetime import timedelta

import pytest

from tests.support.rig import START
from tests.support.watch import Watch, incident, logged, opened
from tocsin_common.events.negotiations import NegotiationOpened, NegotiationSettled
from tocsin_common.events.operations import AidLowered, ProposalChanged, ReportQuestioned
from tocsin_common.events.orders import ConfirmProposal, EndAid


def structure(text):
    return logged(incident(1), text).typing.structure


@pytest.mark.parametrize(
    ("text", "level", "service"),
    [
        ("CANCEL THE SECOND ALARM", 1, None),
        ("FIRE OUT CANCEL 2ND ALARM PER COMMAND", 1, None),
        ("NO FIRE FOUND, DISREGARD THE THIRD ALARM", 2, None),
        ("HOLD THE SECOND ALARM", 1, None),
        ("HOLD OFF ON THE 2ND ALARM", 1, None),
        ("HOLD AT A SECOND ALARM", 2, None),
        ("DOWNGRADE THE THIRD ALARM", 2, None),
        ("DOWNGRADE TO A FIRST ALARM", 1, None),
        ("DOWNGRADE FROM THIRD ALARM TO SECOND ALARM", 2, None),
        ("REQ DOWNGRADE TO SECOND ALARM", 2, None),
        ("CANCEL THE REQUEST FOR A SECOND ALARM", 1, None),
        ("CANCEL THE SECOND AND THIRD ALARMS", 1, None),
        ("YOU CAN CANCEL THE SECOND ALARM ASSIGNMENT", 1, None),
        ("CAN YOU CANCEL THE SECOND ALARM?", 1, None),
        ("C1 CANCELLING THIRD ALARM EMS", 2, "medical"),
        ("SECOND ALARM IS CANCELLED", 1, None),
        ("2ND ALARM NO LONGER NEEDED", 1, None),
    ],
)
def test_the_words_say_which_level_stays(text, level, service):
    said = structure(text)
    assert [(each.level, each.service) for each in said.lowerings] == [(level, service)]
    assert (said.aid, said.statuses) == ((), ())


@pytest.mark.parametrize(
    "text",
    [
        "DO NOT CANCEL THE SECOND ALARM",
        "DONT WANT TO DOWNGRADE TO A FIRST ALARM",
        "SECOND ALARM NOT CANCELLED",
        "MAY CANCEL THE SECOND ALARM",
        "MIGHT BE ABLE TO CANCEL THE SECOND ALARM",
        "TOO EARLY TO CANCEL THE SECOND ALARM",
        "SECOND ALARM MAY BE CANCELLED",
        "IF THE ATTIC IS CLEAR, CANCEL THE SECOND ALARM",
        "SHOULD WE CANCEL THE SECOND ALARM",
        "CANCEL THE SECOND ALARM?",
        "IS THE SECOND ALARM CANCELLED",
        "HOLD THE SECOND ALARM IN STAGING",
        "HOLD THE SECOND ALARM AT THE SCHOOL",
        "HOLDING SECOND ALARM COMPANIES",
        "CANCEL THE SECOND ALARM LADDER",
        "CANCEL THE FIRE ALARM",
        "KEEP THE SECOND ALARM COMING",
        "CANCEL E2 SECOND ALARM",
        "RELEASE ALL UNITS, HOLD THE SECOND ALARM",
    ],
)
def test_a_denied_possible_or_partial_cancellation_lowers_nothing(text):
    assert structure(text).lowerings == ()


class Fire(Watch):
    """The first alarm's two engines are sent."""

    def __init__(self):
        super().__init__()
        self.give(opened(1))
        self.confirm()

    def confirm(self):
        return self.do(ConfirmProposal, incident="c-1")

    def say(self, *texts, at=None):
        told = []
        for text in texts:
            self.advance(1)
            told += self.give(logged(incident(1), text, at or self.now))
        return told

    def level(self, service="fire"):
        return self.desk.board.level("c-1", service)

    @property
    def units(self):
        return [each.id for each in self.desk.board.units_at("c-1")]


def of(class_, told):
    return [each for each in told if isinstance(each, class_)]


@pytest.fixture
def fire():
    return Fire()


def test_what_was_only_proposed_is_withdrawn_quietly(fire):
    fire.say("SECOND ALARM")
    told = fire.say("CANCEL THE SECOND ALARM")
    assert of(ProposalChanged, told)[-1].proposal.state == "withdrawn"
    (lowered,) = of(AidLowered, told)
    assert (fire.level(), lowered.level_before, lowered.loud) == (1, 2, False)


def test_the_dispatcher_is_told_who_is_spare_and_nobody_is_released(fire):
    fire.say("SECOND ALARM")
    fire.confirm()
    fire.say("E1 AT SCENE", "L4 VENTILATING")
    fire.restart()
    (lowered,) = of(AidLowered, fire.say("CANCEL THE SECOND ALARM"))
    assert lowered.spare == ("E3", "E6")
    assert lowered.why.endswith("still on the way, and no longer needed: E3, E6")
    assert lowered.loud
    assert sorted(fire.units) == ["E1", "E2", "E3", "E6", "L4"]


def test_a_neighbours_ask_and_a_shortage_end_with_their_level(fire):
    fire.say("L4 OUT OF SERVICE", "E3 OUT OF SERVICE", "SECOND ALARM")
    (short,) = of(NegotiationOpened, fire.confirm())
    told = fire.say("CANCEL THE SECOND ALARM")
    (lowered,) = of(AidLowered, told)
    assert "tell Vale not to send 1 ladder" in lowered.why
    assert "vale" not in fire.desk.board.scene("c-1").agencies
    assert [each.negotiation.id for each in of(NegotiationSettled, told)] == [short.negotiation.id]
    again = of(ProposalChanged, fire.say("SECOND ALARM"))[-1].proposal
    assert [ask.agency for ask in again.asks] == ["vale"]


def test_ending_the_aid_by_hand_tells_the_same(fire):
    fire.say("SECOND ALARM")
    fire.confirm()
    aid = next(iter(fire.desk.board.scene("c-1").aids))
    (lowered,) = of(AidLowered, fire.do(EndAid, incident="c-1", aid=aid))
    assert sorted(lowered.spare) == ["E3", "E6", "L4"]


def test_only_the_named_level_and_service_go(fire):
    fire.say("THIRD ALARM", "SECOND ALARM EMS")
    (asked,) = of(ReportQuestioned, fire.say("CANCEL THE SECOND ALARM"))
    assert (asked.rule, fire.level()) == ("alarm-level", 3)
    fire.say("DISREGARD THE THIRD ALARM")
    assert (fire.level(), fire.level("medical")) == (2, 2)
    fire.say("MAF REQ", "CANCEL THE SECOND ALARM")
    assert (fire.level(), fire.level("medical")) == (1, 2)
    assert [each.mutual for each in fire.desk.board.scene("c-1").aids.values()] == [False, True]


def test_late_and_repeated_lines_undo_nothing(fire):
    fire.say("SECOND ALARM", "CANCEL THE SECOND ALARM")
    fire.say("SECOND ALARM", at=START + timedelta(seconds=1))
    assert fire.level() == 1
    fire.say("SECOND ALARM")
    fire.say("CANCEL THE SECOND ALARM", at=START + timedelta(seconds=2))
    assert fire.level() == 2
