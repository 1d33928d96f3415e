"""A local stack's Kafka and PostgreSQL, without its services."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from pydantic import SecretStr

from tocsin_cli.stack.child import serving
from tocsin_cli.stack.folder import Folder
from tocsin_cli.stack.jars import Tell
from tocsin_cli.stack.parts import part_of
from tocsin_cli.stack.plan import plan
from tocsin_common.settings import Settings


@contextmanager
def servers_alone(data_dir: Path, settings: Settings, tell: Tell) -> Iterator[Settings]:
    """Runs those for which `settings` has no address, and yields settings that have both."""
    if settings.kafka and settings.database:
        yield settings
        return
    folder = Folder(data_dir)
    with folder.locked(), ExitStack() as running:
        state = plan(folder, settings, (), tell)
        for name in state.parts:
            running.enter_context(serving(part_of(name, folder, state), folder.log(name)))
        addresses = {"kafka": state.kafka, "database": SecretStr(state.database)}
        yield settings.model_copy(update=addresses | state.unused_settings())
