"""Starting and stopping the supervisor of a stack."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from tocsin_cli.output import say
from tocsin_cli.services import SERVICES
from tocsin_cli.stack.child import how_it_ended
from tocsin_cli.stack.errors import AlreadyRunningError, StackError
from tocsin_cli.stack.folder import Folder
from tocsin_cli.stack.identity import Identity, end
from tocsin_cli.stack.local import LocalStack
from tocsin_common.settings import Settings

#: Longer than the supervisor gives its services and servers together.
_STOP_S = 45


@contextmanager
def running(
    data_dir: Path, centres: Sequence[Path] = (), services: Sequence[str] = SERVICES
) -> Iterator[LocalStack]:
    """A supervised stack, from when it is ready to the end of the block or of this process.

    It has servers of its own whatever the environment names, so that a demo or a test never
    reaches a real centre. Raises CentreFileError or StackError.
    """
    settings = Settings(kafka=None, database=None, centres=tuple(centres))
    supervisor = start(data_dir, settings, services)
    try:
        yield LocalStack(data_dir)
    finally:
        finish(data_dir, supervisor)


def start(
    data_dir: Path, settings: Settings, services: Sequence[str] = SERVICES, detach: bool = False
) -> "subprocess.Popen[bytes]":
    """Returns the supervisor once all is ready. If it raises, nothing is left running."""
    # Commands that only connect to a stack need none of these.
    from tocsin_cli.maps import ready_map
    from tocsin_cli.second_reader import ready_model
    from tocsin_cli.stack.plan import plan
    from tocsin_common.centre import load_centres
    from tocsin_language.model_files import model_folder

    centres = load_centres(settings.centres)
    folder = Folder(data_dir)
    log = folder.log("supervisor")
    if (last := folder.state()) and last.is_ending and last.supervisor:
        end([(last.supervisor, signal.SIGTERM)], _STOP_S)
    try:
        with folder.locked(patience=0.5) as lock, log.open() as output:
            _clear_away(folder)
            maps = settings.map_dir or folder.path / "maps"
            troubles = {id: ready_map(centre, maps) for id, centre in centres.items()}
            state = plan(folder, settings, services, say)
            state.map_faults = {id: trouble for id, trouble in troubles.items() if trouble}
            if settings.second_reader and {"classifier", "console"} & {*services}:
                ready_model(settings)
                state.model_dir = model_folder(settings)
            state.owner = None if detach else Identity.of(os.getpid())
            folder.save(state)
            supervisor = subprocess.Popen(
                [sys.executable, "-P", "-m", "tocsin_cli.stack.supervisor", folder.path],
                cwd=folder.path,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                pass_fds=[lock],
                start_new_session=True,
            )
    except OSError as error:
        raise StackError(f"cannot keep a stack in {folder.path}: {error}") from error
    try:
        while (status := supervisor.poll()) is None:
            if (now := folder.state()) and now.phase == "running":
                for name in now.started_without:
                    say(f"Going on without {name}, which is not ready; see {folder.log(name).path}")
                return supervisor
            time.sleep(0.05)
        if (now := folder.state()) and now.failure:
            raise StackError(now.failure)
        if status in (0, -signal.SIGTERM):
            raise StackError("the stack was stopped before it was ready")
        raise StackError(f"the supervisor {how_it_ended(status)}. {log.ending()}")
    except BaseException:
        finish(data_dir, supervisor)
        raise


def finish(data_dir: Path, supervisor: "subprocess.Popen[bytes]") -> None:
    """Stops a stack that this process started, but not one that has since taken its place."""
    if supervisor.poll() is None and (process := Identity.of(supervisor.pid)):
        end([(process, signal.SIGTERM)], _STOP_S)
    supervisor.wait()
    folder = Folder(data_dir)
    with suppress(AlreadyRunningError), folder.locked():
        _clear_away(folder)


def stop(data_dir: Path) -> bool:
    """Stops the stack in that folder, or what a killed one left. False if there was nothing."""
    folder = Folder(data_dir)
    found = False
    deadline = time.monotonic() + _STOP_S
    try:
        while folder.path.exists():
            with suppress(AlreadyRunningError), folder.locked():
                return _clear_away(folder) or found
            if time.monotonic() > deadline:
                raise StackError(f"another `tocsin up` is still preparing {folder.path}")
            if (state := folder.state()) and state.supervisor and state.supervisor.is_alive():
                end([(state.supervisor, signal.SIGTERM)], _STOP_S)
                found, deadline = True, time.monotonic() + _STOP_S
            time.sleep(0.05)
    except OSError as error:
        raise StackError(f"cannot stop the stack in {folder.path}: {error}") from error
    return found


def _clear_away(folder: Folder) -> bool:
    """Ends the parts that outlived their supervisor. The caller holds the lock."""
    state = folder.state()
    left = state is not None and any(part.pid for part in state.parts.values())
    if state and left:
        state.end_parts()
    folder.forget_state()
    return left
