"""Callers' own words, typed by the bundled rules, at one tower block."""

from datetime import timedelta
from functools import cache

import pytest
from pydantic import TypeAdapter

from tests.support.alarms import NOON, TOWN, travel
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import AlarmMerged, AlarmSplit, IncidentsMerged
from tocsin_common.model import Alarm, Typing
from tocsin_console.calls.likeness import alike
from tocsin_dedup.cases import Case
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_dedup.matching import MOST_PASSED, Inquiry
from tocsin_dedup.raising import RaisingBoard
from tocsin_language import Language

CENTRE = Centre(id="c", dedup={"shared_numbers": ["703-555-0100"]})
ANN, BOB, CAT = "+17035550141", "+17035550142", "+17035550143"
HANG_UP = "911 hang-up"


@cache
def language():
    return Language(CENTRE)


class Desk(RaisingBoard):
    def __init__(self):
        super().__init__(CENTRE, self)
        self.calls, self.rows = 0, {}

    def keep_case(self, case):
        self.rows[case.id] = case

    def keep_alarm(self, alarm):
        self.rows[alarm.key] = alarm

    def alarm(self, text, phone=None, north=0, minute=None, **fields):
        self.calls += 1
        if north is not None:
            fields["lat"], fields["lon"] = travel(TOWN, north)
        at = NOON + timedelta(minutes=self.calls if minute is None else minute)
        fields = {"id": f"a{self.calls}", "source": "phone", "at": at, "text": text} | fields
        return Alarm(**fields, caller=phone and {"phone": phone})

    def events(self, *args, **fields):
        alarm = self.alarm(*args, **fields)
        return self.take(alarm, language().type_alarm(alarm), NOON)

    def call(self, *args, **fields):
        return self.events(*args, **fields)[0]


@pytest.fixture
def desk():
    return Desk()


def codes(event):
    return [flag.code for flag in event.incident.flags]


def second_of(one, other, **fields):
    desk = Desk()
    desk.call(one, ANN, **fields)
    return desk.call(other, BOB, **fields)


@pytest.mark.parametrize(
    ("one", "other", "why"),
    [
        ("wife unconscious, Apt 2", "overdose, Apt 914", "flat"),
        ("unconscious in apartment two", "unconscious in 4B", "flat"),
        ("chest pain, room 210", "chest pain, room #318", "room"),
        ("chest pain apt 4", "chest pain #12", "flat"),
        ("my daughter's having a seizure", "my grandmother is having a seizure", "patient"),
        ("seizure on the third floor", "seizure, 11th floor", "floor"),
        ("seizure on the second floor", "seizure in apt 914", "floor"),
        ("I'm in apt 3, my neighbor in apt 4 is unconscious", "unconscious, apt 3", "flat"),
        ("burglary at unit 5", "burglary at unit 12", "flat"),
        ("mi esposa está inconsciente, departamento 2", "sobredosis, apto. 914", "flat"),
        ("convulsiones en el tercer piso", "convulsiones, piso 9", "floor"),
        ("my baby fell off the bed, not breathing", "my father fell down the stairs", "patient"),
        ("my baby fell, my husband is doing CPR", "my father fell down the stairs", "patient"),
        ("a man is unconscious", "a woman is unconscious", "patient"),
        ("someone collapsed, he is unconscious", "she is unconscious", "patient"),
        ("25 year old having a seizure", "seizure, 80 y/o", "patient"),
        ("CHEST PAIN 60YOM", "CHEST PAIN 60 YOF", "patient"),
        ("my wife's father fell", "my mom fell", "patient"),
        ("my 6 month old son is choking", "my husband is choking", "patient"),
        ("mi bebé se cayó y no respira", "mi papá se cayó por las escaleras", "patient"),
        ("mi hijo de 4 años no respira", "mi hijo de 40 años no respira", "patient"),
        ("allergic reaction, can't breathe", "chest pain, can't breathe", "complaint"),
    ],
)
def test_another_flat_or_patient_is_another_incident_and_is_flagged(one, other, why):
    for event in (second_of(one, other), second_of(other, one)):
        assert (event.incident.id, event.incident.possible_duplicate_of) == ("c-2", "c-1")
        assert why in event.why


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("my husband collapsed", "my dad collapsed"),
        ("my son is unconscious", "my father is unconscious"),
        ("mi esposo se desmayó", "mi papá se desmayó"),
        ("incendio en el apartamento 2", "hay humo en el piso 9"),
        ("man about 70 years old unconscious", "my 78 year old dad is unconscious"),
        ("my mom says my dad is unconscious", "my husband is unconscious"),
        ("I'm 12 years old and my dad is unconscious", "I'm his wife, he is unconscious"),
        ("overdose in apt 4B", "unconscious, apartment 4-b, 3rd floor"),
        ("unconscious on the floor 10 minutes", "unconscious, second floor"),
        ("unconscious, apt 914", "unconscious on the ninth floor"),
        ("overdose", "someone is unconscious"),
        ("fire in apt 2, my wife is trapped", "smoke in apt 914, my baby can't breathe"),
        ("smell of gas in apt 2", "smell of gas on the 9th floor"),
        ("fire alarm, apt 2", "fire alarm, apt 914"),
        ("a man was shot in room 3", "a girl was shot in room 12"),
        ("car crash, a man is hurt", "car crash, a child is hurt"),
    ],
)
def test_what_may_be_one_patient_or_is_one_scene_merges(one, other):
    assert isinstance(second_of(one, other), AlarmMerged)
    assert isinstance(second_of(other, one), AlarmMerged)


@pytest.mark.parametrize("other", ["12 Oak St Apt 914", "14 Oak St"])
def test_addresses_part_two_patients_whose_positions_agree(desk, other):
    desk.call("chest pain", address="12 Oak St Apt 2")
    assert desk.call("chest pain", north=20, address=other).incident.id == "c-2"
    assert desk.call("chest pain", north=20, address="12 Oak St #2").incident.id == "c-1"


def test_a_threat_to_life_does_not_join_a_routine_call():
    assert "threat to life" in second_of("man trespassing", "a man with a knife").why


def test_a_vague_call_is_no_bridge_between_two_patients(desk):
    desk.call("someone is unconscious")
    desk.call("wife unconscious, Apt 2", minute=10)
    assert desk.call("overdose, Apt 914", minute=1).incident.id == "c-2"


@pytest.mark.parametrize("house_minute", [10, 0])
def test_the_closer_kind_wins_over_the_newer_incident(desk, house_minute):
    desk.call("house on fire", minute=house_minute)
    desk.call("car on fire", minute=19, same_as="new")
    joined, rival = desk.events("house on fire, two children trapped", minute=20)
    assert joined.incident.id == "c-1"
    assert "closer in kind" in rival.why
    assert desk.call("car on fire", minute=20).incident.id == "c-2"


def test_a_merge_that_brings_a_threat_to_life_shows_it_first_and_loudly(desk):
    desk.call("dumpster on fire")
    merged = desk.call("house on fire, two children trapped")
    assert merged.incident.summary.startswith("house on fire, two children trapped")
    assert merged.loud
    assert "more-urgent" in codes(merged)
    assert not desk.call("dumpster on fire").loud
    origin = desk.split("c-1", "a2", "").origin
    assert (origin.summary, origin.flags) == ("dumpster on fire", ())


def test_the_gravest_words_lead_whichever_call_brought_them(desk):
    desk.call("house on fire", ANN)
    raised = desk.call("a child is trapped inside", ANN)
    assert (raised.loud, raised.incident.urgency) == (True, 5)
    assert raised.incident.summary == "a child is trapped inside (before: house on fire)"
    desk.call("a child is trapped inside", BOB, north=9000)
    milder = desk.call("house on fire", BOB, north=9000)
    assert (milder.incident.alarm_count, milder.loud) == (2, False)
    assert milder.incident.summary == "a child is trapped inside"


def test_an_alarm_that_joined_as_routine_leaves_when_it_proves_a_threat(desk):
    desk.call("back pain", ANN)
    assert desk.call("we all have pain and the generator is running", BOB).incident.id == "c-1"
    late = Typing(services=("medical", "fire"), keywords=("pain", "carbon-monoxide"), urgency=5)
    (split,) = desk.reconsider("phone:a2", late)
    assert isinstance(split, AlarmSplit)
    assert (split.incident.possible_duplicate_of, split.origin.alarm_count) == ("c-1", 1)
    assert desk.reconsider("phone:a2", late) == []


def test_a_late_threat_that_stays_in_its_incident_is_shown_first(desk):
    desk.call("my husband fell", ANN)
    desk.call("my dad fell and has gone grey", BOB)
    rules = Typing(services=("medical",), keywords=("fall",), urgency=3)
    late = Typing(services=("medical",), keywords=("fall", "cardiac-arrest"), urgency=5)
    assert desk.reconsider("phone:a2", late) == []
    incident = desk.take_opinion("phone:a2", rules, late, "").incident
    assert incident.summary == "my dad fell and has gone grey (before: my husband fell)"


def test_the_call_takers_choice_decides_and_is_told(desk):
    desk.call("house on fire")
    apart = desk.call("house on fire", same_as="new", extra={"taken_by": "desk-1"})
    assert (apart.incident.id, apart.why) == ("c-2", "desk-1 chose a new incident")
    joined = desk.call("a man fell", north=900, minute=90, same_as="c-1")
    assert (joined.incident.id, joined.why) == ("c-1", "the sender chose c-1 for it")


@pytest.mark.parametrize("choice", ["c-1", "c-2", "c-99", "nonsense"])
def test_a_choice_that_cannot_be_followed_loses_no_call(desk, choice):
    desk.close(desk.call("house on fire").incident.id, "")
    desk.call("house on fire", status="exercise")
    event = desk.call("house on fire", same_as=choice)
    assert (event.incident.id, codes(event)) == ("c-3", ["choice-failed"])


def test_three_hang_ups_are_one_incident_however_the_number_is_written(desk):
    for phone in (ANN, "(703) 555-0141", "tel:+1-703-555-0141"):
        event = desk.call(HANG_UP, phone, north=None)
    assert event.incident.alarm_count == 3
    assert "0141" not in event.model_dump_json()
    assert desk.call(HANG_UP, ANN, north=None, status="test").incident.id == "c-2"
    assert desk.call(HANG_UP, ANN, north=None, minute=25).incident.possible_duplicate_of == "c-1"


def test_a_silent_caller_who_rings_back_gives_the_type_urgency_and_place(desk):
    desk.call(HANG_UP, ANN, north=1500)
    incident = desk.call("my husband is not breathing", ANN, address="12 Oak St").incident
    assert (incident.id, incident.urgency, incident.services[0]) == ("c-1", 5, "medical")
    assert (incident.address, incident.position) == ("12 Oak St", travel(TOWN, 0))
    assert incident.summary == "my husband is not breathing"
    assert desk.call(HANG_UP, ANN, north=1500).incident.keywords == incident.keywords
    assert "silent-call" not in incident.keywords
    origin = desk.split("c-1", "a2", "").origin
    assert (origin.keywords, origin.position) == (("silent-call",), travel(TOWN, 1500))


def test_a_silent_caller_who_rings_back_about_a_known_fire_takes_the_hang_up_there(desk):
    desk.call("house on fire", BOB)
    desk.call(HANG_UP, ANN, north=None)
    joined, absorbed = desk.events("house on fire", ANN)
    assert isinstance(absorbed, IncidentsMerged)
    assert (joined.incident.id, absorbed.absorbed.id, desk.count_open()) == ("c-1", "c-2", 1)


def test_texts_in_a_row_are_one_incident_that_others_can_then_join(desk):
    for text in ("help", "the house is on fire", "please hurry"):
        desk.call(text, ANN, north=None, source="sms")
    event = desk.call("we are at 12 Oak St", ANN, north=None, source="sms")
    assert event.incident.address == "12 Oak St"
    assert (event.incident.alarm_count, event.incident.services) == (4, ("fire",))
    assert "untyped" not in codes(event)
    assert desk.call("house fire", BOB, north=None, address="12 Oak Street").incident.id == "c-1"


@pytest.mark.parametrize(
    "phones",
    [
        (ANN, BOB),
        *[(each, each) for each in ("unknown", "911-xxx-xxxx", "911-482-1937", "000-000-0000")],
        *[(each, each) for each in ("703-555-0100", "1-800-555-0199", "703-511-4821")],
    ],
)
@pytest.mark.parametrize("north", [0, None])
def test_silent_calls_that_may_be_from_two_phones_are_neither_merged_nor_flagged(phones, north):
    desk = Desk()
    _, second = (desk.call(HANG_UP, phone, north) for phone in phones)
    assert (second.incident.id, second.incident.possible_duplicate_of) == ("c-2", None)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ({"text": "car crash"}, {"text": "house on fire", "north": 2000}),
        ({"address": "12 Oak St"}, {"address": "14 Oak St", "text": "fire alarm", "north": 20}),
        ({"address": "12 Oak St"}, {"text": "a crash on Mill Road", "north": None}),
        ({"north": None}, {"north": None, "text": "fire alarm"}),
        ({"text": "chest pain, room 210"}, {"text": "a fall in room 318"}),
        ({"text": "my father fell"}, {"text": "my baby is not breathing"}),
    ],
)
def test_one_number_can_report_a_second_emergency(desk, first, second):
    for number, call in enumerate((first, second), 1):
        assert desk.call(**{"text": "burglar alarm"} | call, phone=ANN).incident.number == number


def test_a_call_with_no_place_joins_neither_of_its_callers_two_incidents(desk):
    desk.call("car crash", ANN)
    desk.call("house on fire", ANN, north=2000)
    incident = desk.call("he is not breathing", ANN, north=None).incident
    assert (incident.id, incident.possible_duplicate_of) == ("c-3", "c-2")


def test_callers_are_known_after_a_restart_and_forgotten_on_closing(desk):
    desk.call(HANG_UP, ANN, north=None)
    case, alarm = (
        TypeAdapter(kind).validate_json(TypeAdapter(kind).dump_json(desk.rows[key]))
        for kind, key in ((Case, "c-1"), (HeldAlarm, "phone:a1"))
    )
    again = Desk()
    again.restore([case], [alarm], 1)
    assert again.call(HANG_UP, ANN, north=None, id="later").incident.alarm_count == 2
    desk.close("c-1", "")
    assert desk.rows["phone:a1"].caller is None


def test_a_crowd_of_other_patients_costs_a_bounded_search(desk, monkeypatch):
    for flat in range(150):
        desk.call(f"chest pain, apt {flat}", minute=flat / 60)
    asked, may_join = [], Inquiry._may_join
    monkeypatch.setattr(Inquiry, "_may_join", lambda *args: asked.append(1) or may_join(*args))
    assert desk.call("chest pain, apt 999", minute=3).incident.id == "c-151"
    assert len(asked) == MOST_PASSED


def offered(desk, callers, text, phone, **fields):
    alarm, open = desk.alarm(text, phone, **fields), [desk.find(each) for each in callers]
    found = alike(alarm, language().type_alarm(alarm), open, CENTRE.dedup, phone, callers)
    return {each.incident.id: each.reasons for each in found}


def test_the_form_offers_a_silent_call_only_to_its_own_number(desk):
    callers = {desk.call(HANG_UP, each).incident.id: {each} for each in (ANN, BOB)}
    assert offered(desk, callers, HANG_UP, CAT) == {}
    assert offered(desk, callers, HANG_UP, None, north=None) == {}
    assert list(offered(desk, callers, HANG_UP, ANN)) == ["c-1"]
    assert offered(desk, callers, "chest pain", BOB, north=None)["c-2"][0] == "same number"


def test_the_form_offers_the_closer_kind_first_and_says_what_differs(desk):
    calls = ("house on fire", "car on fire", "overdose, apt 2")
    callers = {desk.call(each, same_as="new").incident.id: () for each in calls}
    assert list(offered(desk, callers, "house on fire", None)) == ["c-1", "c-2", "c-3"]
    assert "flat 9, not 2" in offered(desk, callers, "overdose, apt 9", None)["c-3"][-1]
