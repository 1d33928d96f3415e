"""Who is at a seat, through the console's routes, with a clock to move."""

from datetime import timedelta

from tests.integration.test_access import PASSWORD, console, sign_in  # noqa: F401
from tocsin_console.access.accounts import Account, add_account
from tocsin_console.model.presence import note_running, presence_of

# ruff: noqa: F811


async def seated(console, name, seat="fire-1"):
    account = Account(name=name, role="dispatcher", centres=("north",), seat=seat)
    await add_account(console.pool, account, PASSWORD)
    client = console.client()
    await sign_in(client, name=name)
    assert (await client.put("/v1/me/presence")).status_code == 204
    return client


async def present(console, later=0):
    console.now += timedelta(seconds=later)
    seats = await presence_of(console.pool, "north", console.now)
    return {seat: each.names for seat, each in seats.items()}


async def test_a_seat_is_attended_until_the_last_person_signs_out_or_stops_renewing(console):
    await seated(console, "visitor", "no-such-seat")
    assert await present(console) == {}
    first, _ = await seated(console, "first"), await seated(console, "second")
    assert await present(console) == {"fire-1": ["first", "second"]}
    await first.post("/logout")
    assert await present(console, 29) == {"fire-1": ["second"]}
    assert await present(console, 1) == {"fire-1": []}
    assert await present(console, 7 * 86_400) == {}
    assert not await console.pool.fetch("SELECT FROM audit WHERE action LIKE '%presence'")


async def test_an_outage_empties_no_seat_and_fills_none(console):
    await seated(console, "gone", "fire-2")
    await present(console, 25)
    await seated(console, "there")
    await note_running(console.pool, console.now)
    await present(console, 600)
    await note_running(console.pool, console.now)
    assert await present(console) == {"fire-1": ["there"], "fire-2": []}
    for _ in range(6):
        await present(console, 5)
        await note_running(console.pool, console.now)
    assert await present(console) == {"fire-1": [], "fire-2": []}
