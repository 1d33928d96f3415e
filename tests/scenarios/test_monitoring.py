"""The running stack as Prometheus and a reader of its logs see it."""

import asyncio
import json
import math
import os
import signal
import subprocess

import asyncpg
import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.support.county import produce, send, somewhere
from tests.support.prometheus import panel_queries, program, watching
from tests.support.stack import wait_for
from tocsin_cli.services import SERVICES
from tocsin_common import topics
from tocsin_common.metrics import METRICS


@pytest.fixture(scope="module")
def prometheus(county, tmp_path_factory):
    with watching(tmp_path_factory.mktemp("prometheus"), county) as server:
        wait_for(lambda: len(server.query("tocsin_ready == 1")) == len(SERVICES))
        yield server


def scrape(county, service):
    return httpx.get(f"{county.url(service)}/metrics").text


def value(county, service, name, **labels):
    families = text_string_to_metric_families(scrape(county, service))
    samples = [each for family in families for each in family.samples]
    return next((s.value for s in samples if (s.name, s.labels) == (name, labels)), None)


@pytest.mark.parametrize("service", SERVICES)
def test_a_service_exposes_just_what_it_feeds_under_sound_names(county, service):
    text = scrape(county, service)
    check = [program("promtool"), "check", "metrics"]
    done = subprocess.run(check, input=text, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    exposed = {line.split()[2] for line in text.split("\n") if line.startswith("# TYPE tocsin_")}
    assert exposed == {each.name for each in METRICS if service in each.fed_by}


def test_one_trace_follows_an_alarm_through_every_log(county):
    send(county, {"id": "trail-1", "text": "gas leak at Quuxley's", **somewhere()})

    def grep(service, text):
        lines = (county.data_dir / "logs" / f"{service}.log").read_text().split("\n")
        return [line for line in lines[:-1] if text in line]

    (first,) = wait_for(lambda: grep("intake", '"alarm": "trail-1"'))
    trace = json.loads(first)["trace"]
    for service in SERVICES:
        lines = wait_for(lambda service=service: grep(service, trace))
        assert {json.loads(line)["service"] for line in lines} == {service}
        assert not grep(service, "Quuxley")


async def test_lag_rises_while_a_service_is_stuck_and_falls_after(county):
    def lag(unit):
        return value(county, "dedup", f"tocsin_consumer_lag_{unit}", topic=topics.TYPED)

    db = await asyncpg.connect(county.settings.database.get_secret_value())
    try:
        schemas = await db.fetch(
            "SELECT schemaname FROM pg_tables WHERE tablename = 'early_copies'"
        )
        async with db.transaction():
            await db.execute(f"LOCK {schemas[0][0]}.versions")
            alarm = json.dumps({"text": "bin on fire", **somewhere()}).encode()
            await asyncio.to_thread(produce, county, topics.ALARMS_IN, alarm)
            wait_for(lambda: lag("seconds"))
            assert lag("records") >= 1
    finally:
        await db.close()
    wait_for(lambda: lag("records") == 0 == lag("seconds"))
    county.wait_ready()


def test_every_panel_has_data(county, prometheus):
    here = somewhere()
    merges = value(county, "dedup", "tocsin_merges_total", centre="example", kind="alarm")
    send(county, *({"id": f"panel-{n}", "text": "house on fire", **here} for n in (1, 2)))
    send(county, {"incident": "panel-1", "text": "E4 AT SCENE"}, flags=["--messages"])
    assert value(county, "dedup", "tocsin_merges_total", centre="example", kind="alarm") > merges

    for query in panel_queries():
        if not query.startswith("ALERTS"):
            wait_for(lambda q=query: any(not math.isnan(v) for _, v in prometheus.query(q)))


def test_stopping_a_service_fires_its_alert_on_both_dashboards(county, prometheus):
    def shows(query):
        firing = {(each["alertname"], each.get("job")) for each, _ in prometheus.query(query)}
        return ("ServiceDown", "tocsin-classifier") in firing

    operator, supervisor = (each for each in panel_queries() if each.startswith("ALERTS"))
    wait_for(lambda: not shows(operator))
    pid = county.pid("classifier")
    os.kill(pid, signal.SIGSTOP)
    try:
        wait_for(lambda: shows(operator) and shows(supervisor))
    finally:
        os.kill(pid, signal.SIGCONT)
        county.wait_ready()
    wait_for(lambda: not shows(operator))
