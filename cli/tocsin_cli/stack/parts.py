"""The parts of a stack, made from its state."""

import hashlib
import os
import socket
import sys
from contextlib import closing
from dataclasses import dataclass
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException

from tocsin_cli.stack.child import Launch, Part
from tocsin_cli.stack.folder import Folder
from tocsin_cli.stack.kafka import Kafka
from tocsin_cli.stack.postgres import Postgres
from tocsin_cli.stack.state import State


@dataclass(frozen=True)
class ServicePart:
    name: str
    folder: Folder
    state: State

    def prepare(self) -> Launch:
        # Two stacks on one outside broker must not share an instance's name.
        place = socket.gethostname().encode() + bytes(self.folder.path)
        env = {
            "TOCSIN_KAFKA": self.state.kafka,
            "TOCSIN_DATABASE": self.state.database,
            "TOCSIN_CENTRES": ",".join(map(str, self.state.centres)),
            "TOCSIN_DATA_DIR": str(self.folder.path),
            "TOCSIN_PORT": str(self.state.parts[self.name].port),
            "TOCSIN_INSTANCE": f"{self.name}-{hashlib.sha256(place).hexdigest()[:8]}",
            "TOCSIN_SECOND_READER": str(self.state.model_dir is not None),
            "TOCSIN_MODEL_DIR": str(self.state.model_dir or ""),
        }
        # Also as options, since the variable cannot hold a path with a comma in it.
        centres = [f"--centre={path}" for path in self.state.centres]
        command = [sys.executable, "-P", "-m", "tocsin_cli", "run", self.name, *centres]
        unused = {f"TOCSIN_{name.upper()}" for name in self.state.unused_settings()}
        replaced = unused | {f"{name}_FILE" for name in (*env, *unused)}
        inherited = {name: value for name, value in os.environ.items() if name not in replaced}
        return Launch(command, self.folder.path, inherited | env)

    def is_ready(self) -> bool:
        return answers_ready(self.state.host, self.state.parts[self.name].port)


def answers_ready(host: str, port: int) -> bool:
    try:
        with closing(HTTPConnection(host, port, timeout=5)) as connection:
            connection.request("GET", "/readyz")
            return connection.getresponse().status == HTTPStatus.OK
    except (OSError, HTTPException):
        return False


def part_of(name: str, folder: Folder, state: State) -> Part:
    port = state.parts[name].port
    if name == "postgres":
        return Postgres(folder.postgres, port)
    if name == "kafka" and state.controller_port:
        overrides = folder.kafka_overrides
        return Kafka(folder.kafka, port, state.controller_port, state.jars, overrides=overrides)
    return ServicePart(name, folder, state)
