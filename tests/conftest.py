"""Fixtures for all tests: real PostgreSQL, real Kafka and the corpus."""

import gc
import itertools
import os
import subprocess
from pathlib import Path

import hypothesis
import pytest

from tocsin_cli.stack.child import serving
from tocsin_cli.stack.jars import class_path
from tocsin_cli.stack.kafka import Kafka
from tocsin_cli.stack.logs import Log
from tocsin_cli.stack.ports import choose_ports
from tocsin_cli.stack.postgres import Postgres, programs
from tocsin_common.settings import Settings
from tocsin_language.model_files import FetchError, fetch_model, model_folder

hypothesis.settings.register_profile(
    "quick",
    max_examples=60,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[hypothesis.HealthCheck.too_slow],
)
hypothesis.settings.load_profile("quick")

pytest_plugins = ["tests.support.county", "tests.support.town"]

_databases = itertools.count(1)
_IN_DOCKER = os.environ.get("TOCSIN_TEST_DOCKER") == "1"


def pytest_configure():
    """No test may reach the servers that the developer's own environment names."""
    for field in Settings.model_fields:
        os.environ.pop(f"TOCSIN_{field.upper()}", None)
        os.environ.pop(f"TOCSIN_{field.upper()}_FILE", None)
    # So that results rest on the rules alone, and no model is loaded, unless a test asks for it.
    os.environ["TOCSIN_SECOND_READER"] = "false"


@pytest.fixture(scope="session", autouse=True)
def _maps_folder(tmp_path_factory):
    """Imported maps stay out of the developer's own data folder."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TOCSIN_MAP_DIR", str(tmp_path_factory.mktemp("maps")))
        yield


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """When tests run side by side, one process takes all that share a stack, and whole files."""
    for item in items:
        stacks = (name for name in ("county", "town") if name in item.fixturenames)
        group = next(stacks, item.path.stem)
        item.add_marker(pytest.mark.xdist_group(group))


def pytest_collection_finish():
    """Spares the garbage collector from walking every module and test again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session")
def postgres(tmp_path_factory):
    """One server for the whole run."""
    if _IN_DOCKER:
        from tests.support.docker_servers import docker_postgres

        with docker_postgres() as server:
            yield server
        return
    home = tmp_path_factory.mktemp("postgres")
    port = choose_ports(["postgres"])["postgres"]
    server = Postgres(home / "server", port, {"fsync": "off"})
    with serving(server, Log(home / "postgres.log")):
        yield server


@pytest.fixture
def settings(postgres):
    """Settings whose `database` is new and empty."""
    name = f"test_{next(_databases)}"
    _execute(postgres, f"CREATE DATABASE {name}")
    yield Settings(database=postgres.url(name))
    _execute(postgres, f"DROP DATABASE {name} WITH (FORCE)")


def _execute(postgres, statement):
    # Not asyncpg: this runs for tests with an event loop and for tests without one.
    command = [programs() / "psql", "--no-psqlrc", "--quiet", "--command", statement]
    subprocess.run([*command, postgres.url()], env={}, check=True)


@pytest.fixture(scope="session")
def kafka(tmp_path_factory):
    """The address of one broker for the whole run. It starts with no topics."""
    if _IN_DOCKER:
        from tests.support.docker_servers import docker_kafka

        with docker_kafka() as address:
            yield address
        return
    home = tmp_path_factory.mktemp("kafka")
    ports = choose_ports(["broker", "controller"])
    no_fsync = {"log.flush.interval.messages": 10**9}
    node = Kafka(home, ports["broker"], ports["controller"], class_path(print), no_fsync)
    with serving(node, Log(home / "kafka.log")):
        yield node.address


@pytest.fixture(scope="session")
def model():
    """The folder of the second reader's model, which is fetched if need be."""
    folder = model_folder(Settings())
    try:
        fetch_model(folder, patience_s=120 if os.environ.get("CI") else 8)
    except FetchError as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))
    return folder


@pytest.fixture(scope="session")
def corpus():
    """The folder of real agencies' files, which is not part of the repository."""
    folder = os.environ.get("TOCSIN_CORPUS")
    if folder and Path(folder).is_dir():
        return Path(folder)
    if folder:
        pytest.fail(f"TOCSIN_CORPUS names {folder}, which is not a folder")
    reason = "set TOCSIN_CORPUS to the folder of real agencies' files"
    return pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
