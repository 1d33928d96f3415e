"""CSV that a spreadsheet opens as data: UTF-8 with a byte-order mark, and no cell a formula."""

from collections.abc import AsyncIterator

from fastapi.responses import StreamingResponse

from tocsin_console.csv_text import Row, csv_lines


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
