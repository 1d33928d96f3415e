"""`tocsin locate`: finds places, one a line, as intake would. It needs no stack."""

from collections.abc import Iterator
from typing import Annotated

import typer

from tocsin_cli.inputs import FileName, Reading, opened
from tocsin_cli.maps import ready_map
from tocsin_cli.output import CentreFile, JsonFlag, print_rows, say
from tocsin_common.centre import Centre
from tocsin_intake.reading.files import Options, text_of
from tocsin_intake.reading.rows import UnreadableError
from tocsin_map.areas import areas_at
from tocsin_map.finding import finder_of

_COLUMNS = ("text", "lat", "lon", "address", "areas", "why", "candidates")


def locate(
    file: FileName,
    centre: CentreFile = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="Such as cp1250.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Find places, one a line: addresses, corners, landmarks or a caller's words."""
    own = Reading(centre=centre).load_centre()
    with opened(file) as given:
        text = text_of(given.file, Options(note=say, encoding=encoding, region=own.region))
        if text.startswith(("PK\x03\x04", "%PDF", "\x1f")) or text[:4096].count("\0") > 20:
            raise UnreadableError("it is not plain text; save it as text, one place a line")
    ready_map(own)
    lines = text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n").split("\n")
    print_rows(_rows(lines if text else [], own, as_json), _COLUMNS, as_json, "It has no line.")


def _rows(lines: list[str], centre: Centre, as_json: bool) -> Iterator[dict[str, object]]:
    finder, placed = finder_of(centre), 0
    for line in lines:
        found = finder.locate(line)
        placed += found.position is not None
        lat, lon = found.position or (None, None)
        unsure = [] if found.position else [each.address for each in found.candidates]
        yield {
            "text": line,
            "lat": lat,
            "lon": lon,
            "address": found.address,
            "areas": list(areas_at(centre, found.position)) if found.position else [],
            "why": found.why,
            "candidates": [each.model_dump() for each in found.candidates] if as_json else unsure,
        }
    if lines:
        say(f"Placed {placed:,} of {len(lines):,}.")
