"""A running stack as other commands see it."""

import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pydantic import SecretStr, ValidationError

from tocsin_cli.stack.errors import NotRunningError, StackError
from tocsin_cli.stack.folder import Folder, default_data_dir
from tocsin_cli.stack.state import State
from tocsin_common.environment import explain
from tocsin_common.settings import Settings


class LocalStack:
    """Each answer is read afresh. Raises NotRunningError if there is no stack in `data_dir`."""

    def __init__(self, data_dir: Path) -> None:
        self._folder = Folder(data_dir)
        self.data_dir = self._folder.path

    @property
    def state(self) -> State:
        state = self._folder.state()
        if state is None or state.supervisor is None or not state.supervisor.is_alive():
            raise NotRunningError(f"no stack is running in {self.data_dir}: run `tocsin up`")
        return state

    @property
    def settings(self) -> Settings:
        state = self.state
        return Settings(
            kafka=state.kafka,
            database=SecretStr(state.database),
            centres=state.centres,
            data_dir=self.data_dir,
            **state.unused_settings(),
        )

    def url(self, service: str) -> str:
        return self.state.url(service)

    def pid(self, name: str) -> int | None:
        """Of a service, "kafka" or "postgres"; None between its death and its restart."""
        return self.state.parts[name].pid

    def readiness(self) -> dict[str, bool]:
        """Asks each part whether it can work now."""
        from tocsin_cli.stack.parts import part_of  # Loads the Kafka client.

        state = self.state

        def ask(name: str) -> bool:
            alive = state.parts[name].pid is not None
            return alive and part_of(name, self._folder, state).is_ready()

        with ThreadPoolExecutor(len(state.parts) or 1) as threads:
            return dict(zip(state.parts, threads.map(ask, state.parts), strict=True))

    def wait_ready(self, timeout: float = 120) -> None:
        deadline = time.monotonic() + timeout
        while unready := [name for name, ready in self.readiness().items() if not ready]:
            if time.monotonic() > deadline:
                ending = self._folder.log(unready[0]).ending()
                raise StackError(f"not ready after {timeout:g} s: {', '.join(unready)}. {ending}")
            time.sleep(0.2)


def connect() -> Settings:
    """The servers and centres that TOCSIN_KAFKA and its like name, or else the local stack's."""
    try:
        given = Settings()
    except ValidationError as error:
        raise NotRunningError(explain(error)) from None
    try:
        local = LocalStack(default_data_dir()).settings
    except StackError:
        if given.kafka:
            return given
        raise
    if given.kafka and given.kafka != local.kafka:
        return given
    return local
