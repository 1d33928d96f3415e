"""A crew's pager says why its call has changed."""

import pytest

from tests.support.assigning import closed
from tests.support.fireground import Ground, merged
from tests.support.paging import centre_with
from tests.support.phones import Phones
from tests.support.rig import Rig
from tocsin_common.events import escalations as told
from tocsin_common.events import orders
from tocsin_notifier.service import Notifier


@pytest.fixture
async def phones():
    async with Phones() as phones:
        yield phones


@pytest.fixture
async def rig(settings, phones):
    roster = {
        "agencies": [{"id": "fire", "name": "Fire"}],
        "units": [{"id": "E1", "type": "engine", "agency": "fire", "contact": phones.line("cab")}],
        "responders": [{"id": "B2", "agency": "fire", "contact": phones.line("pager")}],
    }
    async with Rig(Notifier, centre_with(more=roster), settings) as rig:
        yield rig


async def paged(phones, line):
    return (await phones.expect(line)).body["text"]


async def test_a_move_a_merge_and_a_close_are_each_paged_with_their_reason(rig, phones):
    ground = Ground()
    ground.send("E1")
    await rig.give(*ground.order(orders.MoveUnit, unit="E1", incident="c-2", why="child trapped"))
    text = await paged(phones, "cab")
    assert text.startswith("county dispatches E1.")
    assert "You are taken from c-1 for c-2 by ann. Reason: child trapped." in text
    await rig.give(*ground.report("E1", "en-route"))
    merge = merged(2, into=1)
    await rig.give(merge, *ground.tell(merge))
    assert (await paged(phones, "cab")).startswith(
        "UPDATE from county for E1. c-2 was merged into c-1. Your call is now c-1."
    )
    close = closed(1).model_copy(update={"why": "a false alarm"})
    await rig.give(close, *ground.tell(close))
    assert await paged(phones, "cab") == (
        "STAND DOWN from county for E1: c-1 is closed. You are released. Reason: a false alarm."
    )
    await rig.restart()
    await rig.give(*ground.report("E1", "available"))
    assert "E1 has given its status" in rig.published(told.EscalationEnded)[-1].why


async def test_a_lone_responder_answers_a_page_by_setting_out_and_is_told_of_a_release(rig, phones):
    ground = Ground()
    await rig.give(*ground.order(orders.DispatchResponder, responder="B2"))
    await paged(phones, "pager")
    await rig.give(*ground.order(orders.SetResponderStatus, responder="B2", status="en-route"))
    assert [each.reason for each in rig.published(told.EscalationEnded)] == ["answered"]
    await rig.give(*ground.order(orders.ReleaseResponder, responder="B2", why="C1 is there"))
    assert "released from c-1 by ann. Reason: C1 is there" in await paged(phones, "pager")
