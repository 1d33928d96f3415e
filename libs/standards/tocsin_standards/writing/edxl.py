"""An incident as an OASIS EDXL-DE 1.0 distribution: its CAP alert, then each message in NIEM."""

from collections.abc import Iterable

from tocsin_standards.writing.cap import RESTRICTION, alert_of, circle_of, language_of, sender_of
from tocsin_standards.writing.dossier import Dossier, LoggedMessage
from tocsin_standards.writing.niem_messages import message_of
from tocsin_standards.writing.tree import Node, Tags, document
from tocsin_standards.writing.values import urn

_tag = Tags("urn:oasis:names:tc:emergency:EDXL:DE:1.0")


def write_edxl(dossier: Dossier) -> bytes:
    incident = dossier.incident
    # EDXL has no drafts. The alert inside keeps the exact status.
    status = "test" if incident.alarm_status == "draft" else incident.alarm_status
    return document(
        _tag(
            "EDXLDistribution",
            _tag("distributionID", incident.id),
            _tag("senderID", sender_of(dossier)),
            _tag("dateTimeSent", dossier.time(dossier.updated_at)),
            _tag("distributionStatus", status.capitalize()),
            _tag("distributionType", "Report"),
            _tag("combinedConfidentiality", RESTRICTION),
            _tag.path("language", language_of(dossier)),
            _values("senderRole", "role", ["dispatch"]),
            _values("recipientRole", "service", incident.services),
            _values("keyword", "keyword", incident.keywords),
            _tag.path("targetArea/circle", circle_of(dossier)),
            _tag(
                "contentObject",
                _tag("contentDescription", "The incident, as a CAP 1.2 alert"),
                _tag("incidentID", incident.id),
                _tag("incidentDescription", dossier.title),
                _embedded(alert_of(dossier.keeping(lambda _: False))),
            ),
            [_message(dossier, logged) for logged in dossier.messages],
        )
    )


def _message(dossier: Dossier, logged: LoggedMessage) -> Node:
    typing, structure = logged.typing, logged.typing.structure
    return _tag(
        "contentObject",
        _tag("contentDescription", "A message of the incident's log, in NIEM 6"),
        _values("contentKeyword", "message-type", [typing.type]),
        _tag("incidentID", dossier.incident.id),
        structure
        and [
            _values("originatorRole", "role", [structure.source]),
            _values("consumerRole", "role", [structure.target]),
            _tag("confidentiality", structure.access),
        ],
        _embedded(message_of(dossier, logged)),
    )


def _embedded(content: Node) -> Node:
    return _tag("xmlContent", _tag("embeddedXMLContent", content))


def _values(name: str, listed_in: str, values: Iterable[str]) -> Node | None:
    nodes = [_tag("value", value) for value in values]
    return _tag(name, _tag("valueListUrn", urn(listed_in)), nodes) if nodes else None
