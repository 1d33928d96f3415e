"""`tocsin classify`: types log lines, or the comments of incident reports. It needs no stack."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, get_args

import typer
from pydantic import ValidationError

from tocsin_cli.inputs import FileName, Reading, opened
from tocsin_cli.output import WRONG_USAGE, CentreFile, JsonFlag, fail, print_rows, say
from tocsin_common.centre import Centre, CentreFileError
from tocsin_common.centre.explaining import explain
from tocsin_common.centre.parsing import parse
from tocsin_common.centre.text import read_text
from tocsin_common.centre.vocabulary import MessageWords, Vocabulary
from tocsin_common.clock import wall_clock
from tocsin_common.model import Message
from tocsin_intake.reading.files import Options, text_of
from tocsin_intake.reading.reports.report import comments_of
from tocsin_intake.reading.reports.sections import is_report, reports_in
from tocsin_intake.reading.rows import UnreadableError
from tocsin_language import Language
from tocsin_language.packs import combine

_PACKS = get_args(get_args(Vocabulary.model_fields["packs"].annotation)[0])
_CHOICES = f"{', '.join(_PACKS)}, or the path of a YAML vocabulary"
_NOT_TEXT = ("PK\x03\x04", "%PDF", "\x1f")


def classify(
    file: FileName,
    vocabulary: Annotated[
        list[str] | None,
        typer.Option(metavar="PACK", help=f"Adds {_CHOICES}.", show_default=False),
    ] = None,
    centre: CentreFile = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="Such as cp1250.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Type log lines, one a line, or the comments of a whole incident report."""
    try:
        own = Reading(centre=centre).load_centre()
        for name in vocabulary or ():
            own = own.model_copy(update={"vocabulary": _extended(own.vocabulary, name)})
    except CentreFileError as error:
        fail(str(error), WRONG_USAGE)
    options = Options(note=say, encoding=encoding, region=own.region, zone=own.time_zone)
    with opened(file) as given:
        text = text_of(given.file, options)
        if text.startswith(_NOT_TEXT) or text[:4096].count("\0") > 20:
            raise UnreadableError("it is not plain text; save it as text, one message a line")
    rows = _typed(_messages(text, options), own)
    if not as_json:
        rows = (row | {"notes": ["doubtful"] if row["doubtful"] else []} for row in rows)
    columns = ("type", "kind", "criticality", "text", "why", "notes")
    print_rows(rows, columns, as_json, "It has no line to type.")


def _messages(text: str, options: Options) -> Iterator[tuple[dict[str, object], Message]]:
    """Each with its place in the file."""
    if is_report(text[: 2**16]):
        for report in reports_in(text):
            for line in report.strays:
                say(f"{line!r} fits no part of a report, and is not typed", "yellow")
            for comment in comments_of(report, options):
                place = {"report": report.number, "sender": comment.sender}
                yield {**place}, Message(id="", incident="", **comment.model_dump())
        return
    now = wall_clock()
    for number, line in enumerate(re.split(r"\r\n|[\r\n\x85\u2028]", text), 1):
        if words := line.strip().strip("\x1a"):
            yield {"line": number}, Message(id="", incident="", at=now, text=words)


def _typed(
    messages: Iterator[tuple[dict[str, object], Message]], centre: Centre
) -> Iterator[dict[str, object]]:
    language = Language(centre)
    for place, message in messages:
        typing = language.type_message(message)
        structure = typing.structure or language.structure(message, typing)
        doubtful = any(flag.code == "doubtful" for flag in typing.flags)
        told = typing.model_dump(exclude={"structure"}) | structure.model_dump()
        yield {"text": message.text, **told, "doubtful": doubtful, **place}


def _extended(vocabulary: Vocabulary, name: str) -> Vocabulary:
    """Raises CentreFileError."""
    if name in _PACKS:
        added = Vocabulary.model_validate({"packs": [name]})
    elif Path(name).is_file():
        added = _read_vocabulary(Path(name))
    else:
        fail(f"there is no vocabulary {name!r}; choose from {_CHOICES}", WRONG_USAGE)
    packs = tuple(dict.fromkeys(vocabulary.packs + added.packs))
    messages = combine([vocabulary.messages, added.messages])
    return vocabulary.model_copy(update={"packs": packs, "messages": messages})


def _read_vocabulary(path: Path) -> Vocabulary:
    """A file with a `vocabulary` section, that section alone, or only its `messages`."""
    data, source, faults = parse(path, read_text(path))
    if not isinstance(data, dict):
        raise CentreFileError([source.fault((), "this is no vocabulary; begin with `messages:`")])
    above = ("vocabulary",) if "vocabulary" in data else ()
    model = MessageWords if data.keys() & MessageWords.model_fields and not above else Vocabulary
    section = (data["vocabulary"] or {}) if above else data
    try:
        found = model.model_validate(section)
    except ValidationError as error:
        explained = explain(error, section, model)
        faults += (source.fault((*above, *key), why) for key, why in explained.items())
    if faults:
        raise CentreFileError(faults)
    return found if isinstance(found, Vocabulary) else Vocabulary(messages=found)
