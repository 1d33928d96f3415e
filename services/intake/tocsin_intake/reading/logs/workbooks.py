"""A workbook's sheets as cells, each written as a CSV file would hold it."""

import csv
import re
from collections.abc import Callable, Iterator
from datetime import date, datetime, time, timedelta
from io import StringIO
from itertools import islice
from typing import BinaryIO
from zipfile import BadZipFile, ZipFile
from zlib import error as ZlibError

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from tocsin_intake.reading.logs.tables import Record, header_of
from tocsin_intake.reading.options import Options
from tocsin_intake.reading.rows import UnreadableError

_CELL = re.compile(rb"""\br\s*=\s*["']([A-Za-z]+)(\d{1,10})["']""")
_BYTES_A_CELL = 40


def sheet_records(file: BinaryIO, options: Options, limit: int) -> Callable[[], Iterator[Record]]:
    """Of the sheet that `--sheet` names, else of the one that holds a log.

    A sheet is held in memory whole, so one that unpacks to over `limit` bytes is refused.
    """
    try:
        _check_size(file, limit)
        file.seek(0)
        book = CalamineWorkbook.from_filelike(file)
        asked = (options.sheet or "").casefold()
        names = [name for name in book.sheet_names if not asked or name.casefold() == asked]
        if not names:
            raise UnreadableError(f"it has no sheet {options.sheet!r}; it has {book.sheet_names}")
        sheets = [book.get_sheet_by_name(name) for name in names]
    except (CalamineError, BadZipFile, ZlibError, EOFError, RuntimeError) as error:
        raise UnreadableError(f"it is no xlsx workbook that can be opened: {error}") from None
    sheet = max(sheets, key=_known_columns)
    if len(sheets) > 1:
        options.note(f"Only the sheet {sheet.name!r} is read; --sheet takes another of {names}.")
    return lambda: _records(sheet)


def _check_size(file: BinaryIO, limit: int) -> None:
    too_large = UnreadableError(f"the workbook unpacks to over {limit >> 20} MiB; save it as CSV")
    with ZipFile(file) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise UnreadableError(
                "it is a zip archive but no xlsx workbook; unpack it, or save CSV"
            )
        if sum(each.file_size for each in archive.infolist()) > limit:
            raise too_large
        for name in archive.namelist():
            columns, rows = 0, 0
            with archive.open(name) as part:
                while chunk := part.read(2**22):
                    cells = _CELL.findall(chunk)
                    for letters in {letters for letters, _ in cells}:
                        columns = max(columns, _column_number(letters[:8].upper()))
                    rows = max([rows, *map(int, {row for _, row in cells})])
            if columns * rows * _BYTES_A_CELL > 2 * limit:
                raise too_large


def _column_number(letters: bytes) -> int:
    return int(sum((letter - 64) * 26**n for n, letter in enumerate(reversed(letters))))


def _known_columns(sheet: CalamineSheet) -> int:
    header = header_of(list(islice(_records(sheet), 50)))
    return header.known if header else -1


def _records(sheet: CalamineSheet) -> Iterator[Record]:
    for values in sheet.iter_rows() if sheet.height else ():
        cells, raw = [_text(value) for value in values], StringIO()
        csv.writer(raw).writerow(cells)
        yield Record(raw.getvalue(), cells)


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime):
        # A workbook holds a time as a fraction of a day, which is seldom exact.
        near = (value + timedelta(milliseconds=2)).replace(microsecond=0)
        return (near if abs(near - value) <= timedelta(milliseconds=2) else value).isoformat()
    return value.isoformat() if isinstance(value, date | time) else str(value)
