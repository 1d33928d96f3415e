"""Deciding what a stack will consist of, before any of it is started."""

from collections.abc import Sequence

from tocsin_cli.stack.folder import Folder
from tocsin_cli.stack.jars import Tell, class_path
from tocsin_cli.stack.ports import LOOPBACK
from tocsin_cli.stack.postgres import Postgres
from tocsin_cli.stack.state import PartState, State
from tocsin_common.settings import Settings

_CONTROLLER = "kafka-controller"
_EVERY_ADDRESS = {"0.0.0.0": LOOPBACK, "::": "::1"}


def plan(folder: Folder, settings: Settings, services: Sequence[str], tell: Tell) -> State:
    """The stack runs those servers itself for which `settings` has no address."""
    names = [] if settings.kafka else ["kafka", _CONTROLLER]
    names += [] if settings.database else ["postgres"]
    ports, taken = folder.ports([*names, *services])
    for name, former in taken.items():
        tell(f"Port {former} is not free, so {name} moves to {ports[name]}.")
    controller_port = ports.pop(_CONTROLLER, None)
    if settings.database:
        database = settings.database.get_secret_value()
    else:
        database = Postgres(folder.postgres, ports["postgres"]).url()
    return State(
        kafka=settings.kafka or f"{LOOPBACK}:{ports['kafka']}",
        database=database,
        centres=tuple(path.absolute() for path in settings.centres),
        host=_EVERY_ADDRESS.get(settings.host, settings.host),
        controller_port=controller_port,
        jars=() if settings.kafka else tuple(class_path(tell)),
        parts={name: PartState(port=port) for name, port in ports.items()},
    )
