"""Reads a CSV file as columns of text."""

import csv
import re
from collections import Counter
from io import StringIO
from itertools import islice
from pathlib import Path

from tocsin_common.centre.text import encoding_of
from tocsin_map.importing.report import BadFileError, Reading

_LOOKED_AT = 40


def read_delimited(
    path: Path, encoding: str | None, reading: Reading
) -> tuple[dict[str, list[str]], int]:
    """The cells under each heading, and the number of rows."""
    csv.field_size_limit(2**30)  # An area's outline is one cell.
    text = _text(path.read_bytes(), encoding, reading)
    start, delimiter, headings = _find_headings(text)
    rows = csv.reader(StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    columns: list[list[str]] = [[] for _ in headings]
    width, ragged = len(headings), []
    try:
        for cells in islice(rows, start + 1, None):
            if not "".join(cells).strip() or cells == headings:
                continue
            if "".join(cells[width:]).strip():
                ragged.append(rows.line_num)
                cells = []
            for column, cell in zip(columns, cells + [""] * (width - len(cells)), strict=False):
                column.append(cell)
    except csv.Error as error:
        raise BadFileError(f"line {rows.line_num}: {error}; look for a stray quote") from None
    if ragged:
        reading.warnings.append(
            f"line {ragged[0]} and {len(ragged) - 1:,} more have more cells than headings, and are "
            "left out; quote cells that hold the delimiter"
        )
    named: dict[str, list[str]] = {}
    for heading, column in zip(map(str.strip, headings), columns, strict=True):
        if heading in named and heading:
            reading.warnings.append(f"two columns are headed {heading!r}; the first was read")
        named.setdefault(heading, column)
    return named, len(columns[0])


def _text(raw: bytes, encoding: str | None, reading: Reading) -> str:
    try:
        text = raw.decode(encoding or encoding_of(raw))
    except LookupError:
        raise BadFileError(f"{encoding!r} is no encoding; give one such as cp1252") from None
    except UnicodeDecodeError as error:
        if encoding:
            raise BadFileError(f"byte {error.start} is not {encoding}") from None
        reading.warnings.append("it is not UTF-8, and was read as cp1252; else give `encoding`")
        text = raw.decode("cp1252", "replace")
    if "\0" in text:
        raise BadFileError("it is not text; save it as CSV")
    return re.sub(r"\r\n?", "\n", text).lstrip("\ufeff").removesuffix("\x1a")


def _find_headings(text: str) -> tuple[int, str, list[str]]:
    """The row of headings is the first as wide as most rows, which passes over titles."""
    choices = []
    for delimiter in "\t|;,":
        reader = csv.reader(StringIO(text[:2_000_000]), delimiter=delimiter, skipinitialspace=True)
        rows = list(islice(reader, _LOOKED_AT))
        widths = Counter(len(row) for row in rows if len(row) > 1)
        for index, row in enumerate(rows):
            filled = [cell for cell in row if cell.strip()]
            is_wide = widths and len(row) >= widths.most_common(1)[0][0] - 1
            is_words = all(re.search(r"[^\W\d]", cell) for cell in filled[:3])
            if is_wide and len(filled) > max(1, len(row) / 2) and is_words:
                choices.append((-index, len(filled), delimiter, row))
                break
    if not choices:
        raise BadFileError("it has no row of headings; name each column in its first line")
    index, _, delimiter, headings = max(choices)
    return -index, delimiter, headings
