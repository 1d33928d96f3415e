"""A CAP alert, of version 1.0 to 1.2, or a feed's entry that carries CAP fields."""

import re
from collections.abc import Iterable, Sequence
from typing import get_args

from tocsin_common.alerts import AlertKind
from tocsin_standards.reading.areas import Area
from tocsin_standards.reading.fields import (
    Fields,
    comma_list,
    digest,
    expiry,
    filled,
    flag,
    id_of,
    key_of,
    sent_at,
    source_of,
    stated,
)
from tocsin_standards.reading.tree import Element, children, content, pairs, text, texts

_SEVERITIES = {"extreme": 5, "severe": 4, "moderate": 3, "minor": 2}
_DELAYS = {"expected": 1, "future": 2, "past": 3}
_REFERENCE = re.compile(r"([^,]+),([^,]+),\s*(?:\d{4}-\S+|\S*)\s*")


def read_alert(alert: Element, language: str, area: Area | None = None) -> Fields:
    """`area` stands in if the alert has no shape of its own."""
    sender, infos = text(alert, "sender"), children(alert, "info")
    areas = [each for info in infos for each in children(info, "area")]
    fields = _read(alert, infos, language, sender, text(alert, "sent"), areas)
    if area and "lat" not in fields:
        fields |= area.position()
        fields["alert"] = area.shapes() | fields["alert"]
    return fields | filled({"id": id_of(text(alert, "identifier") or "")})


def read_entry(entry: Element, publisher: str | None, language: str) -> Fields:
    """An index gives the fields of the alert, of its info and of its area side by side."""
    sent = text(entry, "sent", "updated", "published", "pubdate", "effective")
    fields = _read(entry, [entry], language, text(entry, "sender") or publisher, sent, [entry])
    return fields | filled({"id": id_of(text(entry, "identifier", "id", "guid", "link") or "")})


def urgency_of(info: Element) -> int | None:
    """The severity, lowered by how far off the event is. None leaves it to the classifier."""
    level = _SEVERITIES.get((text(info, "severity") or "").lower())
    return level and max(1, level - _DELAYS.get((text(info, "urgency") or "").lower(), 0))


def kind_of(word: str | None, flags: list[Fields]) -> str:
    kind = (word or "alert").lower()
    if kind in get_args(AlertKind):
        return kind
    flags.append(flag("bad-field", f"the message type {kind[:50]!r} is taken as an alert"))
    return "alert"


def attachment_of(resource: Element, description: str | None) -> Fields:
    """Of a CAP resource or EDXL-DE content. Embedded content wins over a link to it."""
    mime_type, size = text(resource, "mimetype"), text(resource, "size") or ""
    uri = text(resource, "uri")
    if data := text(resource, "derefuri", "contentdata"):
        media = re.match(r"[\w.+-]+/[\w.+-]+", mime_type or "")
        uri = f"data:{media[0] if media else 'application/octet-stream'};base64,"
        uri += "".join(data.split())
    in_bytes = int(size) if size.isdecimal() and len(size) < 16 else None
    return filled(
        {"uri": uri, "mime_type": mime_type, "description": description, "size": in_bytes}
    )


def once(attachments: Iterable[Fields]) -> list[Fields]:
    """Each language's info may embed the same recording."""
    kept: dict[object, Fields] = {}
    for each in filter(None, attachments):
        kept.setdefault(each.get("uri") or each.get("description"), each)
    return list(kept.values())


def _read(
    head: Element,
    infos: Sequence[Element],
    language: str,
    sender: str | None,
    sent: str | None,
    areas: Sequence[Element],
) -> Fields:
    flags: list[Fields] = []
    kind = kind_of(text(head, "msgtype"), flags)
    spoken = _in_language(infos, language)
    lead = spoken[0] if spoken else head.makeelement("info")
    area = Area(flags)
    for each in areas:
        area.add_cap(each)
    parameters = dict(pairs(lead, "parameter"))
    references = _references(" ".join(texts(head, "references")), sender)
    if own := parameters.get("tocsin:source"):
        # The alarms that it refers to are likely to have stated that source too.
        references += [(own, identifier) for _, identifier in references]
    named = [each for info in spoken for each in children(info, "area") or [info]]
    words = [text(info, "description", "summary", "headline", "title") for info in spoken]
    said = "\n\n".join(dict.fromkeys(filter(None, words))) or text(head, "note")
    event = None if said and parameters.get("tocsin:untyped") == "true" else text(lead, "event")
    if not (said or event):
        said = f"CAP {kind} from {sender or 'an unnamed sender'}"
        flags += [flag("no-details", "it says nothing of the event")] * (kind == "alert")
    alert = {
        "kind": kind,
        "sender": sender,
        "references": list(dict.fromkeys(key_of(*each) for each in references)),
        "expires": expiry([text(info, "expires") for info in spoken], sent, flags),
        "language": text(lead, "language"),
        "areas": list(dict.fromkeys(name for each in named for name in texts(each, "areadesc"))),
        "headline": text(lead, "headline", "title"),
        "categories": texts(lead, "category"),
        "keywords": comma_list(parameters.get("tocsin:keywords", "")),
    }
    alert |= {
        name: text(lead, name) for name in ("instruction", "severity", "urgency", "certainty")
    }
    fields = {
        "id": None if text(head, "identifier") else digest(content(head)),
        "source": source_of(sender),
        "at": sent_at(sent),
        "status": (text(head, "status") or "").lower(),
        "type": event,
        "text": said,
        "urgency": urgency_of(lead),
        "attachments": once(
            attachment_of(each, text(each, "resourcedesc"))
            for info in (*spoken, *infos)
            for each in children(info, "resource")
        ),
        "alert": filled(alert) | area.shapes(),
        "flags": flags,
    }
    return filled(fields) | area.position() | stated(parameters)


def _in_language(infos: Sequence[Element], language: str) -> list[Element]:
    """The infos in the centre's language, else in English, else in the first; most urgent first."""
    tags = [_tongue(text(info, "language") or "en") for info in infos]
    chosen = next((tag for tag in (_tongue(language), "en", *tags) if tag in tags), None)
    spoken = [info for info, tag in zip(infos, tags, strict=True) if tag == chosen]
    return sorted(spoken, key=lambda info: -(urgency_of(info) or 0))


def _tongue(tag: str) -> str:
    return re.split("[-_]", tag.lower())[0]


def _references(written: str, sender: str | None) -> list[tuple[str | None, str]]:
    """`sender,identifier,sent`; or CAP 1.0's `identifier/sender`; or a bare identifier."""
    found: list[tuple[str | None, str]] = []
    position = 0
    while match := _REFERENCE.match(written, position):
        found.append((match[1], match[2]))
        position = match.end() + written.startswith(",", match.end())
    for word in written[position:].split():
        if "," in word:
            found.append((word.split(",")[0], word.split(",")[1]))
        elif "/" in word and "://" not in word:
            found.append((word.rpartition("/")[2], word.rpartition("/")[0]))
        else:
            found.append((sender, word))
    return found
