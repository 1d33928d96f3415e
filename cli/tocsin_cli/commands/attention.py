"""`tocsin attention`: what needs attention."""

import typer

from tocsin_cli.link import Link, linked
from tocsin_cli.output import REFUSED, JsonFlag, print_rows, say
from tocsin_common.clock import wall_clock
from tocsin_console.attention.lookout import look_at
from tocsin_console.live.currency import FAR_BEHIND_S, catches_up
from tocsin_console.model.incidents import View
from tocsin_console.service import Console

_COLUMNS = ("incident", "kind", "count", "urgent", "since", "seen_by", "why")


def attention(as_json: JsonFlag = False) -> None:
    """List what needs attention. The status is 1 if the list is empty, but may be out of date."""

    async def fetch(link: Link) -> tuple[list[View], bool]:
        pool = await link.db()
        is_current = await catches_up(link.settings, Console.name, Console.topics)
        rows: list[View] = []
        async with pool.acquire() as db:
            for centre in link.centres().values():
                look = await look_at(db, centre, wall_clock())
                rows += [{"centre": centre.id} | row.model_dump(mode="json") for row in look.rows]
        return rows, is_current

    rows, is_current = linked(fetch)
    if not as_json:
        rows = [row | {"why": f"DRILL: {row['why']}"} if row["drill"] else row for row in rows]
    if rows or is_current:
        print_rows(rows, _COLUMNS, as_json, "Nothing needs attention.")
    if not is_current:
        behind = f"Kafka does not answer, or the console is over {FAR_BEHIND_S:g} s behind"
        say(f"tocsin: more may need attention: {behind}; see `tocsin status`", "red")
        if not rows:
            raise typer.Exit(REFUSED)
