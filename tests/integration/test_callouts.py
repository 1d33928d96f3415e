"""The notifier pages whom operations sends out."""

from datetime import timedelta

import pytest

from tests.support.assigning import closed
from tests.support.fireground import Ground, merged
from tests.support.paging import centre_with, incident
from tests.support.phones import ACKNOWLEDGES, BUSY, Phones
from tests.support.rig import START, Rig
from tocsin_common.events import escalations as told
from tocsin_common.events import orders
from tocsin_common.events.answers import CrewsAlerted
from tocsin_common.events.asks import AskChanged, NeighbourAsk
from tocsin_common.events.incidents import IncidentsMerged
from tocsin_common.events.operations import (
    AgencyChanged,
    ResponderChanged,
    UnitChanged,
    UnitDispatched,
)
from tocsin_common.events.redirections import CrewsRedirected
from tocsin_common.operations import AgencyState, ResponderState, UnitState
from tocsin_notifier.service import Notifier

ONE, TWO = incident(1, keywords=["fire"]), incident(2, keywords=["fire"])
AGENCIES = {"E4": "own", "L2": "own", "E31": "west", "L31": "west"}


@pytest.fixture
async def phones():
    async with Phones() as phones:
        yield phones


@pytest.fixture
async def rig(settings, phones):
    units = {id: {"id": id, "type": "engine", "agency": each} for id, each in AGENCIES.items()}
    units["E4"] |= {"contact": phones.line("cab"), "alternates": [phones.line("station")]}
    units["L2"] |= {"crew": ["FF1"]}
    roster = {
        "agencies": [
            {"id": "own", "name": "Own", "contact": phones.line("own")},
            {"id": "west", "name": "West", "neighbour": True, "contact": phones.line("west")},
        ],
        "units": list(units.values()),
        "responders": [{"id": "FF1", "agency": "own", "contact": phones.line("pager")}],
    }
    async with Rig(Notifier, centre_with(more=roster), settings) as rig:
        yield rig


def state(id, scene, **fields):
    usual = {"state": "dispatched", "status": "dispatched", "incident": scene.id}
    return UnitState(id=id, agency=AGENCIES[id], **usual | fields)


def sent(id="E4", scene=ONE, **fields):
    before = {"before": "dormant", "status_before": "available"}
    return UnitDispatched(incident=scene.id, scene=scene, unit=state(id, scene, **fields), **before)


def changed(id="E4", scene=ONE, **fields):
    before = {"before": "dispatched", "status_before": "dispatched", "incident_before": ONE.id}
    return UnitChanged(incident=scene.id, scene=scene, unit=state(id, scene, **fields), **before)


def released(id="E4"):
    return changed(id, state="dormant", status="available", incident=None)


def asked(id, before="dormant"):
    agency = AgencyState(id=id, incident=ONE.id, state="dispatched")
    return AgencyChanged(incident=ONE.id, scene=ONE, agency=agency, before=before, called=True)


def endings(rig):
    return [each.reason for each in rig.published(told.EscalationEnded)]


async def test_a_unit_is_paged_once_for_each_dispatch_until_it_answers(rig, phones):
    phones.line("station", ACKNOWLEDGES)
    await rig.give(sent(), changed())
    text = (await phones.expect("cab")).body["text"]
    assert text.startswith("county dispatches E4. Incident county-1, urgency 4")
    assert "400 Mill St" in text
    await rig.until(lambda: rig.published(told.AttemptProgressed))
    await rig.restart()
    await rig.advance(30)
    await phones.expect("station")
    await rig.until(lambda: rig.published(told.EscalationAcknowledged))
    await rig.give(released(), sent())
    await phones.expect("cab")
    await rig.give(changed(status="en-route"))
    assert await rig.advance(600) == []
    assert endings(rig) == ["answered"]


async def test_a_correction_replaces_the_page_and_only_an_acknowledgement_answers_it(rig, phones):
    await rig.give(sent())
    await phones.expect("cab")
    scene = ONE.model_copy(update={"address": "9 Elm St"})
    await rig.give(
        CrewsRedirected(incident=ONE.id, scene=scene, place_before=ONE.place(), units=("E4",))
    )
    text = (await phones.expect("cab")).body["text"]
    assert text.startswith("CORRECTION from county for E4: the place has changed. Place: 9 Elm St")
    assert "No longer: 400 Mill St" in text
    await rig.give(changed(status="at-scene"))
    assert endings(rig) == ["merged"]
    await rig.give(released())
    assert endings(rig) == ["merged", "released"]


async def test_an_alert_is_paged_to_a_crew_under_way_and_arriving_does_not_answer_it(rig, phones):
    await rig.give(sent())
    await phones.expect("cab")
    await rig.give(changed(status="en-route"))
    scene = ONE.model_copy(update={"alerts": ("WEAPON",)})
    await rig.give(CrewsAlerted(incident=ONE.id, scene=scene, alerts=scene.alerts, units=("E4",)))
    assert (
        (await phones.expect("cab")).body["text"].startswith("UPDATE from county for E4. WEAPON.")
    )
    await rig.give(changed(status="at-scene"))
    assert endings(rig) == ["answered"]


async def test_reaching_nobody_is_loud_until_the_unit_is_released(rig, phones):
    phones.line("cab", BUSY), phones.line("station", BUSY)
    await rig.give(sent())
    (nobody,) = await rig.until(lambda: rig.published(told.NobodyReached))
    await phones.expect("cab"), await phones.expect("station")
    assert nobody.loud
    assert "E4 may not know of the call" in nobody.why
    await rig.give(released())
    assert endings(rig) == ["released"]


async def test_no_contact_a_drill_and_an_old_dispatch_ring_no_phone(rig):
    assert await rig.give(sent("L2")) == []
    drill = await rig.give(sent(scene=incident(3, alarm_status="exercise")))
    old = await rig.give(sent(status_at=START - timedelta(hours=2)))
    assert [each.reason for each in drill + old] == ["drill", "stale"]


async def test_a_neighbour_gets_one_page_for_its_units_while_any_is_wanted(rig, phones):
    await rig.give(sent("E31"), asked("west"), sent("L31"), asked("own"))
    assert "asks west for mutual aid: E31, L31." in (await phones.expect("west")).body["text"]
    assert await rig.give(released("E31")) == []
    await rig.give(changed("L31", status="en-route"))
    assert endings(rig) == ["answered"]


async def test_a_neighbour_that_has_answered_is_paged_anew_when_more_is_asked(rig, phones):
    phones.line("west", ACKNOWLEDGES)
    await rig.give(asked("west"))
    await phones.expect("west")
    await rig.until(lambda: rig.published(told.EscalationAcknowledged))
    await rig.give(asked("west", before="dispatched"))
    await phones.expect("west")


async def test_a_responder_is_paged_only_if_sent_and_until_their_unit_sets_out(rig, phones):
    one = ResponderState(id="FF1", state="dispatched", incident=ONE.id)
    went = ResponderChanged(incident=ONE.id, scene=ONE, responder=one, before="dormant")
    assert await rig.give(went) == []
    await rig.give(went.model_copy(update={"called": True}))
    await phones.expect("pager")
    await rig.give(changed("L2", status="en-route"))
    assert endings(rig) == ["answered"]


@pytest.mark.parametrize("place", [0, 1, 2])
async def test_a_merge_loses_no_page_wherever_it_falls(rig, phones, place):
    events = [sent(), changed(scene=TWO)]
    absorbed = ONE.model_copy(update={"status": "merged"})
    events.insert(place, IncidentsMerged(incident=TWO, absorbed=absorbed))
    await rig.give(*events)
    await phones.expect("cab")
    await rig.advance(30)
    assert (await phones.expect("station")).body["incident"] == TWO.id


async def test_a_neighbour_that_was_asked_for_no_named_unit_is_paged_through_a_merge(
    settings, phones
):
    ground = Ground()
    ground.order(orders.RequestAid, mutual=True)
    asked = ground.relate("deliver", "next-door", "c-1-aid1")
    neighbour = {"id": "next-door", "name": "N", "neighbour": True, "contact": phones.line("n")}
    async with Rig(Notifier, centre_with(more={"agencies": [neighbour]}), settings) as rig:
        await rig.give(*asked)
        await phones.expect("n")
        merge = merged(1, into=2)
        await rig.give(merge, *ground.tell(merge))
        assert endings(rig) == []
        assert [each.previous for each in rig.published(told.EscalationMoved)] == ["c-1"]
        await rig.give(*ground.tell(closed(2)))
        assert endings(rig) == ["released"]


async def test_a_neighbour_is_paged_for_what_is_asked_until_each_has_an_answer(rig, phones):
    def ask(type, state="asked"):
        fields = {"incident": ONE.id, "agency": "west", "asked_at": START, "since": START}
        one = NeighbourAsk(id=type, type=type, count=2, state=state, **fields)
        news = {"called": True, "scene": ONE} if state == "asked" else {"before": "asked"}
        return AskChanged(incident=ONE.id, ask=one, **news)

    await rig.give(ask("tanker"), asked("west"), ask("boat"), asked("west", "dispatched"))
    text = (await phones.expect("west")).body["text"]
    assert text.startswith("county asks west for mutual aid: 2 tanker, 2 boat.")
    assert len(rig.published(told.EscalationStarted)) == 1
    await rig.give(ask("tanker", "agreed"))
    await rig.restart()
    assert endings(rig) == []
    await rig.give(ask("boat", "declined"))
    assert endings(rig) == ["answered"]
