"""What a stack consists of and how it is doing, as the supervisor tells it to other commands."""

import signal
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, Field

from tocsin_cli.stack.identity import Identity, end

SERVERS = ("kafka", "postgres")

_SERVICE_GRACE_S = 12
_SERVER_GRACE_S = 20


class PartState(BaseModel):
    port: int
    process: Identity | None = None
    stop_signal: int = signal.SIGTERM
    restarts: int = 0

    @property
    def pid(self) -> int | None:
        return self.process.pid if self.process and self.process.is_alive() else None


class State(BaseModel):
    phase: Literal["starting", "running", "stopping"] = "starting"
    started_without: list[str] = []
    #: What was wrong with each centre's map at the start, if anything.
    map_faults: dict[str, str] = {}
    #: Where the second reader looks for its model; None if it is switched off.
    model_dir: Path | None = None
    #: Why the start failed.
    failure: str | None = None
    supervisor: Identity | None = None
    #: The process whose end also ends the stack; a detached stack has none.
    owner: Identity | None = None
    kafka: str
    database: str = Field(repr=False)
    centres: tuple[Path, ...]
    #: Where the services can be reached.
    host: str
    controller_port: int | None = None
    jars: tuple[Path, ...] = ()
    #: The servers that the stack runs itself, then its services.
    parts: dict[str, PartState]

    @property
    def services(self) -> list[str]:
        return [name for name in self.parts if name not in SERVERS]

    @property
    def servers(self) -> list[str]:
        return [name for name in self.parts if name in SERVERS]

    @property
    def is_ending(self) -> bool:
        return self.phase == "stopping" or (self.owner is not None and not self.owner.is_alive())

    def unused_settings(self) -> dict[str, Any]:
        """Credentials for outside servers, which must stay unset where the stack runs its own."""
        names = ["database_password"] if "postgres" in self.parts else []
        if self.controller_port:
            kinds = ("tls", "ca", "certificate", "key", "key_password", "user", "password")
            names += [f"kafka_{kind}" for kind in kinds]
        return dict.fromkeys(names)

    def url(self, service: str) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return f"http://{host}:{self.parts[service].port}"

    def end_parts(self) -> None:
        """The services go first, so that they can finish their work with the servers."""
        for names, grace in ((self.services, _SERVICE_GRACE_S), (self.servers, _SERVER_GRACE_S)):
            parts = [self.parts[name] for name in names]
            end([(part.process, part.stop_signal) for part in parts if part.process], grace)
