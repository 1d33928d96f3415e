"""Files as rows: JSON, JSON Lines, and CSV whose columns are mapped to fields."""

import csv
from codecs import BOM_UTF8
from collections.abc import Iterable, Iterator, Mapping
from io import TextIOWrapper
from typing import BinaryIO

from tocsin_intake.reading.json_rows import rows_of_document, rows_of_lines
from tocsin_intake.reading.options import Options
from tocsin_intake.reading.rows import Row, UnreadableError


__all__ = ["Options", "rows_of_bytes", "rows_of_file"]


def rows_of_bytes(raw: bytes | None, options: Options) -> list[Row]:
    """The rows of a Kafka record or an HTTP body. Raises UnreadableError if it has none."""
    return rows_of_document(raw)


def rows_of_file(file: BinaryIO, options: Options) -> Iterator[Row]:
    """Raises UnreadableError for the file as a whole."""
    mapping = options.mapping
    start = file.read(2**16).removeprefix(BOM_UTF8).lstrip()
    file.seek(0)
    if not start:
        raise UnreadableError("it is empty")
    if start[:1] == b"[" or start.splitlines()[0].strip() == b"{":
        rows: Iterable[Row] = rows_of_document(file.read())
    elif any(line.startswith(b"{") for line in start.splitlines()):
        rows = rows_of_lines(file)
    else:
        rows = _rows_of_csv(file, mapping)
    for row in rows:
        mapped = {field: row.fields[name] for field, name in mapping.items() if name in row.fields}
        rest = {name: value for name, value in row.fields.items() if name not in mapping.values()}
        yield row._replace(fields=rest | mapped)


def _rows_of_csv(file: BinaryIO, mapping: Mapping[str, str]) -> Iterator[Row]:
    lines: list[str] = []

    def noted() -> Iterator[str]:
        text = TextIOWrapper(file, "utf-8-sig", errors="surrogateescape", newline="")
        try:
            while line := text.readline():
                lines.append(line)
                yield line
        finally:
            if not file.closed:
                text.detach()

    records = filter(any, csv.reader(noted()))
    header = [name.strip() for name in next(records, [])]
    for field, name in mapping.items():
        if name not in header:
            raise UnreadableError(f"it has no column {name!r} for {field}; it has {header}")
    if not {"text", "type"} & {*header, *mapping}:
        raise UnreadableError(f"name its text with --map text=COLUMN; it has {header}")
    lines.clear()
    for number, cells in enumerate(records, 1):
        raw = "".join(lines).strip("\r\n").encode(errors="surrogateescape")
        lines.clear()
        if len(cells) < len(header) or any(cells[len(header) :]):
            error = f"the row has {len(cells)} columns, where the header has {len(header)}"
            yield Row(number, raw, error=error)
        else:
            yield Row(number, raw, dict(zip(header, cells, strict=False)))
