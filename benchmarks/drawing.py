"""A county's map: its tiles' size and time, and how smoothly Chromium pans the board over it.

The county is Hamilton County's TIGER roads, from `TOCSIN_CORPUS`.
"""

import asyncio
import os
import random
import shutil
import sqlite3
import statistics
import tempfile
import time
from pathlib import Path

import httpx
import yaml
from playwright.async_api import Page, async_playwright

from tocsin_cli.link import Link
from tocsin_cli.stack import running
from tocsin_common.centre.map import Map
from tocsin_common.settings import Settings
from tocsin_console.access.accounts import Account, new_password, put_account
from tocsin_map.drawing import tiles
from tocsin_map.importing.importer import read_map

ROADS = "maps/cincinnati/tl_2014_39061_roads.zip"
MIDDLE = (39.15, -84.52)
ZOOMS = (11, 13, 15, 17)
FRAMES = 240

# A map of its own over the whole window, moved 12 pixels a frame round a circle as a drag moves it.
_OPEN = """async () => {
    const { makeMap } = await import("/static/lib/map.js");
    const element = document.body.appendChild(document.createElement("div"));
    element.style.cssText = "position: fixed; inset: 0; z-index: 5000";
    window.map = (await makeMap(element, new AbortController().signal)).leaflet;
    element.dispatchEvent(new Event("pointerdown"));
}"""
_ZOOM = """async ([middle, zoom]) => {
    const start = performance.now();
    map.setView(middle, zoom, { animate: false });
    const has = (selector) => map.getContainer().querySelector(selector);
    do await new Promise(requestAnimationFrame);
    while (!has(".names:not([hidden])") || has(".leaflet-tile:not(.leaflet-tile-loaded)"));
    await new Promise(requestAnimationFrame);
    return performance.now() - start;
}"""
_PAN = """async (frames) => {
    const times = [await new Promise(requestAnimationFrame)];
    for (let n = 0; n < frames; n++) {
        const angle = (2 * Math.PI * n) / frames;
        map._rawPanBy({ x: Math.round(12 * Math.cos(angle)), y: Math.round(12 * Math.sin(angle)) });
        map.fire("move");
        times.push(await new Promise(requestAnimationFrame));
    }
    map.fire("moveend");
    return times.slice(1).map((time, n) => time - times[n]);
}"""


def spread(values: list[float]) -> str:
    ranks = statistics.quantiles(values, n=100, method="inclusive")
    return f"median {ranks[49]:.1f}, p95 {ranks[94]:.1f}, most {max(values):.1f}"


def cut(roads: Path) -> list[tuple[int, int, int]]:
    features, _ = read_map(Map.model_validate({"streets": str(roads)}))
    db, start = sqlite3.connect(":memory:"), time.process_time()
    tiles.write(features, db)
    spent = time.process_time() - start
    rows = db.execute("SELECT z, x, y, length(content) / 1000.0 FROM tiles").fetchall()
    sizes = [row[3] for row in rows]
    print(
        f"{len(features.streets):,} stretches cut into {len(rows):,} tiles in {spent:.1f} s of CPU,"
        f" {sum(sizes) / 1000:.1f} MB in all; kB a tile: {spread(sizes)}"
    )
    return [row[:3] for row in rows]


async def fetch(url: str, login: dict[str, str], keys: list[tuple[int, int, int]]) -> None:
    times = []
    async with httpx.AsyncClient(base_url=url, timeout=120) as client:
        await client.post("/login", json=login)
        await client.get("/v1/map/ground")
        for z, x, y in random.Random(1).sample(keys, 300):
            start = time.perf_counter()
            (await client.get(f"/v1/map/tiles/{z}/{x}/{y}")).raise_for_status()
            times.append((time.perf_counter() - start) * 1000)
    print(f"ms to fetch a tile, with the check of the session: {spread(times)}")


async def pan(page: Page) -> None:
    tools = await page.context.new_cdp_session(page)
    await tools.send("Performance.enable")

    async def cpu_ms() -> float:
        metrics = (await tools.send("Performance.getMetrics"))["metrics"]
        return 1000 * float(next(e["value"] for e in metrics if e["name"] == "ProcessTime"))

    await page.evaluate(_OPEN)
    for zoom in ZOOMS:
        drawn = await page.evaluate(_ZOOM, [MIDDLE, zoom])
        before = await cpu_ms()
        frames = await page.evaluate(_PAN, FRAMES)
        print(
            f"zoom {zoom}: drawn in {drawn:.0f} ms; ms a frame while panning: {spread(frames)};"
            f" the page's CPU {(await cpu_ms() - before) / FRAMES:.1f} ms a frame"
        )


async def measure(settings: Settings, url: str, keys: list[tuple[int, int, int]]) -> None:
    login = {"name": "fire-1", "password": new_password()}
    async with Link(settings) as link:
        account = Account(name=login["name"], role="dispatcher")
        await put_account(await link.db(), account, login["password"])
    await fetch(url, login, keys)
    async with asyncio.timeout(300), async_playwright() as playwright:
        path = shutil.which("chromium") or shutil.which("chromium-browser")
        browser = await playwright.chromium.launch(executable_path=path)
        page = await browser.new_page(base_url=url, viewport={"width": 1920, "height": 1080})
        await page.request.post("/login", data=login)
        await page.goto("/#/directory")
        await page.get_by_role("button", name="Sign out").wait_for()
        await pan(page)


def main() -> None:
    roads = Path(os.environ.get("TOCSIN_CORPUS", ""), ROADS).absolute()
    if not roads.is_file():
        print(f"skipped: TOCSIN_CORPUS must name a folder that holds {ROADS}")
        return
    keys = cut(roads)
    with tempfile.TemporaryDirectory(prefix="tocsin-") as folder:
        centre = Path(folder, "centre.yaml")
        dispatchers = [{"id": "fire-1", "services": ["fire"]}]
        content = {"id": "county", "dispatchers": dispatchers, "map": {"streets": str(roads)}}
        centre.write_text(yaml.safe_dump(content))
        with running(Path(folder), [centre], ["console"]) as stack:
            asyncio.run(measure(stack.settings, stack.url("console"), keys))
