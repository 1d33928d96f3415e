"""Programs that were written against a release keep working, and the guards of that can fail."""

from typing import Literal

import pytest
from pydantic import Field, create_model

from compatibility.releases import RECORDED, SURFACE, load, releases
from compatibility.surface import KINDS, configuration, events, fixed, printed, routes
from tocsin_cli import main
from tocsin_cli.commands import incidents
from tocsin_common import addresses, model, topics
from tocsin_common.centre import Centre
from tocsin_common.events import PAYLOADS
from tocsin_common.metrics import METRICS
from tocsin_common.settings import Settings
from tocsin_dedup.board import Board

SURFACES = {release.name: load(release / SURFACE) for release in releases()}
FIRST = load(RECORDED / "e674b8c" / SURFACE)


@pytest.mark.parametrize(
    ("release", "kind"), [(name, kind) for name, surface in SURFACES.items() for kind in surface]
)
def test_nothing_that_a_release_offered_is_broken(release, kind):
    assert SURFACES[release][kind]
    assert list(KINDS[kind].breaks(SURFACES[release][kind])) == []


def broken(kind, *only):
    released = {name: FIRST[kind][name] for name in only} or FIRST[kind]
    return list(KINDS[kind].breaks(released))


def changed(base, **fields):
    return create_model(base.__name__, __base__=base, __module__=base.__module__, **fields)


def test_a_removed_function_is_caught(monkeypatch):
    monkeypatch.delattr(addresses, "address_key")
    name = "tocsin_common.addresses:address_key"
    assert broken("python", name) == [f"{name} is gone"]


@pytest.mark.parametrize(
    ("close", "faults"),
    [
        (lambda self, incident, why, outcome=None: None, []),
        (lambda self, incident, why="": None, []),
        (lambda self, incident, why, outcome: None, ["now needs `outcome`"]),
        (lambda self, incident: None, ["no longer takes `why`"]),
        (lambda self, incident, reason="": None, ["no longer takes `why`"]),
        (lambda self, incident, *, why: None, ["no longer takes `why` as argument 3"]),
        (None, ["is no longer a function"]),
    ],
)
def test_a_signature_may_only_gain_what_is_optional(monkeypatch, close, faults):
    monkeypatch.setattr(Board, "close", close)
    name = "tocsin_dedup.board:Board"
    assert broken("python", name) == [f"{name}.close {fault}" for fault in faults]


def test_a_class_that_loses_its_fields_is_caught(monkeypatch):
    monkeypatch.setattr(model, "Caller", create_model("Caller", __module__="tocsin_map"))
    name = "tocsin_common.model:Caller"
    assert f"{name}.phone is gone" in broken("python", name)


def test_a_removed_command_a_removed_flag_and_a_new_argument_are_caught(monkeypatch):
    def timeline(incident: str, since: str): ...

    monkeypatch.setattr(incidents, "timeline", timeline)
    monkeypatch.setattr(main, "COMMANDS", {"timeline": "incidents:timeline"})
    assert {
        "`tocsin close` is gone",
        "`tocsin timeline`: --json is gone",
        "`tocsin timeline`: argument 2 is now required",
    } <= set(broken("commands", "tocsin close", "tocsin timeline"))


def test_changes_to_a_route_are_caught(monkeypatch):
    app = routes.FastAPI()

    @app.get("/counts/{renamed}")
    def counts(renamed: str, days: int) -> list[int]: ...

    monkeypatch.setattr(routes, "SERVICES", ["statistics"])
    monkeypatch.setattr(routes, "statistics_api", lambda *_: app)
    route = "statistics GET /counts/{}"
    assert {
        f"{route}: request.query:hours is no longer read",
        f"{route}: request.query:days is now required",
        f"{route}: answer.areas is no longer written",
        "intake POST /v1/alarms is gone",
    } <= set(broken("routes", route, "intake POST /v1/alarms"))


@pytest.mark.parametrize(
    ("fields", "faults"),
    [
        ({"outcome": (str, "")}, []),
        ({"outcome": (str, ...)}, [".outcome is now required"]),
        ({"why": (str, ...)}, [".why is now required"]),
        ({"why": (str | None, "")}, [".why may now be null"]),
        ({"why": (int, 0)}, [".why no longer takes string", ".why may now be integer"]),
        ({"why": (str, Field("", exclude=True))}, [".why is no longer written"]),
        ({"why": (str, Field("", max_length=9))}, [".why now has the maxLength 9"]),
        ({"why": (Literal["idle"], "idle")}, [".why now takes only ['idle']"]),
    ],
)
def test_an_event_may_only_gain_what_is_optional(monkeypatch, fields, faults):
    name = "incident.closed"
    monkeypatch.setattr(events, "PAYLOADS", {name: changed(PAYLOADS[name], **fields)})
    assert broken("events", name) == [f"{name}: data{fault}" for fault in faults]


def test_a_field_that_integrators_must_now_send_is_caught(monkeypatch):
    schema = events.alarm_schema() | {"required": ["address"]}
    monkeypatch.setattr(events, "alarm_schema", lambda: schema)
    assert broken("inbound") == ["alarm.address is now required"]


def test_a_retyped_setting_and_a_removed_one_are_caught(monkeypatch):
    monkeypatch.setattr(configuration, "groups", lambda: [changed(Settings, kafka=(int, 0))])
    faults = broken("settings")
    assert "environment.TOCSIN_KAFKA no longer takes null or string" in faults
    assert any(fault.endswith("is no longer read") for fault in faults)


def test_a_removed_key_of_the_centre_file_is_caught(monkeypatch):
    monkeypatch.setattr(configuration, "Centre", changed(Centre, radio=create_model("Radio")))
    assert "centre.radio.airtime is no longer read" in broken("centre-file")


def test_a_removed_topic_and_a_removed_metric_are_caught(monkeypatch):
    monkeypatch.setattr(topics, "COMPACTED", ())
    monkeypatch.setattr(fixed, "METRICS", METRICS[1:])
    assert broken("topics") == ["tocsin.tokens is gone"]
    assert f"{METRICS[0].name} is gone" in broken("metrics")


def test_an_edited_migration_and_one_slipped_between_others_are_caught(monkeypatch, tmp_path):
    folder = tmp_path / "tocsin_warner/migrations"
    folder.mkdir(parents=True)
    for name in ("005_notices.sql", "004_late.sql", "006_next.sql"):
        (folder / name).write_text("SELECT 1")
    monkeypatch.setattr(fixed, "packages", lambda: {"tocsin_warner": folder.parent})
    edited, late = broken("migrations", "tocsin_warner/migrations/005_notices.sql")
    assert edited.startswith("tocsin_warner/migrations/005_notices.sql was ")
    assert late.startswith("tocsin_warner/migrations/004_late.sql must be numbered after")


def test_a_field_that_a_command_no_longer_prints_is_caught(monkeypatch):
    command = "classify inputs/log.txt"
    rows = [
        {key: value for key, value in row.items() if key != "type"}
        for row in FIRST["json-output"][command]
    ]
    monkeypatch.setattr(printed, "_rows", lambda _: rows)
    assert broken("json-output", command) == [f"`tocsin {command} --json`: rows[].type is gone"]
