"""`tocsin run`: one service in the foreground."""

import time
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import structlog
import typer
from pydantic import ValidationError

from tocsin_cli.output import REFUSED, WRONG_USAGE, fail
from tocsin_cli.services import SERVICES, program_of
from tocsin_common.centre import Centre, CentreFileError, load_centres
from tocsin_common.database import SchemaTooNewError
from tocsin_common.environment import explain
from tocsin_common.logs import configure_logs
from tocsin_common.metrics import MAP_FAULTY
from tocsin_common.settings import Settings
from tocsin_map.store import state_of

#: Alarms wait while a service starts, so it waits no longer than this for maps to be imported.
_MAP_PATIENCE_S = 15


def run(
    service: Annotated[str, typer.Argument(help=f"One of: {', '.join(SERVICES)}.")],
    centre: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="A centre file; may be repeated.")
    ] = None,
) -> None:
    """Run one service, against the servers in TOCSIN_KAFKA and TOCSIN_DATABASE."""
    if service not in SERVICES:
        fail(f"there is no service {service!r}; choose from {', '.join(SERVICES)}", WRONG_USAGE)
    program = program_of(service)
    settings, centres = settings_and_centres(centre)
    if not settings.kafka:
        fail("set TOCSIN_KAFKA to Kafka's host:port, or use `tocsin up`", WRONG_USAGE)
    if program.needs_database and settings.database is None:
        fail("set TOCSIN_DATABASE to a postgresql:// address, or use `tocsin up`", WRONG_USAGE)
    configure_logs(service, settings.log_level)
    open_maps(centres.values(), settings)
    try:
        program.run(settings, centres)
    except (OSError, SchemaTooNewError, ValueError) as error:
        fail(f"{service} cannot run: {error}", REFUSED)


def open_maps(centres: Iterable[Centre], settings: Settings) -> None:
    """Before any work, so that no alarm meets an import."""
    log, deadline = structlog.get_logger(), time.monotonic() + _MAP_PATIENCE_S
    for centre in centres:
        if centre.map:
            patience_s = max(0, deadline - time.monotonic())
            state = state_of(centre, patience_s=patience_s, maps=settings.map_dir)
            MAP_FAULTY.labels(centre.id).set(bool(state.faults))
            if state.faults:
                log.error("the map is at fault", centre=centre.id, why=state.trouble)
            elif state.map:
                log.info("map opened", centre=centre.id, map=state.map.id)


def settings_and_centres(files: list[Path] | None) -> tuple[Settings, dict[str, Centre]]:
    """As a deployment's environment gives them, unless centre files are named."""
    try:
        settings = Settings()
        return settings, load_centres(files or settings.centres)
    except ValidationError as error:
        fail(explain(error), WRONG_USAGE)
    except CentreFileError as error:
        fail(str(error), WRONG_USAGE)
