"""The statistics service as a process of its own, on real Kafka and with no database."""

import asyncio
import json
import os
import subprocess
from contextlib import contextmanager, suppress
from types import SimpleNamespace

import httpx
import psutil

from tests.support.county import produce, published
from tests.support.stack import command_line, wait_for
from tests.support.statistics import opened, usual_days
from tocsin_cli.stack.ports import choose_ports
from tocsin_common import topics
from tocsin_common.broker import Publisher, admin_client, ensure_topics
from tocsin_common.clock import wall_clock
from tocsin_common.settings import Settings


@contextmanager
def statistics(kafka, folder):
    """Gives a function that gets a path's text, or "" while the service cannot answer."""
    port = choose_ports(["statistics"])["statistics"]
    (folder / "centre.yaml").write_text("id: surging")
    env = os.environ | {"TOCSIN_KAFKA": kafka, "TOCSIN_PORT": str(port)}
    command = command_line("run", "statistics", "--centre", "centre.yaml")
    with (folder / "log").open("w") as log:
        process = subprocess.Popen(command, env=env, cwd=folder, stderr=log)
    with httpx.Client(base_url=f"http://127.0.0.1:{port}") as client:

        def get(path):
            assert process.poll() is None, (folder / "log").read_text()
            with suppress(httpx.HTTPError):
                return client.get(path).raise_for_status().text
            return ""

        try:
            wait_for(lambda: get("/readyz"))
            assert psutil.Process(process.pid).nice() >= 10
            yield get
        finally:
            process.terminate()
            status = process.wait(20)
    assert status == 0
    lines = [json.loads(line) for line in (folder / "log").read_text().splitlines()]
    assert lines[-1]["event"] == "stopped"
    assert [each for each in lines if each["level"] == "error"] == []
    assert {each.name for each in folder.iterdir()} == {"centre.yaml", "log"}


async def publish(settings, *events):
    async with Publisher(settings) as publisher:
        await publisher.publish(*events)


async def topic_names(settings):
    await ensure_topics(settings)
    async with admin_client(settings) as admin:
        return {name for name in await admin.list_topics() if not name.startswith("__")}


def test_it_tells_a_surge_once_and_a_rebuild_gives_the_same_counts(kafka, tmp_path):
    settings, now = Settings(kafka=kafka), wall_clock()
    broker = SimpleNamespace(settings=settings)
    names = asyncio.run(topic_names(settings))
    asyncio.run(publish(settings, *usual_days(now, centre="surging")))
    burst = [opened(now, centre="surging") for _ in range(9)]
    paths = ("/counts/surging", "/counts/surging?hours=100")

    def skipped():
        return float(get("/metrics").split("\ntocsin_statistics_skipped_total ")[1].split()[0])

    with statistics(kafka, tmp_path) as get:
        assert json.loads(wait_for(lambda: get(paths[0])))["areas"] == []
        before = skipped()
        produce(broker, topics.INCIDENTS, b"\xff", None, key=b"surging")
        asyncio.run(publish(settings, *burst, *burst))
        wait_for(lambda: '"count":9' in get(paths[0]) and '"surging":true' in get(paths[0]))
        counted = [get(path) for path in paths]
        assert json.loads(counted[1])["areas"][0]["by_type"] == {"fire": 48 + 9}
        assert skipped() == before + 2
        assert 'lag_records{topic="tocsin.incidents"} 0.0' in get("/metrics")
        assert 'tocsin_surging_areas{centre="surging"} 1.0' in get("/metrics")

    with statistics(kafka, tmp_path) as get:
        assert [wait_for(lambda path=path: get(path)) for path in paths] == counted
        asyncio.run(publish(settings, *(opened(now, "22031", centre="surging") for _ in range(9))))
        wait_for(lambda: 'tocsin_surging_areas{centre="surging"} 2.0' in get("/metrics"))

    told = [each["data"]["area"] for each in published(broker, topics.STATISTICS)]
    assert told == ["22030", "22031"]
    assert asyncio.run(topic_names(settings)) == names
