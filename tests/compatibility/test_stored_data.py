"""Today's code opens all that a release stored, in place and from a backup, and work goes on."""

import asyncio
import json
import re
import time
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from compatibility.answers import lost_fields, lost_values
from compatibility.releases import releases
from compatibility.stored import servers, shift
from compatibility.stored.reopening import Reopened
from compatibility.stored.user import User, switchboard, wait_for
from tocsin_cli.main import build_app
from tocsin_cli.stack import LocalStack
from tocsin_cli.stack.control import finish, start
from tocsin_cli.stack.servers import servers_alone
from tocsin_common.settings import Settings

#: These answers are worked out afresh, so only their fields are held. All others are held whole.
WORKED_OUT = re.compile(r"tocsin status|/v1/reports/|/counts/")
#: These values move with the clock, or with the two alarms that were on their way.
MOVING = re.compile(r"\.(now|position_age_s|open|found|incidents|load) was [^,]+, and is now [\d']")
#: What needs attention follows from the state, so more is listed than the release's events raised,
#: each under a new handle. Every trouble that it showed must still stand, with its kind and reason.
RELISTED = re.compile(r"/v1/board: (\.troubled|\.incidents\[\d+]\.troubles\[\d+]\.id) was ")


def in_place(record, settings, home):
    servers.load_database(settings, record.database)
    asyncio.run(servers.load_topics(settings, record.topics))
    (home / "centre.yaml").write_text(record.centre)
    return [home / "centre.yaml"]


def from_backup(record, settings, home):
    record.write_backup(home / "backup.zip")
    env = {"TOCSIN_KAFKA": settings.kafka, "TOCSIN_DATABASE": settings.database.get_secret_value()}
    words = ["restore", str(home / "backup.zip"), "--into", str(home / "centres"), "--json"]
    done = CliRunner().invoke(build_app("restore"), words, env=env, catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return json.loads(done.stdout)["centre_files"]


@contextmanager
def services_on(settings, centres, data_dir):
    given = Settings(kafka=settings.kafka, database=settings.database, centres=centres)
    supervisor = start(data_dir, given)
    try:
        yield LocalStack(data_dir)
    finally:
        finish(data_dir, supervisor)


@pytest.fixture(
    scope="module",
    params=[(release, way) for release in releases() for way in (in_place, from_backup)],
    ids=lambda param: f"{param[0].name}-{param[1].__name__}",
)
def opened(request, tmp_path_factory):
    """The running centre, and its answers to the release's questions before any more was done."""
    release, load = request.param
    home = tmp_path_factory.mktemp("stored")
    (home / "servers").mkdir(mode=0o700)
    (home / "servers/kafka.properties").write_text(f"log.flush.interval.messages={10**9}\n")
    with (
        switchboard() as (address, calls),
        servers_alone(home / "servers", Settings(), print) as settings,
    ):
        record = Reopened(release, time.time(), address)
        with services_on(settings, load(record, settings, home), home / "services") as stack:
            user = User(stack, record.secrets)
            for alarm in (shift.TYPED, shift.UNREAD):
                wait_for(
                    lambda alarm=alarm: (user.incident_of(alarm["id"]) or {}).get("dispatchers")
                )
            answers = {question: user.ask(question) for question in record.answers}
            yield SimpleNamespace(user=user, calls=calls, then=record.answers, now=answers)


def test_every_answer_is_as_the_release_gave_it(opened):
    faults = []
    for question, then in opened.then.items():
        compare = lost_fields if WORKED_OUT.search(question) else lost_values
        faults += compare(then, opened.now[question], f"{question}: ")
    faults.remove("tocsin status: [].servers is empty")  # Here they are outside servers.
    assert [fault for fault in faults if not (MOVING.search(fault) or RELISTED.search(fault))] == []


def test_alarms_that_were_on_their_way_open_one_incident_each(opened):
    then, now = (each["tocsin incidents"] for each in (opened.then, opened.now))
    new = [each["alarms"] for each in now if each["id"] not in {old["id"] for old in then}]
    assert sorted(new) == [[shift.TYPED["id"]], [shift.UNREAD["id"]]]
    assert len(opened.now["tocsin dead-letters"]) == len(opened.then["tocsin dead-letters"]) > 0


def test_a_resent_alarm_counts_once_and_a_repeat_merges(opened):
    user = opened.user
    for alarm in (shift.FIRE, shift.FIRE | {"id": "repeat"}):
        user.request("intake", "POST", "/v1/alarms", alarm, "integrator")
    incident = wait_for(lambda: user.incident_of("repeat"))
    assert incident["alarms"] == ["fire", "fire-again", "repeat"]


def test_passwords_still_hold_and_a_revoked_token_stays_revoked(opened):
    user = opened.user
    account = {"name": "desk-1", "password": user.secrets["password"]}
    user.request("console", "POST", "/login", account)
    with pytest.raises(RuntimeError, match="401"):
        user.request("intake", "POST", "/v1/alarms", {"text": "fire"}, "revoked")


def test_a_freed_unit_goes_to_the_incident_that_waited_for_it(opened):
    user = opened.user
    assert user.run("unit", "release", "E4")[0]["state"] == "dormant"
    user.run("unit", "release", "L2")
    wait_for(lambda: "L2" in [each["id"] for each in user.run("units", "crash")])


def test_an_open_negotiation_is_settled(opened):
    (negotiation,) = opened.user.run("negotiations", "gas")
    opened.user.run("settle", negotiation["id"], "drop")
    assert [each["state"] for each in opened.user.run("negotiations", "gas")] == ["settled"]


def test_a_link_that_was_sent_acknowledges_and_nobody_is_paged_again(opened):
    user = opened.user
    assert user.request("notifier", "POST", user.secrets["gas link"]) == {"acknowledged": True}
    wait_for(lambda: "acknowledged" in [each["state"] for each in user.run("chains", "gas")])
    assert [call for call in opened.calls if not call["line"].startswith("/people/")] == []


def test_an_incident_is_handed_on_and_the_radio_takes_a_line(opened):
    user = opened.user
    holder = user.incident_of("gas")["dispatchers"]["fire"]
    colleague = "fire-1" if holder == "fire-2" else "fire-2"
    user.run("transfer", "gas", "--to", colleague)
    assert user.incident_of("gas")["dispatchers"]["fire"] == colleague
    line = {"id": "later", "incident": user.incident_of("fire")["id"], "text": "FIRE IS OUT"}
    user.run("send", "-", "--messages", "--wait", lines=[line])
    assert "later" in [each.get("message") for each in user.run("timeline", "fire")]


def test_whoever_was_warned_hears_the_all_clear_and_no_second_warning(opened):
    (danger,) = opened.user.run("warn", "dangers")
    opened.user.run("warn", "end", danger["id"])
    heard = wait_for(lambda: [call for call in opened.calls if call["line"] == "/people/p1"])
    assert [call["kind"] for call in heard] == ["all-clear"]


def test_rows_that_a_migration_dropped_would_be_missed(opened):
    servers.load_database(opened.user.stack.settings, "DELETE FROM console.accounts")
    question = "tocsin user list"
    assert list(lost_values(opened.then[question], opened.user.ask(question))) == ["[0] is gone"]
