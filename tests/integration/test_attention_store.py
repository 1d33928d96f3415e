"""The attention list on a real database: what an earlier release stored, and many viewers."""

import asyncio
from datetime import timedelta
from importlib.resources import files

from prometheus_client import REGISTRY

from tests.integration.test_board_api import rig as rig
from tests.support.assigning import incident, opened
from tocsin_common.events.operations import ReportQuestioned
from tocsin_console.attention import lookout
from tocsin_console.attention.gauges import Gauges
from tocsin_console.attention.listing import attention_list
from tocsin_console.attention.loading import load_state

STORED = {
    "nobody-reached": "gas",
    "held": "chief",
    "throttled": "mayor",
    "escalation-refused": "press",
    "report-questioned": "rule E1",
    "negotiation-unit-taken": "E1",
    "unit-changed": "E2",
    "transfer-declined": "",
    "transfer-crossed": "",
    "command-changed": "",
}


async def test_troubles_that_an_earlier_release_stored_are_still_listed(rig):
    steps = sorted(files("tocsin_console").joinpath("migrations").iterdir(), key=lambda e: e.name)
    async with rig.pool.acquire() as db, db.transaction():
        await db.execute("CREATE SCHEMA earlier; SET LOCAL search_path = earlier")
        for step in (each for each in steps if each.name < "030"):
            await db.execute(step.read_text())
        doc = incident(1).model_dump_json()
        await db.execute("INSERT INTO incidents VALUES ('c-1', 'c', 1, 'open', NULL, $1)", doc)
        await db.executemany(
            "INSERT INTO troubles VALUES ('c-1', $1, $2, $1, $3, 'because')",
            [(kind, about, rig.now) for kind, about in STORED.items()],
        )
        await db.execute("INSERT INTO troubles_seen VALUES ('c-1', 'command-changed', 'ann')")
        for step in (each for each in steps if each.name >= "030"):
            await db.execute(step.read_text())
        rows = attention_list(await load_state(db, "c", rig.now), rig.centre, rig.now)
        await db.execute("DROP SCHEMA earlier CASCADE")
    assert {each.kind for each in rows} == STORED.keys() - {"command-changed"}


async def test_many_viewers_share_one_look_which_feeds_the_metrics(rig, monkeypatch):
    news = {"incident": "c-1", "rule": "r", "loud": True}
    await rig.give(opened(1), *(ReportQuestioned(message=str(n), **news) for n in range(50)))
    looks = []

    async def counted(*arguments):
        looks.append(await look_at(*arguments))
        return looks[-1]

    look_at = lookout.look_at
    monkeypatch.setattr(lookout, "look_at", counted)
    monkeypatch.setattr(lookout, "_GOOD_FOR", timedelta(hours=1))
    rig.now += timedelta(seconds=5)
    shared = rig.service.app().state.lookouts["c"]
    await shared.look()
    shared.forget()
    looks.clear()
    replies = await asyncio.gather(*(rig.web.get("attention") for _ in range(20)))
    assert {each.json()["items"][0]["count"] for each in replies} == {50}
    assert len(looks) == 1
    Gauges("c").show(looks[0])
    labels = {"centre": "c", "kind": "report-questioned", "urgent": "no"}
    assert REGISTRY.get_sample_value("tocsin_oldest_need_seconds", labels) == 5
