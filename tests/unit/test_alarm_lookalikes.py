"""Words that only look like an emergency, and emergencies that only look harmless."""

import json
from datetime import UTC, datetime

import pytest
from typer.testing import CliRunner

from tocsin_cli.main import build_app
from tocsin_common.centre import EXAMPLE, Centre
from tocsin_common.model import Alarm
from tocsin_language import Language

AT = datetime(2026, 3, 10, tzinfo=UTC)
LANGUAGE = Language(Centre(id="c"))


def typed(text, language=LANGUAGE, **fields):
    return language.type_alarm(Alarm(id="a", source="phone", at=AT, text=text, **fields))


@pytest.mark.parametrize(
    ("text", "most"),
    [
        ("mom had a stroke two years ago, she needs help getting up", 2),
        ("last year I was stabbed and I need a copy of the report", 2),
        ("my uncle had a heart attack last month", 2),
        ("le dio un infarto el año pasado, solo necesito ayuda para levantarlo", 2),
        ("teenagers shooting off bottle rockets", 1),
        ("they are shooting a music video in the road", 3),
        ("están tirando cohetes", 1),
        ("that bill nearly gave me a heart attack", 3),
        ("my phone is dying", 3),
        ("he got shot in Fortnite", 2),
        ("the toddler was choking but she coughed it up", 3),
        ("se atragantó pero ya está bien", 3),
        ("small grease fire, we put it out", 3),
        ("I heard gunshots, turned out to be fireworks", 3),
        ("my cat is not breathing", 2),
    ],
)
def test_a_lookalike_is_not_urgent(text, most):
    assert typed(text).urgency <= most


def test_what_is_long_past_is_no_keyword_and_the_reason_says_so():
    typing = typed("he had a cardiac arrest last year, I need help lifting him")
    assert (typing.services, typing.keywords) == (("medical",), ("lift-assist",))
    assert '"cardiac arrest" is long past, by "last year"' in typing.why


@pytest.mark.parametrize(
    "text",
    [
        "he had a heart attack last year and now he has the same pain",
        "she had a stroke last year and it's happening again",
        "he had a heart attack last year, he is sweating and I need help lifting him",
        "he had a heart attack last year and he's making a noise I never heard",
        "dad had a stroke last year hes not breathing need help lifting him",
        "he had a heart attack last year, I don't think he's okay",
        "he stabbed me last year and he's in my yard",
        "we moved in last year my wife had a stroke",
        "chest pain since last week, I have a question",
        "chest pain in the past hour, he says he's okay",
        "he stopped breathing not long ago",
        "house fire in 2015",
        "shooting at the Christmas party, I'm fine",
        "a shooting in the movies",
        "he stabbed me for killing him in Minecraft",
        "my son is having a seizure playing Fortnite",
        "man with a gun in the video game store",
        "I thought it was just fireworks but it's gunshots",
        "they were shooting fireworks and one guy got shot",
        "he was shooting hoops and collapsed",
        "he is choking, I can't get it out now",
        "he was choking, coughed it up, but can't breathe",
        "she had chest pain but says she's fine now",
        "there's a fire, we are trying to put it out",
        "there's a fire but we're okay now",
        "house fire, my dog is trapped",
        "man walking his dog is not breathing",
        "tuvo un infarto el año pasado y tiene el mismo dolor",
        "no respira hace mucho",
        "me duele el pecho hace una semana",
        "hay fuego, ya salimos",
    ],
)
def test_a_present_threat_is_never_lowered(text):
    assert typed(text).urgency >= 4


@pytest.mark.parametrize(
    "text",
    [
        "he doesn't seem to be breathing",
        "I don't believe she has a pulse",
        "I can't see him breathing",
        "male on the floor, no breathing",
        "she is no longer conscious",
        "he doesn't look awake",
        "nobody can wake her",
        "I don't think it's a stroke",
        "he's drowning no!",
        "her chest is not going up",
    ],
)
def test_a_denial_or_a_doubt_hides_no_threat(text):
    assert typed(text).urgency == 5


@pytest.mark.parametrize("denial", ["no breathing problems", "no trouble breathing"])
def test_a_denied_breathing_problem_is_no_arrest(denial):
    assert typed(f"twisted ankle, {denial}").urgency == 3


@pytest.mark.parametrize(
    ("text", "service"),
    [
        ("we ran the generator indoors and everyone is nauseous", "fire"),
        ("my son is hanging from a beam", "medical"),
        ("the forklift tipped over on a worker", "fire"),
        ("she grabbed a live wire", "medical"),
        ("he has her by the throat", "police"),
    ],
)
def test_a_threat_that_is_described_and_not_named(text, service):
    typing = typed(text)
    assert (typing.urgency, service in typing.services) == (5, True)


@pytest.fixture(scope="module")
def mapped(tmp_path_factory):
    folder = tmp_path_factory.mktemp("names")
    names = ["Wreck Lead Rd", "Fire Island Rd", "Fall St", "Fire Road", "Shooting Creek Way"]
    streets = [
        {
            "type": "Feature",
            "properties": {"name": name},
            "geometry": {"type": "LineString", "coordinates": [[-75, y], [-75.01, y]]},
        }
        for name, y in zip(names, [40, 40.01, 40.02, 40.03, 40.04], strict=True)
    ]
    path = folder / "streets.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": streets}))
    (folder / "landmarks.csv").write_text(
        "name,lat,lon\nCrash Champions,40,-75\nHeart Attack Grill,40,-75\nGas Leak,40,-75\n"
    )
    files = {"streets": str(path), "landmarks": str(folder / "landmarks.csv")}
    return Language(Centre.model_validate({"id": "names", "map": files}))


@pytest.mark.parametrize(
    ("text", "keywords"),
    [
        ("LIFT ASSIST WRECK LEAD RD", "lift-assist"),
        ("Wreck Lead Road, chest pain", "chest-pain"),
        ("theft on Wreck Lead", "theft"),
        ("wreck on Wreck Lead Rd", "crash"),
        ("fire on Fire Island Rd", "fire"),
        ("loud music Shooting Creek Way", "noise"),
        ("he had a fall", "fall"),
        ("fall on Fall St", "fall"),
        ("car fire road blocked", "vehicle-fire fire road-hazard"),
        ("theft at Crash Champions", "theft"),
        ("theft at the Heart Attack Grill", "theft"),
        ("people standing near gas leak", "gas-leak"),
    ],
)
def test_the_maps_names_type_no_call_and_hide_no_word(mapped, text, keywords):
    assert set(typed(text, mapped).keywords) == set(keywords.split())


@pytest.mark.parametrize(
    ("text", "address", "keywords"),
    [
        ("theft Wreck Lead Rd", "12 Wreck Lead Road", "theft"),
        ("theft Wreck Lead Rd", "Wreck Lead Rd", "theft"),
        ("theft, 5 Old Wreck Lead Rd", None, "theft"),
        ("theft, Main St & Wreck Lead Rd", None, "theft"),
        ("wreck Main St & Oak Ave", None, "crash"),
        ("wreck Lead Rd", "12 Lead Rd", "crash"),
        ("he had a fall", "3 Fall St", "fall"),
        ("fire Main St", "fire Main St", "fire"),
    ],
)
def test_with_no_map_an_address_is_known_by_its_form_or_by_the_alarms_own(text, address, keywords):
    assert typed(text, address=address).keywords == (keywords,)


def test_a_backtest_types_one_wording_by_each_rows_own_address(tmp_path):
    log = tmp_path / "log.csv"
    log.write_text("id,text,address\n1,wreck Lead Rd,4 Wreck Lead Rd\n2,wreck Lead Rd,4 Lead Rd\n")
    command = ["backtest", str(log), "--centre", str(EXAMPLE), "--json"]
    lines = CliRunner().invoke(build_app("backtest"), command).stdout.splitlines()
    rows = [json.loads(line) for line in lines]
    assert ["crash" in row["keywords"] for row in rows] == [False, True]
    assert rows[1]["language"] == "en"
