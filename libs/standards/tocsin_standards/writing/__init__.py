"""Writes an incident's dossier in the field's standards. No writer does any I/O."""

from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple

from tocsin_standards.writing.cap import write_cap
from tocsin_standards.writing.dossier import Dossier, LoggedMessage
from tocsin_standards.writing.edxl import write_edxl
from tocsin_standards.writing.eido import write_eido
from tocsin_standards.writing.niem import write_niem
from tocsin_standards.writing.ucore import write_ucore

__all__ = ["WRITERS", "Dossier", "Format", "LoggedMessage", "Writer"]


class Format(StrEnum):
    CAP = "cap"
    EDXL = "edxl"
    NIEM = "niem"
    UCORE = "ucore"
    EIDO = "eido"


class Writer(NamedTuple):
    #: Gives the document in UTF-8.
    write: Callable[[Dossier], bytes]
    media_type: str


WRITERS = {
    Format.CAP: Writer(write_cap, "application/cap+xml"),
    Format.EDXL: Writer(write_edxl, "application/xml"),
    Format.NIEM: Writer(write_niem, "application/xml"),
    Format.UCORE: Writer(write_ucore, "application/xml"),
    Format.EIDO: Writer(write_eido, "application/emergency.eido+json"),
}
