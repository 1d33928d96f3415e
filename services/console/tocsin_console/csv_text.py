"""Rows as CSV in which no cell is a formula."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Sequence

Row = Sequence[str | float | None]


def csv_lines(rows: Iterable[Row]) -> str:
    """Numbers stay numbers. Text is quoted."""
    lines = io.StringIO()
    csv.writer(lines, quoting=csv.QUOTE_NONNUMERIC).writerows(
        [_inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return lines.getvalue()


def _inert(text: str) -> str:
    """Some spreadsheets skip blanks and control characters, or take the full-width signs too."""
    first = next((c for c in text if unicodedata.category(c)[0] not in "CZ"), "")
    return f"'{text}" if unicodedata.normalize("NFKC", first) in ("=", "+", "-", "@") else text
