"""The local stack, through the real command. The first tests share one detached stack."""

import json
import os
import signal
import stat
import subprocess
import urllib.request
from contextlib import contextmanager
from types import SimpleNamespace

import asyncpg
import psutil
import pytest
from aiokafka.admin import NewTopic

from tests.support.stack import command_line, environment, rows, tocsin, wait_for
from tocsin_cli.services import SERVICES
from tocsin_cli.stack import LocalStack, NotRunningError, StackError, connect, control, running
from tocsin_cli.stack.identity import descendants
from tocsin_common import topics
from tocsin_common.broker import Outgoing, Publisher, admin_client, reading
from tocsin_common.settings import Settings


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    stack = LocalStack(tmp_path_factory.mktemp("stack") / "données, 1")
    try:
        tocsin(stack, "up", "--detach")
        yield stack
    finally:
        tocsin(stack, "down")


@pytest.fixture
def elsewhere(tmp_path):
    return SimpleNamespace(data_dir=tmp_path / "stack")


def processes_of(stack):
    supervisor = stack.state.supervisor
    return [supervisor, *descendants(supervisor)]


def alive(processes):
    return [process for process in processes if process.is_alive()]


def addresses(stack):
    (status,) = rows(stack, "status")
    return [status["kafka"], *(service["metrics_url"] for service in status["services"])]


async def query(stack, sql):
    db = await asyncpg.connect(stack.settings.database.get_secret_value())
    try:
        return await db.fetchval(sql)
    finally:
        await db.close()


async def write_note(stack, name):
    await query(stack, f"CREATE TABLE {name} AS SELECT 'kept' AS note")
    async with admin_client(stack.settings) as admin:
        await admin.create_topics([NewTopic(name, 1, 1)])
    async with Publisher(stack.settings) as publisher:
        await publisher.send([Outgoing(name, "key", b"kept")], timeout=60)


async def read_note(stack, name):
    async with reading(stack.settings, name) as consumer:
        record = await consumer.getone()
    return record.value.decode(), await query(stack, f"SELECT note FROM {name}")


@contextmanager
def foreground(stack):
    command = command_line("up", "--json")
    with subprocess.Popen(command, env=environment(stack), stdout=subprocess.PIPE) as up:
        try:
            assert json.loads(up.stdout.readline())["phase"] == "running"
            yield up
        finally:
            up.terminate()


async def test_up_returns_with_every_service_ready_and_every_topic_made(stack):
    (status,) = rows(stack, "status")
    assert [(each["name"], each["ready"]) for each in status["services"]] == [
        (name, True) for name in SERVICES
    ]
    assert status["intake_url"] == stack.url("intake")
    assert status["console_url"] == stack.url("console")
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for service in status["services"]:
        assert service["name"] in psutil.Process(service["pid"]).cmdline()
        with direct.open(service["metrics_url"]) as answer:
            assert b"# TYPE" in answer.read()
    async with admin_client(Settings(kafka=status["kafka"])) as admin:
        assert {*topics.INBOUND, *topics.BY_CENTRE} <= set(await admin.list_topics())


def test_everything_listens_on_loopback_alone(stack):
    listeners = [
        each.laddr
        for name in stack.state.parts
        if name != "postgres"  # It may belong to another user; the ground tests ask it instead.
        for each in psutil.Process(stack.pid(name)).net_connections()
        if each.status == psutil.CONN_LISTEN
    ]
    assert len(listeners) >= len(SERVICES) + 2
    assert {address.ip for address in listeners} == {"127.0.0.1"}


def test_the_password_is_in_private_files_and_not_in_status_or_logs(stack):
    password = (stack.data_dir / "postgres/password").read_text()
    for name in ("postgres/password", "state.json"):
        assert stat.S_IMODE((stack.data_dir / name).stat().st_mode) == 0o600
    assert password not in tocsin(stack, "status", "--json").stdout
    assert not [log for log in stack.data_dir.glob("logs/*") if password in log.read_text()]


def test_a_second_up_is_refused_and_disturbs_nothing(stack):
    before = stack.state
    refused = tocsin(stack, "up", "--detach", check=False)
    assert refused.returncode == 1
    assert "already running" in refused.stderr
    assert stack.state == before


def test_commands_find_the_local_stack_unless_another_broker_is_named(stack, monkeypatch):
    monkeypatch.setenv("TOCSIN_DATA_DIR", str(stack.data_dir))
    assert connect() == stack.settings
    monkeypatch.setenv("TOCSIN_KAFKA", "127.0.0.1:1")
    assert (connect().kafka, connect().database) == ("127.0.0.1:1", None)


def test_servers_that_are_given_are_not_started(stack, elsewhere):
    supervisor = control.start(elsewhere.data_dir, stack.settings, services=())
    try:
        (status,) = rows(elsewhere, "status")
    finally:
        control.finish(elsewhere.data_dir, supervisor)
    assert (status["kafka"], status["servers"]) == (stack.settings.kafka, [])


def test_down_clears_away_what_a_killed_supervisor_left(stack, elsewhere):
    supervisor = control.start(elsewhere.data_dir, Settings(kafka=stack.settings.kafka), ())
    processes = processes_of(LocalStack(elsewhere.data_dir))
    supervisor.kill()
    supervisor.wait()
    assert tocsin(elsewhere, "status", check=False).returncode == 1
    tocsin(elsewhere, "down")
    assert len(processes) > 1
    assert alive(processes) == []


async def test_whatever_is_killed_comes_back_with_what_it_had_acknowledged(stack):
    await write_note(stack, "before_kill")
    victims = {name: stack.pid(name) for name in ("kafka", "postgres", "dedup")}
    for pid in victims.values():
        os.kill(pid, signal.SIGKILL)
    wait_for(lambda: all(stack.pid(name) not in (None, pid) for name, pid in victims.items()))
    stack.wait_ready()
    assert await read_note(stack, "before_kill") == ("kept", "kept")


async def test_down_and_ctrl_c_leave_no_process_and_keep_the_data_and_ports(stack):
    await write_note(stack, "before_down")
    before, processes = addresses(stack), processes_of(stack)
    tocsin(stack, "down")
    assert alive(processes) == []
    with foreground(stack) as up:
        assert addresses(stack) == before
        assert await read_note(stack, "before_down") == ("kept", "kept")
        processes = processes_of(stack)
        up.send_signal(signal.SIGINT)
        assert up.wait() == 0
    assert alive(processes) == []


def test_a_failed_start_names_the_part_and_shows_its_log_and_leaves_nothing(elsewhere):
    elsewhere.data_dir.mkdir()
    (elsewhere.data_dir / "kafka.properties").write_text("num.io.threads=many\n")
    failure = pytest.raises(StackError, match=r"(?s)^kafka cannot start.*num\.io\.threads")
    with failure, running(elsewhere.data_dir, services=()):
        pass
    folders = [each.info["cwd"] or "" for each in psutil.process_iter(["cwd"])]
    assert not [folder for folder in folders if folder.startswith(str(elsewhere.data_dir))]


def test_a_bad_centre_file_is_refused_before_anything_starts(elsewhere, tmp_path):
    (tmp_path / "centre.yaml").write_text("id: [")
    refused = tocsin(elsewhere, "up", "--centre", tmp_path / "centre.yaml", check=False)
    assert refused.returncode == 2
    assert "centre.yaml" in refused.stderr
    assert not elsewhere.data_dir.exists()


def test_without_a_stack_commands_say_to_run_up(elsewhere, monkeypatch):
    status = tocsin(elsewhere, "status", "--json", check=False)
    assert (status.returncode, json.loads(status.stdout)["services"]) == (1, [])
    assert "tocsin up" in status.stderr
    monkeypatch.setenv("TOCSIN_DATA_DIR", str(elsewhere.data_dir))
    with pytest.raises(NotRunningError, match="tocsin up"):
        connect()
