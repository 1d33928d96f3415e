"""Keeps the narrow tables that statistics are drawn from."""

from datetime import timedelta

from tocsin_common.database import Db
from tocsin_common.events.arrivals import AlarmTyped
from tocsin_common.events.incidents import AlarmSplit, IncidentEvent, IncidentOpened
from tocsin_common.model import Incident, alarm_key
from tocsin_common.reports import REPORT_SOURCE
from tocsin_console.model.batch import Rows

#: An alarm that is older than this when it arrives comes from a log, not from a caller.
REPLAYED_AFTER = timedelta(hours=1)
#: An alarm that arrives sooner bears the time of its sending, not that of a call being answered.
_SHORTEST_CALL = timedelta(seconds=2)
_SQUARES_PER_DEGREE = 20
_GUESSED_TIME = {"no-time", "doubtful-time"}


class FactRows:
    def __init__(self) -> None:
        facts = {"id": "text", "centre": "text", "raised_at": "timestamptz", "urgency": "int"}
        facts |= dict.fromkeys(("uncounted", "type", "area", "service"), "text")
        self._facts = Rows("incident_facts", facts, ["id"])
        opening = {"incident": "text", "alarm": "text", "at": "timestamptz", "origin": "text"}
        self._openings = Rows("openings", opening, ["incident"])
        self._untimed = Rows(
            "untimed_alarms", dict.fromkeys(("centre", "key", "flag"), "text"), ["centre", "key"]
        )

    def note_typing(self, centre: str, typed: AlarmTyped) -> None:
        for flag in typed.alarm.flags:
            if flag.code in _GUESSED_TIME:
                self._untimed.add(centre, typed.alarm.key, flag.code)

    def follow(self, centre: str, data: IncidentEvent) -> None:
        if isinstance(data, IncidentOpened) or (isinstance(data, AlarmSplit) and not data.restored):
            origin = _origin(data)
            start = data.alarm.received_at if origin == "instant" else data.alarm.at
            self._openings.add(data.incident.id, data.alarm.key, start, origin)
        for each in data.incidents:
            kind = each.keywords[0].replace("\0", "") if each.keywords else "untyped"
            groups = (_uncounted(each), kind, _area(each), (*each.services, "other")[0])
            self._facts.add(each.id, centre, each.raised_at, each.urgency, *groups)

    async def save(self, db: Db) -> None:
        for rows in (self._facts, self._openings, self._untimed):
            await rows.save(db)


def _origin(opening: IncidentOpened | AlarmSplit) -> str:
    alarm = opening.alarm
    if isinstance(opening, AlarmSplit):
        return "split"
    if opening.incident.transferred_from:
        return "transferred"
    if alarm.key == alarm_key(REPORT_SOURCE, alarm.id):
        return "imported"
    if alarm.received_at - alarm.at > REPLAYED_AFTER:
        return "replayed"
    return "call" if alarm.received_at - alarm.at >= _SHORTEST_CALL else "instant"


def _uncounted(incident: Incident) -> str | None:
    if incident.alarm_status != "actual":
        return "drill"
    return "merged" if incident.status == "merged" else None


def _area(incident: Incident) -> str:
    """Its postal code, or else the middle of a square of about 5 km."""
    if code := (incident.postal_code or "").strip().upper():
        return code
    if incident.lat is None or incident.lon is None:
        return "unknown"
    lat = round(incident.lat * _SQUARES_PER_DEGREE) / _SQUARES_PER_DEGREE
    lon = round(incident.lon * _SQUARES_PER_DEGREE) / _SQUARES_PER_DEGREE
    return f"near {lat:.2f}, {lon:.2f}"
