"""The Compose file's Kafka and PostgreSQL by testcontainers, for TOCSIN_TEST_DOCKER=1."""

import secrets
from contextlib import contextmanager
from dataclasses import dataclass

from testcontainers.core.container import DockerContainer
from testcontainers.core.wait_strategies import ExecWaitStrategy

from tests.support.deployment import containers
from tocsin_cli.stack.ports import LOOPBACK, choose_ports


@dataclass(frozen=True)
class DockerPostgres:
    port: int
    password: str

    def url(self, database="postgres"):
        return f"postgresql://tocsin:{self.password}@{LOOPBACK}:{self.port}/{database}"


@contextmanager
def docker_postgres():
    server = DockerPostgres(choose_ports(["postgres"])["postgres"], secrets.token_hex(16))
    described = containers()["postgres"]
    del described["environment"]["POSTGRES_PASSWORD_FILE"]
    described["environment"]["POSTGRES_PASSWORD"] = server.password
    with _container(described, 5432, server.port).with_command(described["command"]):
        yield server


@contextmanager
def docker_kafka():
    port = choose_ports(["broker"])["broker"]
    described = containers()["kafka"]
    described["environment"]["KAFKA_ADVERTISED_LISTENERS"] = (
        f"INSIDE://kafka:9092,OUTSIDE://{LOOPBACK}:{port}"
    )
    with _container(described, 9094, port).with_kwargs(hostname="kafka"):
        yield f"{LOOPBACK}:{port}"


def _container(described, inside, outside):
    return (
        DockerContainer(described["image"])
        .with_envs(**described["environment"])
        .with_bind_ports(inside, (LOOPBACK, outside))
        .waiting_for(ExecWaitStrategy(described["healthcheck"]["test"][1:]))
    )
