"""The file that `tocsin learn` writes, which a person may have edited since."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, NonNegativeInt, ValidationError, model_validator

from tocsin_common.centre.explaining import explain
from tocsin_common.centre.faults import CentreFileError, Key
from tocsin_common.centre.parsing import parse
from tocsin_common.centre.section import Section, SideFile
from tocsin_common.centre.text import read_text
from tocsin_common.model import ServiceName, Urgency

_PIECE = re.compile(r"[^\W_]+|[<>]")
_MOST_FAULTS = 10


def type_key(wording: str) -> str:
    """Case, accents and punctuation do not count, nor leading zeros, which spreadsheets drop."""
    if not wording.isascii():
        letters = unicodedata.normalize("NFKD", wording)
        wording = "".join(each for each in letters if not unicodedata.combining(each))
    key = " ".join(_PIECE.findall(wording.casefold()))
    return key.lstrip("0 ") or key[:1]


def _as_list(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


class Lesson(Section):
    """What such calls get. The counts are evidence, and decide nothing."""

    urgency: Urgency | None = None
    services: Annotated[tuple[ServiceName, ...], BeforeValidator(_as_list)] = ()
    calls: dict[str, NonNegativeInt] = Field({}, description="By the log's priority.")
    sent: dict[ServiceName, NonNegativeInt] = Field({}, description="Calls by service.")
    note: str = ""


class LearnedType(Lesson):
    codes: Annotated[tuple[str, ...], BeforeValidator(_as_list)] = ()


class LearnedWord(Lesson):
    weight: float = Field(4, ge=0, description="Its say among the words of one alarm.")


class Learned(Section):
    priorities: dict[str, Urgency] = Field({}, description="How the log's priorities were read.")
    types: dict[str, LearnedType] = {}
    words: dict[str, LearnedWord] = {}


def read_learned(path: Path) -> Learned:
    """Raises CentreFileError, with the line of each fault."""
    data, source, faults = parse(path, read_text(path))
    if not isinstance(data, dict):
        raise CentreFileError([source.fault((), "this is not a file from `tocsin learn`")])
    try:
        learned = Learned.model_validate(data)
    except ValidationError as error:
        faults += (source.fault(*each) for each in explain(error, data, Learned).items())
    else:
        faults += (source.fault(*each) for each in _clashes(learned))
    if faults:
        raise CentreFileError(faults[:_MOST_FAULTS])
    return learned


def _clashes(learned: Learned) -> Iterator[tuple[Key, str]]:
    for table, names in (("types", learned.types), ("words", learned.words)):
        first: dict[str, str] = {}
        for name in names:
            if not (key := type_key(name)):
                yield (table, name), "write at least one letter or digit"
            elif first.setdefault(key, name) != name:
                yield (table, name), f"it reads the same as {first[key]!r}; keep only one"


class LearnedFile(Section):
    """It is read with the centre file, so a later edit cannot upset a running service."""

    file: SideFile

    @cached_property
    def content(self) -> Learned:
        return read_learned(self.file)

    @model_validator(mode="after")
    def _reads(self) -> Self:
        _ = self.content
        return self


def _as_tables(value: object) -> object:
    given = value if isinstance(value, list | tuple) else [value]
    return [{"file": each} if isinstance(each, str | Path) else each for each in given]


#: A path, or several. Where they have the same entry, the later file's holds.
LearnedFiles = Annotated[tuple[LearnedFile, ...], BeforeValidator(_as_tables)]
