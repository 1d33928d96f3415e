"""The notifier pages a move-up and its end."""

import pytest

from tests.support.paging import centre_with, incident
from tests.support.phones import BUSY, Phones
from tests.support.rig import START, Rig
from tocsin_common.events import escalations as told
from tocsin_common.events.operations import UnitChanged, UnitDispatched, UnitMovedUp
from tocsin_common.operations import MoveUp, UnitState
from tocsin_notifier.service import Notifier

NORTH = MoveUp(station="North", lat=38.9, lon=-77.1, since=START)


@pytest.fixture
async def phones():
    async with Phones() as phones:
        yield phones


@pytest.fixture
async def rig(settings, phones):
    unit = {"id": "E4", "type": "engine", "agency": "own", "contact": phones.line("cab")}
    roster = {"agencies": [{"id": "own", "name": "Own"}], "units": [unit]}
    async with Rig(Notifier, centre_with(more=roster), settings) as rig:
        yield rig


def news(kind, move_up=None, **fields):
    unit = UnitState(id="E4", agency="own", move_up=move_up, **fields.pop("unit", {}))
    return kind(unit=unit, before="dormant", status_before="available", **fields)


def endings(rig):
    return [each.reason for each in rig.published(told.EscalationEnded)]


async def test_the_page_lasts_until_the_unit_sets_out_and_its_return_is_paged_too(rig, phones):
    await rig.give(news(UnitMovedUp, NORTH))
    page = (await phones.expect("cab")).body
    assert page["text"].startswith("county to E4: move up to North (38.90000, -77.10000)")
    assert page["incident"] == "county-move-up-E4"
    await rig.give(news(UnitChanged, NORTH))
    assert endings(rig) == []
    await rig.give(news(UnitChanged, NORTH.model_copy(update={"stage": "moving"})))
    assert endings(rig) == ["answered"]
    await rig.give(news(UnitMovedUp, ended=NORTH))
    assert "return to your station" in (await phones.expect("cab")).body["text"]


async def test_a_dispatch_takes_the_place_of_an_unanswered_move_up(rig, phones):
    await rig.give(news(UnitMovedUp, NORTH))
    await phones.expect("cab")
    fire = incident(1, keywords=["fire"])
    sent = {"state": "dispatched", "status": "dispatched", "incident": fire.id}
    await rig.give(news(UnitDispatched, unit=sent, incident=fire.id, scene=fire))
    assert endings(rig) == ["released"]
    assert "dispatches E4" in (await phones.expect("cab")).body["text"]


async def test_a_page_that_reaches_nobody_is_loud(rig, phones):
    phones.line("cab", BUSY)
    await rig.give(news(UnitMovedUp, NORTH))
    await phones.expect("cab")
    await rig.until(lambda: rig.published(told.NobodyReached))
    (failed,) = rig.published(told.NobodyReached)
    assert failed.loud
    assert "may not know of the order" in failed.why
