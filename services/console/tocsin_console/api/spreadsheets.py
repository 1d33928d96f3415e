"""CSV that a spreadsheet opens as data: UTF-8 with a byte-order mark, and no cell a formula."""

import csv
import io
import unicodedata
from collections.abc import AsyncIterator, Iterable, Sequence

from fastapi.responses import StreamingResponse

Row = Sequence[str | float | None]


class Spreadsheet(StreamingResponse):
    media_type = "text/csv"


async def spreadsheet(name: str, headings: Row, pages: AsyncIterator[list[Row]]) -> Spreadsheet:
    """The first page is read at once, so that a failure there is still a proper refusal."""
    first = await anext(pages)

    async def chunks() -> AsyncIterator[str]:
        yield "\ufeff" + csv_lines([headings, *first])
        async for page in pages:
            yield csv_lines(page)

    disposition = f'attachment; filename="{name}.csv"'
    return Spreadsheet(chunks(), headers={"Content-Disposition": disposition})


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
