"""An EDXL-DE message, of version 1.0 or 2.0."""

from collections.abc import Sequence

from tocsin_standards.reading import cap
from tocsin_standards.reading.areas import Area
from tocsin_standards.reading.fields import (
    Fields,
    expiry,
    filled,
    flag,
    id_of,
    key_of,
    sent_at,
    source_of,
)
from tocsin_standards.reading.tree import Element, children, content, text, texts, within

_KINDS = ("update", "cancel", "ack", "error")


def read_distribution(envelope: Element, alerts: Sequence[Element], language: str) -> list[Fields]:
    """An alarm for each of its alerts. With none, one from what the envelope says, if anything."""
    area = Area([])
    for target in within(envelope, "targetarea"):
        area.add_cap(target)
        area.add_gml(target)
    alarms = [cap.read_alert(alert, language, area) for alert in alerts] or _bare(envelope, area)
    status, id = _choice(envelope, "distributionstatus"), text(envelope, "distributionid")
    for number, fields in enumerate(alarms):
        if status and fields.get("status", "actual") == "actual":
            fields["status"] = status
        if id and alerts:
            fields["alert"]["envelope"] = key_of(text(envelope, "senderid"), id)
        if number == 0 and (files := _attachments(envelope)):
            fields["attachments"] = cap.once([*fields.get("attachments", ()), *files])
    return alarms


def _bare(envelope: Element, area: Area) -> list[Fields]:
    sender, sent = text(envelope, "senderid"), text(envelope, "datetimesent")
    kind = _choice(envelope, "distributiontype", "distributionkind")
    keywords = [word for each in within(envelope, "keyword") for word in texts(each, "value")]
    words = map(content, within(envelope, "incidentdescription", "contentdescription"))
    said = "\n".join(dict.fromkeys(filter(None, words)))
    cited = [content(each).split(",") for each in within(envelope, "distributionreference")]
    references = [key_of(each[1], each[0]) for each in cited if len(each) > 1]
    if not (said or keywords or references):
        return []
    flags = [*area.flags, flag("no-details", "the EDXL-DE message holds no readable CAP alert")]
    alert = {
        "kind": kind if kind in _KINDS else "alert",
        "sender": sender,
        "references": references,
        "expires": expiry([text(envelope, "datetimeexpires")], sent, flags),
    }
    fields = {
        "id": id_of(text(envelope, "distributionid") or ""),
        "source": source_of(sender),
        "at": sent_at(sent),
        "type": ", ".join(keywords),
        "text": said or f"EDXL-DE {kind} from {sender}",
        "alert": filled(alert) | area.shapes(),
        "flags": flags,
    }
    return [filled(fields) | area.position()]


def _choice(envelope: Element, *names: str) -> str:
    """Version 1.0 gives the word itself; 2.0 wraps it with the list that it comes from."""
    words = (content(next(within(each, "value"), each)) for each in children(envelope, *names))
    return next(words, "").lower()


def _attachments(envelope: Element) -> list[Fields]:
    return [
        cap.attachment_of(file, next(map(content, within(each, "contentdescription")), None))
        for each in within(envelope, "contentobject")
        for file in children(each, "nonxmlcontent", "othercontent")
    ]
