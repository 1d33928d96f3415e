"""`tocsin notify`, `chains`, `release` and `stop`: chains of calls, by hand."""

from typing import Annotated

import typer
from pydantic import ValidationError

from tocsin_cli.commands.incidents import IncidentName
from tocsin_cli.link import Link, linked, user
from tocsin_cli.output import REFUSED, WRONG_USAGE, JsonFlag, fail, print_json, print_rows, say
from tocsin_common.centre.directory import SENSITIVITIES
from tocsin_common.events.escalations import (
    EscalationCommand,
    ReleaseEscalation,
    StartEscalation,
    StopEscalation,
)
from tocsin_common.model import Incident
from tocsin_console.model.chains import list_chains
from tocsin_console.model.incidents import View

ChainName = Annotated[str, typer.Argument(help="Its id, or the start of it, from `tocsin chains`.")]


def notify(
    incident: IncidentName,
    query: Annotated[str, typer.Argument(help="Whom to reach, in plain words.")] = "",
    role: Annotated[str | None, typer.Option(help="A role, in place of plain words.")] = None,
    task: Annotated[list[str] | None, typer.Option(help="A task; it can be repeated.")] = None,
    sensitivity: Annotated[
        str, typer.Option(help=f"One of {', '.join(SENSITIVITIES)}.")
    ] = "unclassified",
    why: Annotated[str, typer.Option(help="A reason, for the timeline.", show_default=False)] = "",
    as_json: JsonFlag = False,
) -> None:
    """Start a chain of calls for an open incident. The status is 1 if nobody can be tried."""
    if bool(query.strip()) == bool(role or task):
        fail("say whom to reach either in plain words, or with --role and --task", WRONG_USAGE)
    asked = {"query": query, "role": role, "tasks": task or (), "sensitivity": sensitivity}

    async def start(link: Link) -> View:
        view = await link.incident(incident)
        try:
            command = StartEscalation.model_validate(
                asked | {"incident": Incident.model_validate(view), "by": user(), "why": why}
            )
        except ValidationError as error:
            fail("; ".join(f"{e['loc'][0]}: {e['msg']}" for e in error.errors()), WRONG_USAGE)
        decision = await link.command(view["centre"], command)
        return await _find(link, str(decision.result["escalation"]), view["id"])

    _show(linked(start), as_json)


def chains(
    incident: Annotated[str | None, typer.Argument(help="Without it, every open incident.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """List chains of calls, each with its state and its latest event."""

    async def fetch(link: Link) -> list[View]:
        id = (await link.incident(incident))["id"] if incident else None
        return await list_chains(await link.db(), id)

    columns = ("id", "incident", "role", "state", "attempts", "why")
    print_rows(linked(fetch), columns, as_json, "There is no chain.")


def release(chain: ChainName, as_json: JsonFlag = False) -> None:
    """Start a chain of calls that is held."""
    _order(ReleaseEscalation, chain, as_json)


def stop(chain: ChainName, as_json: JsonFlag = False) -> None:
    """Stop a chain of calls that is running or held."""
    _order(StopEscalation, chain, as_json)


def _order(kind: type[EscalationCommand], name: str, as_json: bool) -> None:
    async def send(link: Link) -> View:
        chain = await _find(link, name)
        await link.command(chain["centre"], kind(escalation=chain["id"], by=user()))
        return await _find(link, chain["id"], chain["incident"])

    _show(linked(send), as_json)


async def _find(link: Link, name: str, incident: str | None = None) -> View:
    listed = await list_chains(await link.db(), incident)
    found = [each for each in listed if name and each["id"].startswith(name)]
    if not found:
        fail(f"no open incident has a chain {name!r}; see `tocsin chains`")
    if len(found) > 1:
        fail(f"{len(found)} chains begin with {name!r}; give more of the id")
    return found[0]


def _show(chain: View, as_json: bool) -> None:
    if as_json:
        print_json(chain)
    else:
        say(f"Chain {chain['id']} ({chain['state']}): {chain['why']}.")
    if chain["state"] == "exhausted":
        raise typer.Exit(REFUSED)
