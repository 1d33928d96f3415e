"""How long Chromium takes to open the board, over a read model with a long past."""

import asyncio
import shutil
import statistics
import tempfile
from pathlib import Path

from playwright.async_api import async_playwright

from tocsin_cli.link import Link
from tocsin_cli.stack import running
from tocsin_common.settings import Settings
from tocsin_console.access.accounts import Account, new_password, put_account

PAST = 100_000
OPEN = 500
OPENINGS = 5

_SEED = f"""
    INSERT INTO incidents (id, centre, number, status, changed_at, doc)
    SELECT 'example-' || n, 'example', n, status, now(), json_build_object(
        'id', 'example-' || n, 'number', n, 'status', status, 'services', ARRAY['fire'],
        'keywords', ARRAY['structure-fire'], 'urgency', 1 + n % 5, 'flags', '[]'::json,
        'summary', 'smoke showing from a house', 'address', n || ' Mill St',
        'lat', 38.8 + n % 97 / 500.0, 'lon', -77.2 + n % 89 / 400.0, 'possible_duplicate_of', NULL,
        'raised_at', now() - ({PAST + OPEN} - n) * interval '1 minute')
    FROM generate_series(1, {PAST + OPEN}) n,
        LATERAL (SELECT CASE WHEN n > {PAST} THEN 'open' ELSE 'closed' END AS status) s;
    INSERT INTO assignments (incident, service, dispatcher)
    SELECT id, 'fire', 'fire-' || 1 + number % 2 FROM incidents;
    INSERT INTO timeline (centre, event, incident, at, type, data)
    SELECT centre, id, id, now(), 'incident.opened', '{{}}' FROM incidents;
    INSERT INTO troubles SELECT id, 'nobody-reached', 'gas technician', id, now(), 'all failed'
    FROM incidents WHERE number % 25 = 0;
    ANALYZE incidents, assignments, timeline, troubles;
"""
# From the start of navigation to the frame after the one that holds every row and pin.
_DRAWN = """([rows, pins]) => new Promise((done) => {
    const count = (selector) => document.querySelectorAll(selector).length;
    const look = () => count('.pin') >= pins && count('.what') >= rows
        ? requestAnimationFrame(() => done(performance.now())) : requestAnimationFrame(look);
    look();
})"""


async def measure(settings: Settings, url: str) -> None:
    password = new_password()
    async with Link(settings) as link:
        db = await link.db()
        await db.execute(_SEED)
        await put_account(db, Account(name="fire-1", role="dispatcher"), password)
    firsts, times = [], []
    async with asyncio.timeout(120), async_playwright() as playwright:
        path = shutil.which("chromium") or shutil.which("chromium-browser")
        browser = await playwright.chromium.launch(executable_path=path)
        for _ in range(OPENINGS):
            page = await browser.new_page(base_url=url, viewport={"width": 1920, "height": 1080})
            await page.request.post("/login", data={"name": "fire-1", "password": password})
            await page.goto("/", wait_until="commit")
            firsts.append(await page.evaluate(_DRAWN, [30, 0]))
            times.append(await page.evaluate(_DRAWN, [OPEN, OPEN]))
            await page.close()
    print(
        f"{PAST:,} past and {OPEN} open incidents, {OPENINGS} openings with an empty cache: "
        f"the first screen of rows in a median {statistics.median(firsts):.0f} ms, "
        f"every row and pin in {statistics.median(times):.0f} ms (slowest {max(times):.0f})"
    )


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="tocsin-") as folder, running(Path(folder)) as stack:
        asyncio.run(measure(stack.settings, stack.url("console")))
