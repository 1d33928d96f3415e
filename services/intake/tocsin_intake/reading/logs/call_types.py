"""Tables that give the meaning of an agency's coded call types."""

import re
from collections.abc import Sequence
from itertools import islice
from pathlib import Path

from tocsin_intake.reading.logs.columns import look_coded, mostly
from tocsin_intake.reading.logs.delimited import delimiter_of, records_of
from tocsin_intake.reading.logs.encodings import encoding_of, lines_of
from tocsin_intake.reading.logs.workbooks import sheet_records
from tocsin_intake.reading.options import Options
from tocsin_intake.reading.rows import UnreadableError

_LARGEST_SIBLING = 2**19
_MEANING = re.compile("desc|mean|text|name|label|title|literal", re.IGNORECASE)


def code_of(value: object) -> str:
    """A spreadsheet drops leading zeros, so they do not count."""
    return str(value).strip().upper().lstrip("0") or "0"


def meanings_for(types: Sequence[object], options: Options) -> dict[str, str]:
    """From `--call-types`; else, for coded types, from a table beside the log that covers them."""
    if options.call_types:
        try:
            meanings = _meanings(_cells(options.call_types), types)
        except (OSError, UnreadableError) as error:
            reason = error.strerror if isinstance(error, OSError) else error
            raise UnreadableError(f"--call-types {options.call_types}: {reason}") from None
        if not meanings:
            raise UnreadableError("--call-types needs a column of codes and one of their meanings")
        return meanings
    if not look_coded(types):
        return {}
    tables = [path for path in options.siblings if path.suffix.lower() in (".csv", ".tsv", ".xlsx")]
    tables.sort(key=lambda path: not re.search("type|code", path.name.lower()))
    for path in tables[:20]:
        try:
            cells = (
                _cells(path) if path.is_file() and path.stat().st_size < _LARGEST_SIBLING else []
            )
        except (OSError, UnreadableError):
            continue
        meanings = _meanings(cells, types)
        narrow = all(sum(map(bool, row)) <= 4 for row in cells)
        covers = mostly([code_of(each) for each in types], meanings.__contains__, 0.8)
        if narrow and covers and len(meanings) >= 0.8 * len(cells):
            options.note(f"Call types are expanded from {path.name}; --call-types names another.")
            return meanings
    options.note("The call types look coded: give a table of their meanings with --call-types.")
    return {}


def _cells(path: Path) -> list[list[str]]:
    with path.open("rb") as file:
        if file.read(2) == b"PK":
            records = list(sheet_records(file, Options(), 2**26)())
        else:
            lines = list(lines_of(file, encoding_of(file, Options())))
            records = list(records_of(iter(lines), delimiter_of(lines[:100])))
    rows = ([cell.strip() for cell in record.cells] for record in records)
    return [row for row in rows if sum(map(bool, row)) > 1]


def _meanings(cells: list[list[str]], types: Sequence[object]) -> dict[str, str]:
    """The codes are the column most like the log's types. Of a code's meanings, the first holds."""
    if not cells:
        return {}
    wanted = set(map(code_of, types))
    columns = [[row[n] if n < len(row) else "" for row in cells] for n in range(len(cells[0]))]
    codes = max(islice(columns, 20), key=lambda column: len(wanted & set(map(code_of, column))))
    words = max(
        (column for column in columns if column is not codes),
        key=lambda column: (
            bool(_MEANING.search(column[0])),
            sum(map(str.isalpha, "".join(column))),
        ),
    )
    pairs = reversed(list(zip(codes, words, strict=True)))
    return {code_of(code): meaning for code, meaning in pairs if code and meaning}
