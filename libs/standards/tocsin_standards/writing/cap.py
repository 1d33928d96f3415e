"""An incident as an OASIS CAP 1.2 alert. It is for other agencies, and names no caller."""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime, tzinfo

from tocsin_common.alerts import Circle
from tocsin_common.geometry import Position, distance_m
from tocsin_standards.writing.dossier import Dossier
from tocsin_standards.writing.tree import Node, Tags, document
from tocsin_standards.writing.values import decimal, json_text, timestamp

RESTRICTION = "For emergency services only; not for the public"

NAMESPACE = "urn:oasis:names:tc:emergency:cap:1.2"
MEDIA_TYPE = "application/cap+xml"

_tag = Tags(NAMESPACE)
_CATEGORIES = {
    "fire": "Fire",
    "police": "Security",
    "medical": "Health",
    "traffic": "Transport",
    "other": "Other",
}
#: CAP's urgency and severity for each of ours.
_GRADES = {
    1: ("Future", "Minor"),
    2: ("Expected", "Minor"),
    3: ("Expected", "Moderate"),
    4: ("Immediate", "Severe"),
    5: ("Immediate", "Extreme"),
}
HEADLINE_LENGTH = 160


def write_cap(dossier: Dossier) -> bytes:
    return document(alert_of(dossier))


def alert_of(dossier: Dossier) -> Node:
    incident = dossier.incident
    return _tag(
        "alert",
        _tag("identifier", incident.id),
        _tag("sender", sender_of(dossier)),
        _tag("sent", cap_time(dossier, incident.raised_at)),
        _tag("status", incident.alarm_status.capitalize()),
        _tag("msgType", "Alert"),
        _tag("scope", "Restricted"),
        _tag("restriction", RESTRICTION),
        _tag("incidents", " ".join(filter(None, (incident.id, incident.merged_into)))),
        _info(dossier),
    )


def sender_of(dossier: Dossier) -> str:
    return f"tocsin@{dossier.centre.id}"


def language_of(dossier: Dossier) -> str | None:
    return language_tag(dossier.centre.language)


def language_tag(language: str) -> str | None:
    """The language, if it is spelt as a language tag."""
    language = language.replace("_", "-")
    return language if re.fullmatch("[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*", language) else None


def cap_time(dossier: Dossier, moment: datetime) -> str:
    return time_in(dossier.centre.time_zone, moment)


def time_in(zone: tzinfo, moment: datetime) -> str:
    """CAP has no fractions of a second, and spells UTC as -00:00."""
    return timestamp(moment.replace(microsecond=0), zone).replace("+00:00", "-00:00")


def circle_of(dossier: Dossier) -> str | None:
    position = dossier.incident.position
    return position and f"{decimal(position[0])},{decimal(position[1])} 0"


def _info(dossier: Dossier) -> Node:
    incident, end = dossier.incident, dossier.end
    urgency, severity = _GRADES[incident.urgency]
    headline = " ".join((dossier.text or "").split())
    return _tag(
        "info",
        _tag.path("language", language_of(dossier)),
        [_tag("category", _CATEGORIES[service]) for service in incident.services],
        _tag("event", dossier.title),
        _tag("urgency", "Past" if end else urgency),
        _tag("severity", severity),
        _tag("certainty", "Likely"),
        _tag("onset", cap_time(dossier, incident.raised_at)),
        _tag("expires", cap_time(dossier, end)) if end else None,
        _tag("senderName", dossier.centre_name),
        _tag.path("headline", headline[:HEADLINE_LENGTH]),
        _tag.path("description", dossier.text),
        [
            _tag("parameter", _tag("valueName", f"tocsin:{name}"), _tag("value", value))
            for name, value in _parameters(dossier)
            if value
        ],
        _area(dossier),
    )


def _parameters(dossier: Dossier) -> Iterator[tuple[str, str | None]]:
    incident = dossier.incident
    yield from dossier.stated().items()
    yield "incident_status", incident.status
    yield "merged_into", incident.merged_into
    for service, dispatcher in dossier.dispatchers.items():
        yield f"dispatcher:{service}", dispatcher
    for alarm in dossier.alarms[1:]:
        told = alarm.model_dump(include={"id", "source", "type", "text"})
        yield "alarm", json_text(told | {"at": dossier.time(alarm.at)})
    for logged in dossier.messages:
        yield "message", json_text(logged.as_json())


def _area(dossier: Dossier) -> Node | None:
    incident, circle = dossier.incident, circle_of(dossier)
    alerts = [alarm.alert for alarm in dossier.alarms if alarm.alert]
    rings = dict.fromkeys(ring for alert in alerts for ring in alert.polygons if len(ring) >= 3)
    circles = dict.fromkeys(each for alert in alerts for each in alert.circles if each.radius_m)
    if incident.place_correction:
        # A shape that lacks the corrected place is of the wrong one.
        at = incident.position
        rings = {ring: None for ring in rings if at and _boxes(ring, at)}
        circles = {c: None for c in circles if at and distance_m(c.centre, at) <= c.radius_m}
    if not (incident.address or incident.postal_code or circle or rings or circles):
        return None
    name = incident.address or incident.postal_code or "The incident's position"
    point = [Circle(centre=incident.position, radius_m=0)] if incident.position else []
    return area_of(name, rings, [*point, *circles])


def _boxes(ring: tuple[Position, ...], at: Position) -> bool:
    axes = zip(zip(*ring, strict=True), at, strict=True)
    return all(min(axis) <= degrees <= max(axis) for axis, degrees in axes)


def area_of(name: str, rings: Iterable[tuple[Position, ...]], circles: Iterable[Circle]) -> Node:
    def pairs(*points: Position) -> str:
        return " ".join(f"{decimal(lat)},{decimal(lon)}" for lat, lon in points)

    return _tag(
        "area",
        _tag("areaDesc", name),
        [_tag("polygon", pairs(*ring, *ring[: ring[0] != ring[-1]])) for ring in rings],
        [_tag("circle", f"{pairs(c.centre)} {decimal(c.radius_m / 1000 or 0)}") for c in circles],
    )
