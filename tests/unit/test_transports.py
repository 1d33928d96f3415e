"""A transport has a hospital, outlives its incident, and ends there. Staging is a status."""

import pytest

from tests.support.fireground import centre, only
from tests.support.watch import Watch, incident, logged, opened
from tocsin_common.centre import Centre
from tocsin_common.events import operations as told
from tocsin_common.events import orders
from tocsin_common.events.incidents import IncidentClosed, IncidentsMerged
from tocsin_common.operations import UnitState

HOSPITAL = {"name": "St Mary's Hospital", "kind": "hospital", "lat": 1, "lon": 1}
CENTRE = Centre.model_validate(
    {
        "id": "c",
        "agencies": [{"id": "ems", "name": "Ambulance"}],
        "units": [{"id": "M4", "type": "ambulance", "agency": "ems", "crew": ["P1"]}],
        "responders": [{"id": "P1", "agency": "ems"}],
        "places": [HOSPITAL | {"id": "marys"}],
    }
)


def ended(number, **facts):
    return incident(number).model_copy(update={"status": "closed"} | facts)


def status(watch, name, **more):
    watch.advance(10)
    watch.do(orders.SetUnitStatus, unit="M4", status=name, **more)
    return watch.desk.board.units["M4"]


@pytest.fixture
def watch():
    watch = Watch(CENTRE)
    watch.give(opened(1), opened(2, 5, services=("medical",)))
    watch.do(orders.DispatchUnit, incident="c-1", unit="M4")
    status(watch, "at-scene")
    return watch


@pytest.mark.parametrize("end", ["closed", "transferred", "merged and closed", "released"])
def test_an_ambulance_with_a_patient_is_not_free_until_it_has_finished(watch, end):
    status(watch, "transporting", destination="marys")
    origin = "c-3" if end == "merged and closed" else "c-1"
    if end == "merged and closed":
        absorbed = ended(1, status="merged", merged_into="c-3")
        watch.give(opened(3), IncidentsMerged(incident=incident(3), absorbed=absorbed))
        watch.give(IncidentClosed(incident=ended(3)))
    elif end == "released":
        watch.do(orders.ReleaseUnit, unit="M4")
    else:
        elsewhere = "west-1" if end == "transferred" else None
        watch.give(IncidentClosed(incident=ended(1, transferred_to=elsewhere)))
    watch.restart()
    board = watch.desk.board
    unit = board.units["M4"]
    assert (unit.status, unit.destination) == ("transporting", "St Mary's Hospital")
    assert (unit.free, board.responders["P1"].free, unit.transport_for) == (False, False, origin)
    proposed = only(told.ProposalChanged, watch.do(orders.ProposeUnits, incident="c-2"))
    assert not any(each.proposal.units for each in proposed)
    for order in (orders.DispatchUnit, orders.MoveUnit, orders.ReleaseUnit):
        watch.do(order, incident="c-2", unit="M4")
        assert watch.refusal.startswith("patient-aboard: M4 has a patient")
    assert not status(watch, "at-hospital").free
    unit = status(watch, "available")
    assert (unit.free, board.responders["P1"].free) == (True, True)
    assert unit.times.transports[0].arrived_at == unit.times.at_hospital
    assert only(told.UnitChanged, watch.told)[-1].incident == origin


def test_a_transport_that_falls_silent_after_the_close_is_flagged(watch):
    status(watch, "transporting")
    watch.give(IncidentClosed(incident=ended(1)))
    (flag,) = only(told.UnitOverdue, watch.advance(1200))
    assert (flag.incident, flag.unit.overdue) == ("c-1", "silence")


def test_a_diversion_changes_the_trip_and_a_second_trip_is_recorded_too(watch):
    status(watch, "transporting", destination="marys")
    status(watch, "transporting", destination="Burns Unit")
    for each in ("at-hospital", "at-scene"):
        status(watch, each)
    status(watch, "transporting", destination="st mary's hospital")
    first, second = status(watch, "at-hospital").times.transports
    assert (first.destination, second.destination) == ("Burns Unit", "St Mary's Hospital")
    assert first.left_at < first.arrived_at < second.left_at < second.arrived_at


def test_one_that_was_released_with_a_patient_may_come_back_for_another(watch):
    status(watch, "transporting")
    watch.do(orders.ReleaseUnit, unit="M4")
    status(watch, "at-hospital")
    assert status(watch, "at-scene").incident == watch.desk.board.responders["P1"].incident == "c-1"


def test_the_log_gives_staging_and_the_hospital_and_is_followed_after_the_close(watch):
    seen = []
    for text in (
        "M4 STAGING",
        "M4 TRANSPORTING TO ST MARYS HOSPITAL",
        "M4 AT HOSPITAL",
        "M4 CLEAR",
    ):
        watch.advance(10)
        watch.give(logged(incident(1), text, watch.now))
        unit = watch.desk.board.units["M4"]
        seen.append((unit.status, unit.destination))
        if unit.status == "transporting":
            watch.give(IncidentClosed(incident=ended(1)))
    there = "St Mary's Hospital"
    assert seen[:3] == [("staging", None), ("transporting", there), ("at-hospital", there)]
    assert unit.free
    assert unit.times.staging
    assert not only(told.ReportQuestioned, watch.told)


def test_a_transport_that_was_stored_without_trips_keeps_its_time(watch):
    stored = status(watch, "transporting").model_dump(exclude={"times": {"transports"}})
    watch.desk.board.units["M4"] = UnitState.model_validate(stored)
    (trip,) = status(watch, "at-hospital").times.transports
    assert trip.left_at == stored["times"]["transport"] < trip.arrived_at


def test_a_destination_with_another_status_is_refused(watch):
    assert status(watch, "available", destination="marys").status == "at-scene"
    assert "only transporting and at-hospital take a destination" in watch.refusal


def test_a_centre_says_which_types_carry_patients():
    usual = centre().operations
    assert [usual.carries_patients(each) for each in ("Medic", "engine")] == [True, False]
    own = usual.model_copy(update={"carry_patients": ("rescue",)})
    assert [own.carries_patients(each) for each in ("ambulance", "squad")] == [False, True]
