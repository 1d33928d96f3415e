"""A NENA Emergency Incident Data Object. Each one is the whole state of its sender's incident."""

import json
import re
from collections.abc import Mapping, Sequence

from tocsin_standards.reading.areas import Area
from tocsin_standards.reading.fields import (
    Fields,
    comma_list,
    digest,
    filled,
    flag,
    id_of,
    key_of,
    sent_at,
    source_of,
    stated,
)
from tocsin_standards.reading.tree import DocumentError, Element, parse, text, within

#: Where the incident is comes before where the caller is, and that before the cell tower.
_LOCATION_RANKS = {"caller": 1, "routinglocation": 2}
_PHONE = re.compile(r"(?:tel|sips?):(\+?[\d().-]+)(?:[@;]|$)")


def is_eido(document: object) -> bool:
    marks = ("eidoversion", "issuingelementidentification", "incidentcomponent")
    return isinstance(document, Mapping) and any(str(name).lower() in marks for name in document)


def read_eido(document: Mapping[str, object]) -> Fields:
    """Its id is the incident's with the time of this version, so that a later one is no repeat."""
    (eido,) = _objects(dict(document))
    incident = next(iter(_objects(eido.get("incidentcomponent"))), {})
    calls = _objects(eido.get("callcomponent"))
    sender, tracking = _word(eido, "issuingelementidentification"), _word(eido, "$id")
    updated = _word(eido, "lastupdatetimestamp")
    version = updated or digest(json.dumps(document, default=str))
    flags: list[Fields] = []
    area = Area(flags)
    place = _place(eido, incident, area)
    kinds = ("incidenttypeinternaltext", "incidenttypecommonregistrytext")
    type = _word(incident, *kinds, "incidenttypeinternalcode")
    notes = (_word(each, "notesactioncomments") for each in _objects(eido.get("notescomponent")))
    said = "\n".join(dict.fromkeys(filter(None, notes)))
    if not (type or said):
        kind = _word(calls[0], "localcalltype", "standardprimarycalltype") if calls else None
        said = f"{kind or 'incident'} {'call ' * bool(calls)}passed on by {sender or 'EIDO'}"
        flags.append(flag("no-details", "the EIDO has no incident type and no notes"))
    states = [each.lower() for each in _words(incident.get("incidentstatuscommonregistrytext"))]
    parameters = {name: value for name in eido if (value := _word(eido, name))}
    alert = {
        "kind": "cancel" if any(each.endswith("cancelled") for each in states) else "alert",
        "sender": sender,
        "expires": parameters.get("tocsin:expires"),
        "series": tracking and key_of("eido", tracking),
        "keywords": comma_list(parameters.get("tocsin:keywords", "")),
    }
    fields = {
        "id": id_of(f"{tracking}@{version}" if tracking else version),
        "source": source_of(sender),
        "at": sent_at(updated or _word(calls[0] if calls else {}, "callstarttimestamp")),
        "status": parameters.get("tocsin:status"),
        "type": type,
        "text": said,
        "caller": _caller(eido),
        "attachments": [
            filled({"uri": uri, "mime_type": _word(each, "contenttype")})
            | filled({"description": _word(each, "label")})
            for each in _objects(eido.get("mediacomponent"))
            if (uri := _word(each, "uri"))
        ],
        "alert": filled(alert) | area.shapes(),
        "flags": flags,
    }
    return filled(fields) | place | stated(parameters)


def _objects(value: object) -> list[Fields]:
    """One object or a list of them, with their names in lower case."""
    members = value if isinstance(value, list) else [value]
    return [{str(k).lower(): v for k, v in m.items()} for m in members if isinstance(m, dict)]


def _words(value: object) -> list[str]:
    members = value if isinstance(value, list) else [value]
    return [word for m in members if isinstance(m, str | int) and (word := str(m).strip())]


def _word(parent: Fields, *names: str) -> str | None:
    return next((word for name in names for word in _words(parent.get(name))), None)


def _place(eido: Fields, incident: Fields, area: Area) -> Fields:
    """From the best location that is given by value. Units have locations too, which are left."""
    own = _cited([incident], "locationreference")
    units = _objects(eido.get("emergencyresourcecomponent"))
    theirs = _cited(units, "unitlocationreference") - own

    def kind(location: Fields) -> str:
        return (_word(location, "locationtypedescriptionregistrytext") or "").lower()

    for location in sorted(
        (
            each
            for each in _objects(eido.get("locationcomponent"))
            if _word(each, "$id") not in theirs
        ),
        key=lambda each: (_word(each, "$id") not in own, _LOCATION_RANKS.get(kind(each), 0)),
    ):
        place = filled({"address": _word(location, "locationdescriptiontext")})
        if written := _word(location, "locationbyvalue"):
            try:
                presence = parse(written)
            except DocumentError as error:
                area.flags.append(flag("bad-area", f"a location was left out: {error}"))
            else:
                area.add_gml(presence)
                place |= _civic(presence) | area.position()
        if place:
            if kind(location) == "routinglocation":
                detail = "the place is the one that routed the call, and may be a cell tower's"
                area.flags.append(flag("rough-position", detail))
            return place
    return {}


def _cited(parents: Sequence[Fields], name: str) -> set[str]:
    references = (each for parent in parents for each in _objects(parent.get(name)))
    return {word for each in references if (word := _word(each, "$ref"))}


def _civic(presence: Element) -> Fields:
    civic = next(within(presence, "civicaddress"), None)
    if civic is None:
        return {}
    parts = [text(civic, name) for name in ("hno", "hns", "prd", "stp", "rd", "sts", "pod")]
    address = " ".join(filter(None, parts)) or text(civic, "lmk", "loc", "nam")
    return filled({"address": address, "postal_code": text(civic, "pc")})


def _caller(eido: Fields) -> Fields:
    callbacks = _objects(eido.get("callbackcomponent"))
    uris = (uri for each in callbacks for uri in _words(each.get("callbackinformationuri")))
    names = (
        _word(name, "personfullname", "nc:personfullname")
        or next((_word(each, "value") for each in _objects(name.get("personfullname"))), None)
        for person in _objects(eido.get("personcomponent"))
        if "caller" in map(str.lower, _words(person.get("personincidentroleregistrytext")))
        for details in _objects(person.get("ncpersoncomponent"))
        for key in ("name", "personname", "nc:personname")
        for name in _objects(details.get(key))
    )
    phones = (match[1] for uri in uris if (match := _PHONE.match(uri)))
    return filled({"phone": next(phones, None), "name": next(filter(None, names), None)})
