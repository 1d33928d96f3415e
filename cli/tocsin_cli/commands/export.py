"""`tocsin export`: an incident as a document in one of the field's standards."""

import sys
from typing import Annotated

import typer

from tocsin_cli.audit import audit
from tocsin_cli.commands.incidents import IncidentName
from tocsin_cli.link import Link, linked
from tocsin_cli.output import JsonFlag, fail, print_json
from tocsin_console.model.dossiers import IncompleteError, dossier_of
from tocsin_standards.writing import WRITERS, Dossier, Format


def export(
    incident: IncidentName,
    format: Annotated[Format, typer.Option(case_sensitive=False, help="The standard to write.")],
    messages: Annotated[bool, typer.Option(help="Whether its log goes in.")] = True,
    as_json: JsonFlag = False,
) -> None:
    """Write an incident, with its messages, as CAP, EDXL-DE, NIEM, UCore or EIDO."""

    async def gather(link: Link) -> Dossier:
        view, centres = await link.incident(incident), link.centres()
        if view["centre"] not in centres:
            fail(f"{view['id']} belongs to centre {view['centre']}, whose file is not loaded")
        await audit(link, "incident.export", view["id"], [view["centre"]])
        try:
            return await dossier_of(await link.db(), centres, view["id"])
        except IncompleteError as error:
            fail(f"{error}; try again")

    dossier = linked(gather).keeping(lambda _: messages)
    written = WRITERS[format].write(dossier)
    if as_json:
        print_json({"id": dossier.incident.id, "format": format, "document": written.decode()})
    else:
        sys.stdout.buffer.write(written)
