"""The command that corrects a place, on dedup's own store."""

import pytest

from tests.support.alarms import typed_alarm
from tests.support.rig import Rig
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import ChangeIncident, IncidentChanged, SplitAlarm
from tocsin_common.model import Placed
from tocsin_dedup.service import Dedup

ELM = {"address": "9 Elm St", "postal_code": "22201", "lat": 38.92, "lon": -77.1}
OAKS = [
    {"address": "5 Oak Rd, Easton", "lat": 38.8, "lon": -77.0},
    {"address": "5 Oak Rd, Weston", "lat": 38.8, "lon": -77.2},
]
CENTRE = Centre(
    id="c",
    intake={"addresses": [ELM, *OAKS]},
    sites=[{"name": "Depot", "lat": 38.85, "lon": -77.15}],
)


@pytest.fixture
async def rig(settings):
    async with Rig(Dedup, CENTRE, settings) as rig:
        await rig.give(typed_alarm(id="a", address="4 Mill St", postal_code="22222"))
        yield rig


async def change(rig, **fields):
    """The incident afterwards, or the decision if it was refused."""
    *_, decision = await rig.give(ChangeIncident(incident="c-1", by="ann", **fields))
    return rig.published(IncidentChanged)[-1].incident if decision.accepted else decision


def codes(incident):
    return [flag.code for flag in incident.flags]


async def test_an_address_is_located_and_that_survives_a_restart(rig):
    await rig.give(typed_alarm(100, id="b"))
    moved = await change(rig, address="9 Elm St", urgency=5)
    assert (moved.place(), moved.urgency) == (Placed(**ELM), 5)
    await rig.restart()
    at_new, at_old = await rig.give(typed_alarm(4500), typed_alarm(-250))
    assert (at_new.incident.id, at_new.incident.place()) == ("c-1", Placed(**ELM))
    assert at_old.incident.id == "c-2"
    await rig.restart()
    split, _ = await rig.give(SplitAlarm(incident="c-1", alarm="a", by="ann"))
    assert (split.origin.address, split.incident.address) == ("9 Elm St", "4 Mill St")


async def test_the_old_position_never_stays_under_another_address(rig):
    flat = await change(rig, address="4 Mill St Apt 2")
    assert flat.position is not None
    refusal = await change(rig, address="5 Oak Rd", urgency=5)
    assert [each["lon"] for each in refusal.result["candidates"]] == [-77.0, -77.2]
    kept = await change(rig, address="5 Oak Rd", keep_unplaced=True)
    assert (kept.position, len(kept.candidates), kept.unplaced, kept.urgency) == (None, 2, True, 3)
    await change(rig, **{name: ELM[name] for name in ("lat", "lon")})
    unknown = await change(rig, address="1 Nowhere Ln")
    assert (unknown.position, unknown.postal_code, codes(unknown)) == (None, None, ["unplaced"])


async def test_a_pin_gets_its_nearest_address_and_is_held_against_the_ground(rig):
    turned = await change(rig, lat=-77.1, lon=38.9201)
    assert (turned.position, turned.address) == ((38.9201, -77.1), "9 Elm St")
    assert codes(turned) == ["swapped-position", "placed-by-hand"]
    far = await change(rig, lat=10, lon=10)
    assert (far.address, codes(far)) == (None, ["far-position", "placed-by-hand"])
    assert "place-disagrees" in codes(await change(rig, address="9 Elm St", lat=38.8, lon=-77.1))
    for bad in ({"lat": 38.8}, {"lat": 0, "lon": 0}, {"lat": 120, "lon": 5}):
        assert not (await change(rig, **bad)).accepted


async def test_a_change_from_a_stale_view_is_refused_with_the_news(rig):
    seen = Placed(lat=38.88, lon=-77.1, address="3 Mill St")
    refusal = await change(rig, address="9 Elm St", seen_place=seen)
    assert "has meanwhile changed to 4 Mill St" in refusal.why
    moved = await change(rig, address="9 Elm St", seen_place=refusal.result["place"])
    assert moved.address == "9 Elm St"
