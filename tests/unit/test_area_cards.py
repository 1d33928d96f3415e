"""Which run card wins, by area and urgency."""

import pytest

from tests.support.proposing import centre_of, fire, unit
from tests.support.rig import START
from tocsin_common.model import Alarm
from tocsin_language import Language
from tocsin_operations.proposing.cards import RunCards

FLEET = [unit(each, 1, each) for each in ("engine", "ladder", "tanker", "ambulance", "patrol")]


def demand(cards=(), urgency=4, **fields):
    incident = fire(**fields).model_copy(update={"urgency": urgency})
    return RunCards(centre_of(*FLEET, cards=cards)).demand(incident)


def card(units, service="fire", **conditions):
    return {"service": service, "units": units, **conditions}


@pytest.mark.parametrize(
    ("service", "usual", "at_risk"),
    [
        ("medical", {"ambulance": 1}, {"ambulance": 1, "engine": 1}),
        ("fire", {"engine": 1}, {"engine": 2, "ambulance": 1}),
        ("police", {"patrol": 1}, {"patrol": 2}),
        ("traffic", {"patrol": 1}, {"patrol": 2}),
        ("other", {}, {"patrol": 1, "ambulance": 1}),
    ],
)
def test_the_bundled_cards_send_more_to_a_life_at_risk(service, usual, at_risk):
    assert demand(services=[service], keywords=[]).units == usual
    assert demand(services=[service], keywords=[], urgency=5).units == at_risk


def test_a_caller_who_says_he_is_turning_blue_gets_an_engine_too():
    centre = centre_of(*FLEET, cards=())
    typing = Language(centre).type_alarm(
        Alarm(id="1", source="phone", at=START, text="he's turning blue")
    )
    wanted = demand(**typing.model_dump(include={"services", "keywords", "urgency"}))
    assert wanted.units == {"ambulance": 1, "engine": 1}
    assert "medical at urgency 5" in wanted.cards


def test_an_areas_card_replaces_the_one_for_the_same_keyword_and_no_other():
    cards = [
        card({"engine": 3}, keywords="structure-fire"),
        card({"engine": 2, "tanker": 1}, keywords="structure-fire", areas="north-ridge"),
        card({"ladder": 1}, keywords="hazmat"),
    ]
    assert demand(cards).units == demand(cards, areas=["Town"]).units == {"engine": 3}
    there = demand(cards, areas=["Beat 2", "North Ridge"], keywords=["structure-fire", "hazmat"])
    assert there.units == {"engine": 2, "tanker": 1, "ladder": 1}
    assert there.cards == ("structure-fire in North Ridge", "hazmat")


def test_an_areas_card_for_a_whole_service_does_not_hide_a_structure_fires():
    rural = [card({"engine": 1, "tanker": 1}, areas="Ridge")]
    assert demand(rural, areas=["Ridge"], keywords=[]).units == {"engine": 1, "tanker": 1}
    assert demand(rural, areas=["Ridge"]).units == {"engine": 2, "ladder": 1, "ambulance": 1}
    both = [*rural, card({"engine": 4})]
    assert demand(both, areas=["Ridge"], keywords=[]).units == {"engine": 1, "tanker": 1}


def test_a_higher_urgency_never_gets_less():
    cards = [
        card({"engine": 3}, keywords="structure-fire"),
        card({"engine": 1, "ambulance": 1}, from_urgency=4),
        card({"ambulance": 2}, from_urgency=5, areas="Ridge"),
    ]
    assert demand(cards, 3).units == {"engine": 3}
    assert demand(cards, 4).units == demand(cards, 5).units == {"engine": 3, "ambulance": 1}
    assert demand(cards, 5, areas=["Ridge"]).units == {"engine": 3, "ambulance": 2}


def test_the_bundled_cards_do_not_raise_what_a_centre_has_written():
    assert demand([card({"engine": 1})], 5).units == {"engine": 1}


def test_a_card_for_another_area_does_not_call_in_its_service():
    cards = [card({"patrol": 1}, "police", keywords="structure-fire", areas="Town")]
    assert "patrol" in demand(cards, areas=["Town"]).units
    assert "patrol" not in demand(cards, areas=["Ridge"]).units
