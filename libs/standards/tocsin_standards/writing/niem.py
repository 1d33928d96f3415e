"""An incident in NIEM 6: the whole record, with its callers."""

from datetime import datetime

from tocsin_common.model import Alarm, Caller, Placed
from tocsin_standards.writing.dossier import Dossier
from tocsin_standards.writing.niem_messages import cast_in_niem, message_of, tag
from tocsin_standards.writing.tree import Node, document
from tocsin_standards.writing.values import decimal

_ID = "nc:ActivityIdentification/nc:IdentificationID"


def write_niem(dossier: Dossier) -> bytes:
    sent = tag.path("em:MessageHeader/em:MessageSentDateTime", dossier.time(dossier.updated_at))
    category = tag("em:EMMessageCategoryCode", "Incident")
    return document(tag("em:EMMessage", sent, category, _incident(dossier)))


def _incident(dossier: Dossier) -> Node:
    incident = dossier.incident
    return tag(
        "em:EmergencyIncident",
        {"structures:uri": dossier.own_urn()},
        tag.path(_ID, incident.id),
        tag("nc:ActivityCategoryText", dossier.title),
        _date(dossier, "nc:ActivityDate", incident.raised_at),
        tag.path("nc:ActivityDescriptionText", dossier.text),
        _location(incident),
        tag(
            "nc:ActivityStatus",
            tag("nc:StatusText", incident.status),
            _date(dossier, "nc:StatusDate", dossier.end),
        ),
        tag.path("em:IncidentSummaryText", incident.summary),
        _date(dossier, "em:IncidentUpdateDate", dossier.updated_at),
        tag.path(f"em:ParentIncident/{_ID}", incident.merged_into),
        [tag.path(f"em:ChildIncident/{_ID}", id) for id in dossier.absorbed],
        tag.path(f"em:RelatedIncident/{_ID}", incident.possible_duplicate_of),
        tag(
            "em:Owner",
            tag.path("nc:OrganizationIdentification/nc:IdentificationID", dossier.centre.id),
            tag("nc:OrganizationName", dossier.centre_name),
        ),
        [_call(dossier, alarm) for alarm in dossier.alarms],
        tag(
            "tocsin:EmergencyIncidentAugmentation",
            tag("tocsin:AlarmStatusCode", incident.alarm_status),
            tag("tocsin:UrgencyValue", str(incident.urgency)),
            [tag("tocsin:ServiceCode", service) for service in incident.services],
            [tag("tocsin:KeywordText", keyword) for keyword in incident.keywords],
            [
                tag(
                    "tocsin:Assignment",
                    tag("tocsin:ServiceCode", service),
                    tag("tocsin:DispatcherID", dispatcher),
                )
                for service, dispatcher in dossier.dispatchers.items()
            ],
            cast_in_niem(dossier, dossier.cast),
            [message_of(dossier, logged) for logged in dossier.messages],
        ),
    )


def _call(dossier: Dossier, alarm: Alarm) -> Node:
    return tag(
        "j:ServiceCall",
        tag.path(_ID, alarm.id),
        tag.path("nc:ActivityCategoryText", alarm.type),
        _date(dossier, "nc:ActivityDate", alarm.at),
        tag.path("nc:ActivityDescriptionText", alarm.text),
        _location(alarm),
        tag("j:ServiceCallMechanismText", alarm.source),
        alarm.caller and _caller(alarm.caller),
    )


def _caller(caller: Caller) -> Node:
    return tag(
        "j:ServiceCallOriginator",
        tag.path("nc:PersonAgeDescriptionText", None if caller.age is None else str(caller.age)),
        tag.path("nc:PersonName/nc:PersonFullName", caller.name),
        tag.path("nc:PersonResidenceAddress/nc:AddressFullText", caller.address),
        tag.path("nc:PersonSexText", caller.sex),
        tag.path(
            "nc:PersonContactInformation/nc:ContactTelephoneNumber"
            "/nc:FullTelephoneNumber/nc:TelephoneNumberFullID",
            caller.phone,
        ),
    )


def _date(dossier: Dossier, name: str, moment: datetime | None) -> Node | None:
    return tag.path(f"{name}/nc:DateTime", dossier.time(moment) if moment else None)


def _location(place: Placed) -> Node | None:
    parts = []
    if place.address or place.postal_code:
        street = tag.path("nc:AddressFullText", place.address)
        parts.append(tag("nc:Address", street, tag.path("nc:AddressPostalCode", place.postal_code)))
    if place.position:
        # A validator need only take 18 digits of a decimal.
        lat, lon = (decimal(round(degrees, 15)) for degrees in place.position)
        parts.append(
            tag(
                "nc:Location2DGeospatialCoordinate",
                tag.path("nc:GeographicCoordinateLatitude/nc:LatitudeDegreeValue", lat),
                tag.path("nc:GeographicCoordinateLongitude/nc:LongitudeDegreeValue", lon),
            )
        )
    return tag("nc:ActivityLocation", parts) if parts else None
