"""The folder that holds one stack's data, logs and state."""

import fcntl
import os
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import platformdirs
from pydantic import TypeAdapter, ValidationError

from tocsin_cli.stack.errors import AlreadyRunningError, StackError
from tocsin_cli.stack.logs import Log
from tocsin_cli.stack.ports import choose_ports
from tocsin_cli.stack.state import State

_PORTS = TypeAdapter(dict[str, int])


def default_data_dir() -> Path:
    """TOCSIN_DATA_DIR, or else the user's data folder."""
    chosen = os.environ.get("TOCSIN_DATA_DIR")
    return Path(chosen).expanduser().absolute() if chosen else platformdirs.user_data_path("tocsin")


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.postgres = self.path / "postgres"
        self.kafka = self.path / "kafka"
        self.kafka_overrides = self.path / "kafka.properties"
        self._state = self.path / "state.json"
        self._ports = self.path / "ports.json"

    def log(self, name: str) -> Log:
        return Log(self.path / "logs" / f"{name}.log")

    @contextmanager
    def locked(self, patience: float = 0) -> Iterator[int]:
        """Yields a descriptor. The lock lasts while any process has that descriptor open."""
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        with (self.path / "lock").open("a") as lock:
            deadline = time.monotonic() + patience
            while not _take(lock.fileno()):
                if time.monotonic() >= deadline:
                    raise AlreadyRunningError(
                        f"a stack is already running in {self.path}. See it with `tocsin status`, "
                        "stop it with `tocsin down`, or set TOCSIN_DATA_DIR to start another"
                    )
                time.sleep(0.05)
            yield lock.fileno()

    def state(self) -> State | None:
        """The last state that was written, whether or not that stack still runs."""
        try:
            return State.model_validate_json(self._state.read_bytes())
        except (FileNotFoundError, ValidationError):  # A power cut can leave it empty.
            return None
        except OSError as error:
            raise StackError(f"cannot read {self._state}: {error.strerror}") from error

    def save(self, state: State) -> None:
        _replace(self._state, state.model_dump_json(indent=2).encode())

    def forget_state(self) -> None:
        self._state.unlink(missing_ok=True)

    def ports(self, names: Iterable[str]) -> tuple[dict[str, int], dict[str, int]]:
        """Chooses and notes the ports. Also returns the former ones that are now taken."""
        try:
            former = _PORTS.validate_json(self._ports.read_bytes().strip() or b"{}")
        except FileNotFoundError:
            former = {}
        except ValidationError:
            raise StackError(
                f'{self._ports} must read like {{"console": 8080}}: mend it or delete it'
            ) from None
        ports = choose_ports(names, former)
        _replace(self._ports, _PORTS.dump_json(former | ports, indent=2))
        return ports, {name: old for name, old in former.items() if ports.get(name, old) != old}


def _take(lock: int) -> bool:
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def _replace(path: Path, content: bytes) -> None:
    """Readers see the old content or the new, and other users see neither."""
    draft = path.with_suffix(".draft")
    draft.touch(mode=0o600)
    draft.write_bytes(content + b"\n")
    draft.replace(path)
