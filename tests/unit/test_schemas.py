import json
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator
from typer.testing import CliRunner

from tocsin_cli.commands.schemas import documents
from tocsin_cli.main import build_app
from tocsin_common.events import PAYLOADS

API = Path(__file__).parents[2] / "docs/api"


def test_the_committed_documents_are_current():
    committed = {path.name: json.loads(path.read_text()) for path in API.glob("*.json")}
    assert committed == documents(events=False), "run `tocsin schemas docs/api --no-events`"


def test_the_command_writes_a_schema_for_every_event(tmp_path):
    assert CliRunner().invoke(build_app("schemas"), ["schemas", str(tmp_path)]).exit_code == 0
    for name in PAYLOADS:
        schema = json.loads((tmp_path / f"events/{name}.schema.json").read_text())
        assert schema["properties"]["type"] == {"const": name}


@pytest.mark.parametrize(
    ("alarm", "valid"),
    [
        ({"text": "gas", "type": None, "caller": {"phone": "+17035550142"}}, True),
        ({"type": "fire", "attachments": ["https://example.org/a.wav"]}, True),
        ({"abandoned": True}, True),
        ({"address": "400 Mill St", "text": None}, False),
        ({"text": "gas", "lat": 91}, False),
    ],
)
def test_the_alarms_schema_asks_for_what_intake_does(alarm, valid):
    schema = documents(events=False)["alarm.schema.json"]
    Draft202012Validator.check_schema(schema)
    assert Draft202012Validator(schema).is_valid(alarm) == valid
