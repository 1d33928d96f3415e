import asyncio

import pytest

from tests.support import osrm as roads
from tests.support.fireground import alarm, only
from tests.support.proposing import TWO_ENGINES, centre_of, fire, ids, unit
from tests.support.rig import Rig
from tocsin_common.events.incidents import IncidentChanged, IncidentClosed, IncidentOpened
from tocsin_common.events.negotiations import NegotiationOpened
from tocsin_common.events.operations import (
    AgencyChanged,
    AidChanged,
    ProposalChanged,
    TaskChanged,
    UnitDispatched,
)
from tocsin_common.events.orders import (
    ConfirmProposal,
    DispatchUnit,
    ProposeUnits,
    ReleaseUnit,
    RequestAid,
    SetAvailability,
)
from tocsin_operations.proposing.osrm import NoDriveTimesError, drive_times
from tocsin_operations.service import Operations

ENGINES = unit("A", 1), unit("B", 2), unit("C", 3)


def opened(number=1, **fields):
    return IncidentOpened(incident=fire(number, **fields), alarm=alarm(number))


def latest(rig, incident="c-1"):
    return [each for each in rig.published(ProposalChanged) if each.incident == incident][
        -1
    ].proposal


def order(rig, kind, incident="c-1", **fields):
    return rig.command(kind(incident=incident, by="ann", **fields))


def sent(rig):
    return [each.unit.id for each in rig.published(UnitDispatched)]


async def test_one_command_sends_a_proposal_once_and_a_second_alarm_adds_to_it(settings):
    cards = [
        TWO_ENGINES | {"tasks": "attack"},
        {"service": "fire", "alarm_level": 2, "units": {"engine": 3}, "tasks": "supply"},
    ]
    agreement = {"agency": "west", "units": {"engine": 1}}
    centre = centre_of(*ENGINES, cards=cards, mutual_aid=[agreement])
    async with Rig(Operations, centre, settings) as rig:
        await rig.give(opened(), opened(2, services=["police"], keywords=[]))
        assert [each.incident for each in rig.published(ProposalChanged)] == ["c-1"]
        await rig.restart()
        assert (await order(rig, ConfirmProposal)).result["units"] == ["A", "B"]
        assert "already confirmed" in (await order(rig, ConfirmProposal)).why
        assert "has all that" in (await order(rig, ProposeUnits)).why
        assert "no run card" in (await order(rig, ProposeUnits, "c-2")).why

        await order(rig, RequestAid)
        assert rig.published(ProposalChanged)[-1].loud
        assert latest(rig).note == "short of 2 engine; ask West for 1 engine"
        await order(rig, ConfirmProposal, proposal=latest(rig).id)
        assert sent(rig) == ["A", "B", "C"]
        assert rig.published(AidChanged)[-1].aid.agencies == ("west",)
        assert [each.task.name for each in rig.published(TaskChanged)] == ["attack", "supply"]
        assert [each.negotiation.kind for each in rig.published(NegotiationOpened)] == ["strength"]
        await order(rig, ProposeUnits)
        assert latest(rig).note == "short of 2 engine; West has yet to answer for 1 engine"


async def test_a_neighbour_is_called_each_time_that_more_is_asked_of_it(settings):
    cards = [{"service": "fire", "alarm_level": n, "units": {"tanker": 1}} for n in (1, 2)]
    agreement = {"agency": "west", "units": {"tanker": 2}}
    centre = centre_of(*ENGINES, cards=cards, mutual_aid=[agreement])
    async with Rig(Operations, centre, settings) as rig:
        await rig.give(opened())
        for each in (ConfirmProposal, RequestAid, ConfirmProposal):
            assert (await order(rig, each)).accepted
        assert [each.agency.id for each in rig.published(AgencyChanged) if each.called] == [
            "west"
        ] * 2


async def test_a_proposal_follows_the_incident_and_the_units(settings):
    crewed = unit("D", 0, crew="V")
    centre = centre_of(*ENGINES, crewed, responders=[{"id": "V", "agency": "own"}])
    async with Rig(Operations, centre, settings) as rig:
        await rig.command(SetAvailability(responder="V", available=False, by="ann"))
        await rig.give(opened(), opened(2))
        assert ids(latest(rig)) == ["A", "B"]
        moved = IncidentChanged(incident=fire(lat=39), by="ann", changed=("lat",))
        await rig.give(moved)
        assert ids(latest(rig)) == ["C", "B"]
        assert only(ProposalChanged, await rig.give(moved)) == []

        await order(rig, ConfirmProposal, "c-2")
        assert (ids(latest(rig)), latest(rig).note) == (["C"], "short of 1 engine")
        await rig.command(ReleaseUnit(unit="A", by="ann"))
        assert (ids(latest(rig)), ids(latest(rig, "c-2"))) == (["C", "A"], ["C"])
        await order(rig, DispatchUnit, unit="A")
        assert ids(latest(rig)) == ["C"]
        await rig.give(IncidentClosed(incident=fire(status="closed"), by="ann"))
        assert latest(rig).state == "withdrawn"
        assert await rig.pool.fetchval("SELECT array_agg(id) FROM proposals") == ["c-2"]


async def test_confirming_sends_only_what_was_shown_and_negotiates_what_was_taken(settings):
    async with Rig(Operations, centre_of(*ENGINES), settings) as rig:
        await rig.give(opened(), opened(2))
        shown = latest(rig).id
        await order(rig, DispatchUnit, "c-2", unit="A")
        assert "replaced" in (await order(rig, ConfirmProposal, proposal="another")).why
        assert (await order(rig, ConfirmProposal, proposal=shown)).result["units"] == ["B"]
        (told,) = rig.published(NegotiationOpened)
        assert (told.negotiation.kind, told.negotiation.unit) == ("in-use", "A")
        assert sent(rig) == ["A", "B"]
        confirmed, rest = [
            e.proposal for e in rig.published(ProposalChanged) if e.incident == "c-1"
        ][-2:]
        assert "c-2" in confirmed.note
        assert (rest.state, rest.lacking, ids(rest)) == ("open", "1 engine", ["C"])


def across_the_river(address, **operations):
    stations = {"EAST": roads.EAST, "WEST": roads.WEST, "ISLE": roads.ISLAND}
    return centre_of(
        *(unit(id, lat=lat, lon=lon) for id, (lat, lon) in stations.items()),
        operations={"osrm": address, **operations},
    )


async def test_osrm_ranks_by_drive_time(settings, tmp_path):
    async with roads.osrm(tmp_path) as address:
        async with Rig(Operations, across_the_river(address), settings) as rig:
            await rig.give(opened())
            assert (latest(rig).ranked_by, ids(latest(rig))) == ("distance", ["ISLE", "EAST"])
            await rig.restart()
            await rig.until(lambda: latest(rig).ranked_by == "drive-time")
            west, east = latest(rig).units
            assert (west.unit, east.unit) == ("WEST", "EAST")
            assert west.drive_s < east.drive_s
            assert "by road" in west.why
        with pytest.raises(NoDriveTimesError, match="off OSRM's map"):
            await drive_times(address, {"A": roads.WEST}, (40.0, -75.0), 30)
        with pytest.raises(NoDriveTimesError, match="OSRM answered 'Invalid"):
            await drive_times(f"{address}/wrong", {"A": roads.WEST}, roads.SCENE, 30)


async def test_when_osrm_is_silent_distance_stands_and_says_so(settings):
    held = []
    async with await asyncio.start_server(lambda _, end: held.append(end), "127.0.0.1") as server:
        address = f"http://127.0.0.1:{server.sockets[0].getsockname()[1]}"
        async with Rig(Operations, across_the_river(address, osrm_timeout="50ms"), settings) as rig:
            await rig.give(opened())
            shown = latest(rig).id
            await rig.until(lambda: latest(rig).note)
            assert latest(rig).note == "ranked by distance: OSRM did not answer in 0.05 s"
            assert (await order(rig, ConfirmProposal, proposal=shown)).accepted
        for each in held:
            each.close()
