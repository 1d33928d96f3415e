"""Centres and incident events for the assigner's tests."""

from tests.support.rig import START
from tocsin_common.centre import Centre
from tocsin_common.events.assignments import IncidentAssigned
from tocsin_common.events.incidents import IncidentChanged, IncidentClosed, IncidentOpened
from tocsin_common.model import AlarmBrief, Incident


def centre(*dispatchers, **assignment):
    """A dispatcher is a mapping, or an id such as `fire-1`: on duty, for the service in it."""
    rows = [
        {"id": each, "services": [each.split("-")[0]], "on_duty": True}
        if isinstance(each, str)
        else each
        for each in dispatchers
    ]
    return Centre.model_validate({"id": "c", "dispatchers": rows, "assignment": assignment})


def incident(number, urgency=3, services=("fire",), status="open"):
    return Incident(
        id=f"c-{number}",
        number=number,
        urgency=urgency,
        services=services,
        status=status,
        raised_at=START,
    )


def alarm(dispatcher=None):
    return AlarmBrief(key="phone:a", id="a", at=START, received_at=START, dispatcher=dispatcher)


def opened(number, urgency=3, services=("fire",), choice=None):
    return IncidentOpened(incident=incident(number, urgency, services), alarm=alarm(choice))


def changed(number, urgency=3, services=("fire",)):
    return IncidentChanged(incident=incident(number, urgency, services))


def closed(number):
    return IncidentClosed(incident=incident(number, status="closed"))


def assigned(events):
    return [(e.incident, e.dispatcher) for e in events if isinstance(e, IncidentAssigned)]
