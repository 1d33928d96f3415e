from dataclasses import replace
from datetime import timedelta
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.proposing import HERE, centre_of, fire, ids, unit
from tests.support.rig import START
from tocsin_common.centre import Centre
from tocsin_common.geometry import distance_m
from tocsin_language import Language
from tocsin_operations.proposing.cards import RunCards, bundled_cards
from tocsin_operations.proposing.choosing import Call
from tocsin_operations.proposing.proposer import Proposer
from tocsin_operations.roster import new_board


def propose(centre, incident=None, sent=(), levels=None, changes=None, **call):
    incident, units, proposer = incident or fire(), new_board(centre, START).units, Proposer(centre)
    for id, change in ({id: {"state": "dispatched"} for id in sent} | (changes or {})).items():
        units[id] = units[id].model_copy(update=change)
    wanted = Call(proposer.cards.demand(incident, levels), incident.position)
    wanted = replace(wanted, sent=[units[id] for id in sent], **call)
    return proposer.propose("p", incident.id, wanted, units, START)


def card(**units):
    return {"service": "fire", "units": units}


def test_the_nearest_suitable_free_units_are_proposed_with_reasons():
    centre = centre_of(
        unit("E1", 5),
        unit("E2", 0.4, "Pumper"),
        unit("E3", 0.1, out_of_service=True),
        unit("E4", 0.2),
        unit("L1", 0.1, "ladder"),
        unit("E5", 9),
    )
    proposal = propose(centre, changes={"E4": {"state": "active"}})
    assert [(each.unit, each.why) for each in proposal.units] == [
        ("E2", "free engine, 400 m away, at its station"),
        ("E1", "free engine, 5.0 km away, at its station"),
    ]


def test_what_is_already_sent_counts():
    assert ids(propose(centre_of(unit("A", 1), unit("B", 2), unit("C", 3)), sent=["C"])) == ["A"]


def test_an_old_position_is_marked_and_a_missing_one_comes_last():
    old = {"position_at": START - timedelta(minutes=12)}
    stale, lost = propose(centre_of(unit("A"), unit("B", 90)), changes={"B": old}).units
    assert (stale.stale, stale.why) == (True, "free engine, 90.0 km away, position 12 min old")
    assert (lost.distance_m, lost.why) == (None, "free engine, position unknown")


def test_an_incident_without_a_position_still_gets_units_and_says_so():
    proposal = propose(centre_of(unit("A", 2), unit("B", 1)), fire(lat=None, lon=None))
    assert ids(proposal) == ["A", "B"]
    assert "no position" in proposal.note


def test_a_tool_that_nobody_brings_adds_its_nearest_carrier():
    units = (
        unit("A", 1, tools="saw"),
        unit("R", 8, "rescue", tools="Foam"),
        unit("B", 9, tools="foam"),
    )
    wanted = card(engine=1) | {"tools": ["saw", "foam", "boom"]}
    proposal = propose(centre_of(*units, cards=[wanted]))
    assert (ids(proposal), proposal.note) == (["A", "R"], "short of 1 boom")


@pytest.mark.parametrize(
    ("terms", "call", "expected"),
    [
        (None, {}, ["A"]),
        ({}, {}, ["A", "W1"]),
        ({"automatic": True}, {}, ["W1", "W2"]),
        ({"automatic": True, "units": {"engine": 1}}, {}, ["W1", "A"]),
        ({"units": {"engine": 1}}, {"sent": ["W2"], "changes": {"A": {"state": "cold"}}}, []),
        ({"units": {"ladder": 1}}, {}, ["A"]),
        ({"services": "medical"}, {}, ["A"]),
        ({"from_level": 2}, {}, ["A"]),
        ({"from_level": 2}, {"levels": {"fire": 2}}, ["A", "W1"]),
        ({"from_level": 2}, {"neighbours_asked": True}, ["A", "W1"]),
    ],
)
def test_neighbours_come_only_as_agreed(terms, call, expected):
    units = unit("A", 9), unit("W1", 1, agency="west"), unit("W2", 2, agency="west")
    agreements = [] if terms is None else [{"agency": "west", **terms}]
    centre = centre_of(*units, mutual_aid=agreements, operations={"bundled_cards": False})
    proposal = propose(centre, **call)
    assert ids(proposal) == expected
    assert all(each.mutual_aid == (each.agency == "west") for each in proposal.units)


def test_a_neighbour_with_no_rostered_units_is_asked_for_what_is_short():
    agreement = {"agency": "west", "units": {"engine": 2}}
    proposal = propose(centre_of(unit("A", 1), cards=[card(engine=4)], mutual_aid=[agreement]))
    assert proposal.note == "short of 3 engine; ask West for 2 engine"


def test_levels_add_up_and_services_share_units():
    cards = [
        card(engine=9),
        card(engine=2, ambulance=1) | {"keywords": "structure-fire"},
        card(engine=1) | {"keywords": "fire"},
        card(engine=3) | {"alarm_level": 2},
        {"service": "medical", "units": {"ambulance": 1}},
    ]
    demand = RunCards(centre_of(unit("M", type="medic"), cards=cards)).demand
    both = fire(services=["fire", "medical"], keywords=["structure-fire", "fire"])
    assert demand(both).units == {"engine": 2, "ambulance": 1}
    assert demand(both, {"fire": 2}).units == {"engine": 5, "ambulance": 1}
    assert demand(fire(), {"medical": 3}).units == {"engine": 2, "ambulance": 5}
    assert demand(fire(keywords=["smoke"])).units == {"engine": 9}


def test_bundled_cards_ask_only_for_types_that_the_centre_has():
    units = unit("A", 1, "Pumper"), unit("T", 1, "Truck")
    demand = RunCards(centre_of(*units, cards=())).demand
    assert demand(fire()).units == {"engine": 2, "ladder": 1}
    assert not demand(fire(services=["police"], keywords=["theft"]))
    off = centre_of(*units, cards=(), operations={"bundled_cards": False})
    assert not RunCards(off).demand(fire())


def test_bundled_cards_name_only_keywords_of_the_vocabulary():
    named = {keyword for each in bundled_cards() for keyword in each.keywords}
    assert named <= set(Language(Centre(id="c")).keywords)


TYPES = ("alpha", "beta", "gamma")
FLEETS = st.lists(
    st.tuples(
        st.lists(st.sampled_from(TYPES), min_size=1, max_size=2, unique=True),
        st.floats(-80, 80),
        st.floats(-180, 180),
        st.sampled_from(["free", "free", "free", "sent", "busy"]),
    ),
    max_size=6,
)


@settings(max_examples=120, derandomize=True, deadline=None, database=None)
@given(FLEETS, st.fixed_dictionaries(dict.fromkeys(TYPES, st.integers(0, 2))))
def test_no_other_choice_fills_more_places_or_is_nearer(fleet, wanted):
    units = [
        unit(f"U{n}", None, types[0], serves_as=types[1:], lat=lat or 1, lon=lon)
        for n, (types, lat, lon, _) in enumerate(fleet)
    ]
    state = {f"U{n}": each[3] for n, each in enumerate(fleet)}
    here = HERE["lat"], HERE["lon"]
    far = {each["id"]: distance_m(here, (each["lat"], each["lon"])) for each in units}

    def worth(places):
        new = [id for id, place in zip(state, places, strict=True) if place and state[id] == "free"]
        return -sum(map(bool, places)), len(new), sum(far[id] for id in new)

    ways = product(*([None] if how == "busy" else [None, *types] for types, _, _, how in fleet))
    filled, count, metres = min(
        worth(way) for way in ways if all(way.count(each) <= wanted[each] for each in TYPES)
    )
    proposal = propose(
        centre_of(*units, cards=[card(**wanted)], operations={"travel_limit": "30d"}),
        sent=[id for id in state if state[id] == "sent"],
        changes={id: {"state": "cold"} for id in state if state[id] == "busy"},
    )
    assert sum(each.short for each in proposal.needs) == sum(wanted.values()) + filled
    assert len(proposal.units) == count
    assert sum(far[id] for id in ids(proposal)) == pytest.approx(metres, abs=1)
