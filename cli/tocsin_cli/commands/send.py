"""`tocsin send`: publishes the alarms or messages in a file."""

from typing import Annotated

import typer

from tocsin_cli.inputs import FileName, Input, Reading, opened, progress, reading_flags
from tocsin_cli.link import Link, linked
from tocsin_cli.output import REFUSED, JsonFlag, fail, print_json, say
from tocsin_cli.sending import Sending
from tocsin_common import topics
from tocsin_common.centre import Centre

#: A larger file of alarms takes the bulk lane.
_BULK_BYTES = 128 * 2**10


@reading_flags
def send(
    file: FileName,
    reading: Reading,
    messages: Annotated[bool, typer.Option("--messages", help="It holds messages.")] = False,
    wait: Annotated[
        bool, typer.Option("--wait", help="Return once each is assigned, queued or rejected.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Publish the alarms, or messages, in a call log, incident report or standard document."""

    async def work(link: Link, given: Input) -> Sending:
        bulk = topics.ALARMS_BULK_IN if given.size > _BULK_BYTES else topics.ALARMS_IN
        topic = topics.MESSAGES_IN if messages else bulk
        centres = _served(link, reading.load_centre()) if reading.centre else link.centres()
        sending = Sending(link, reading.reader(given, centres, topic), given.name)
        with progress() as bars:
            bar = bars.add_task("Sending", total=given.size)
            rows = reading.rows(given, sending.reader)
            await sending.publish(rows, lambda: bars.update(bar, completed=given.file.tell()))
            if wait:
                total = sending.unsettled
                bar = bars.add_task("Handled", total=total)
                await sending.wait(lambda: bars.update(bar, completed=total - sending.unsettled))
        return sending

    with opened(file) as given:
        sending = linked(lambda link: work(link, given))
    what = "messages" if messages else "alarms"
    _report(sending, "reports" if 0 < sending.reports == sending.sent else what, as_json)


def _served(link: Link, centre: Centre) -> dict[str, Centre]:
    if link.settings.centres and centre.id not in link.centres():
        fail(f"centre {centre.id} is not running; start it with `tocsin up --centre FILE`")
    return {centre.id: centre}


def _report(sending: Sending, what: str, as_json: bool) -> None:
    counts = {"sent": sending.sent, "flagged": sending.flagged, "rejected": len(sending.rejected)}
    if as_json:
        for row in [*sending.rejected, counts]:
            print_json(row)
    say(f"{what.capitalize()} " + ", ".join(f"{name}: {n:,}" for name, n in counts.items()) + ".")
    if sending.waiting:
        say(f"Waiting for a dispatcher, since nobody is on duty: {sending.waiting:,}.", "yellow")
    for count, why in sending.unread:
        say(f"Still awaiting the second reader, which may raise them: {count:,} ({why}).", "yellow")
    if sending.rejected:
        say("What was rejected is kept: see `tocsin dead-letters`.")
        raise typer.Exit(REFUSED)
