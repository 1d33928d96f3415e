"""Centres and incidents for the notifier's tests."""

from tests.support.rig import START
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import AlarmMerged, IncidentOpened
from tocsin_common.model import AlarmBrief, Incident

GAS_RULE = {"when": "gas-leak", "role": "gas technician"}


def entry(id="gas", default="tel:+17035550101", **fields):
    return {
        "id": id,
        "role": "gas technician",
        "response_delay": "20s",
        "default": default,
    } | fields


def centre_with(*entries, notify=(GAS_RULE,), **escalation):
    return Centre.model_validate(
        {
            "id": "county",
            "time_zone": "America/New_York",
            "contacts": entries,
            "notify": notify,
            "escalation": escalation,
        }
    )


def incident(number=1, **fields):
    usual = {
        "id": f"county-{number}",
        "services": ["fire"],
        "keywords": ["gas-leak"],
        "urgency": 4,
        "summary": "smell of gas",
        "address": "400 Mill St",
        "postal_code": "22222",
        "raised_at": START,
    }
    return Incident(number=number, **usual | fields)


def brief(at=START):
    return AlarmBrief(key="phone:a", id="a", at=at, received_at=at)


def opened(number=1, **fields):
    it = incident(number, **fields)
    return IncidentOpened(incident=it, alarm=brief(it.raised_at))


def joined(number=1, at=START, **fields):
    it = incident(number, **fields)
    return AlarmMerged(incident=it, alarm=brief(at), distance_m=0, seconds=0, shared_keywords=())
