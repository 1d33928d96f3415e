"""Rows from documents in the field's standards: CAP, EDXL-DE and EIDO."""

from collections.abc import Mapping

from lxml import etree

from tocsin_intake.reading.rows import Row, UnreadableError
from tocsin_standards.reading.documents import read_xml
from tocsin_standards.reading.eido import is_eido, read_eido
from tocsin_standards.reading.tree import DocumentError

__all__ = ["eido_fields", "is_eido", "rows_of_xml"]


def rows_of_xml(raw: bytes, language: str) -> list[Row]:
    """A row for each alert, in the given language where it has a choice. Raises UnreadableError."""
    try:
        found = read_xml(raw, language)
    except DocumentError as error:
        raise UnreadableError(str(error)) from None
    return [
        Row(number, raw if len(found) == 1 else etree.tostring(element, with_tail=False), fields)
        for number, (element, fields) in enumerate(found, 1)
    ]


def eido_fields(document: Mapping[str, object], language: str) -> dict[str, object]:
    """An EIDO is in one language only, so `language` has nothing to choose."""
    centre = {"centre": document["centre"]} if "centre" in document else {}
    return centre | read_eido(document)
