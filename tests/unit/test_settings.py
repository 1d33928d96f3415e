"""Settings from variables and from files, and their reference page."""

from pathlib import Path

import pytest
from pydantic import ValidationError
from typer.testing import CliRunner

from tocsin_cli.main import build_app
from tocsin_cli.settings_page import groups
from tocsin_common.broker import connection
from tocsin_common.database import login
from tocsin_common.environment import FromEnvironment, explain
from tocsin_common.settings import Settings


@pytest.mark.parametrize("ending", ["", "\n", "\r\n"])
def test_a_value_comes_from_a_file_without_its_last_newline(tmp_path, monkeypatch, ending):
    for name, value in {"DATABASE_PASSWORD": " a b ", "PORT": "81", "CENTRES": "a,b"}.items():
        (tmp_path / name).write_bytes(f"{value}{ending}".encode())
        monkeypatch.setenv(f"TOCSIN_{name}_FILE", str(tmp_path / name))
    settings = Settings()
    assert settings.database_password.get_secret_value() == " a b "
    assert (settings.port, settings.centres) == (81, (Path("a"), Path("b")))


def test_a_setting_whose_name_ends_in_file_is_a_path_and_takes_a_second_file(tmp_path, monkeypatch):
    (tmp_path / "name").write_text("/maps/county.json\n")
    monkeypatch.setenv("TOCSIN_MAP_FILE", str(tmp_path / "name"))
    assert Settings().map_file == tmp_path / "name"
    monkeypatch.delenv("TOCSIN_MAP_FILE")
    monkeypatch.setenv("TOCSIN_MAP_FILE_FILE", str(tmp_path / "name"))
    assert Settings().map_file == Path("/maps/county.json")


@pytest.mark.parametrize(
    ("variables", "cause"),
    [
        ({"DATABASE_FILE": "hush"}, "TOCSIN_DATABASE_FILE names: No such file"),
        ({"DATABASE_FILE": "empty"}, "is empty"),
        ({"DATABASE_FILE": "full", "DATABASE": "hush"}, "not both"),
        ({"PORT_FILE": "full"}, "TOCSIN_PORT: Input should be a valid integer"),
        ({"KAFKA_PASSWORD": "hush"}, "needs TOCSIN_KAFKA_USER"),
        ({"KAFKA_CA": "absent"}, "TOCSIN_KAFKA_CA: Path does not point to a file"),
        ({"KAFKA_CA": "full", "KAFKA_TLS": "false"}, "it is off"),
        ({"MIN_INSYNC_REPLICAS": "2"}, "more than TOCSIN_REPLICATION"),
    ],
)
def test_a_fault_names_its_cause_and_no_secret(tmp_path, monkeypatch, variables, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "empty").write_text("\n")
    (tmp_path / "full").write_text("hush")
    for name, value in variables.items():
        monkeypatch.setenv(f"TOCSIN_{name}", value)
    with pytest.raises(ValidationError) as caught:
        Settings()
    assert cause in explain(caught.value)
    assert "hush" not in f"{caught.value}{explain(caught.value)}"


@pytest.mark.parametrize("password", ["hush/hush", "hush@hush:hush", "hush#1", "hush?1"])
def test_a_password_that_breaks_the_address_is_not_shown(password):
    with pytest.raises(ValueError, match="TOCSIN_DATABASE_PASSWORD") as caught:
        login(Settings(database=f"postgresql://tocsin:{password}@db/tocsin"))
    assert "hush" not in str(caught.value)


def test_a_kafka_password_goes_by_tls_unless_that_is_turned_off():
    user = {"kafka": "k:1", "kafka_user": "u", "kafka_password": "p"}
    assert connection(Settings(**user))["security_protocol"] == "SASL_SSL"
    assert connection(Settings(**user, kafka_tls=False))["security_protocol"] == "SASL_PLAINTEXT"


def test_every_setting_is_described_and_can_come_from_a_file():
    for kind in groups():
        assert issubclass(kind, FromEnvironment), kind
        assert [name for name, field in kind.model_fields.items() if not field.description] == []


def test_the_reference_page_is_current():
    page = Path(__file__).parents[2] / "docs" / "settings.md"
    printed = CliRunner().invoke(build_app("settings"), ["settings"]).stdout
    assert printed == page.read_text(encoding="utf-8"), "run: tocsin settings > docs/settings.md"
