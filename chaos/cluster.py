"""The servers and replicas that a run breaks: on loopback, with their files in one folder."""

import asyncio
import os
import signal
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

from aiokafka.errors import KafkaError
from pydantic import SecretStr

from chaos.member import Member, until
from tocsin_cli.stack.child import Launch
from tocsin_cli.stack.jars import class_path
from tocsin_cli.stack.kafka import Kafka
from tocsin_cli.stack.logs import Log
from tocsin_cli.stack.parts import answers_ready
from tocsin_cli.stack.ports import LOOPBACK, choose_ports
from tocsin_cli.stack.postgres import Postgres
from tocsin_common.broker import admin_client, ensure_topics
from tocsin_common.settings import Settings

#: The last has no TOCSIN_INSTANCE, so that both kinds of membership of a group are tried.
_REPLICAS = (1, 2, 3)
_ROOT = Path(__file__).parents[1]


@dataclass(frozen=True)
class Replica:
    name: str
    port: int
    trigger: Path
    options: Sequence[str]
    env: Mapping[str, str]

    def prepare(self) -> Launch:
        command = [sys.executable, "-m", "chaos.replica", *self.options]
        command += ["--trigger", str(self.trigger)]
        # No other signal would end a paused replica that outlives the run.
        return Launch(command, _ROOT, self.env, stop_signal=signal.SIGKILL)

    def is_ready(self) -> bool:
        return answers_ready(LOOPBACK, self.port)


class Cluster:
    def __init__(
        self,
        folder: Path,
        brokers: int,
        replicas: Mapping[str, int],
        centres: Sequence[Path],
        without: str | None,
    ) -> None:
        self._folder = folder
        self._centres = centres
        self._without = without
        nodes = range(1, brokers + 1)
        names = [f"{service}-{number}" for service in replicas for number in _REPLICAS]
        names += [f"{role}-{node}" for role in ("kafka", "controller") for node in nodes]
        self._ports = choose_ports(["postgres", *names])
        postgres = Postgres(folder / "postgres", self._ports["postgres"])
        self.postgres = Member(postgres, self._log(postgres.name))
        self.brokers = [Member(each, self._log(each.name)) for each in self._nodes(nodes)]
        self.kafka = ",".join(each.part.address for each in self.brokers)
        self.database = postgres.url()
        # Not read from the environment, which may name servers that are not the run's to break.
        self.settings = Settings.model_construct(
            kafka=self.kafka, database=SecretStr(self.database), replication=brokers
        )
        every = {each: [self._replica(each, number) for number in _REPLICAS] for each in replicas}
        #: Those that are meant to be running, and those that could be added.
        self.replicas = {each: every[each][:count] for each, count in replicas.items()}
        self.spares = {each: every[each][count:] for each, count in replicas.items()}

    async def start(self) -> None:
        await asyncio.gather(
            self.postgres.start(),
            *(each.start() for each in self.brokers),
            *(each.launch() for each in chain(*self.replicas.values())),
        )
        await self.in_sync()
        await self.ready()

    async def ready(self) -> None:
        for replica in chain(*self.replicas.values()):
            await replica.ready()

    def discard(self) -> None:
        for replica in chain(*self.replicas.values()):
            replica.discard()
        for broker in self.brokers:
            broker.discard()
        # A killed PostgreSQL would leave its shared memory behind.
        self.postgres.discard(gently=signal.SIGQUIT)

    def intakes(self, awake: bool = False) -> list[str]:
        replicas = [each for each in self.replicas["intake"] if each.is_awake or not awake]
        return [f"http://{LOOPBACK}:{each.part.port}" for each in replicas]

    async def in_sync(self) -> None:
        """Waits until the topics exist, and every broker has all their records."""

        async def is_in_sync() -> bool:
            try:
                await ensure_topics(self.settings)
                async with admin_client(self.settings) as admin:
                    topics = await admin.describe_topics()
            except KafkaError:
                return False
            copies = {len(each["isr"]) for topic in topics for each in topic["partitions"]}
            return copies == {len(self.brokers)}

        await until("the brokers to be in sync", is_in_sync, 0.5)

    def _nodes(self, nodes: range) -> list[Kafka]:
        ports = self._ports
        voters = [f"{node}@{LOOPBACK}:{ports[f'controller-{node}']}" for node in nodes]
        properties = {
            "controller.quorum.voters": ",".join(voters),
            "offsets.topic.replication.factor": len(nodes),
            "offsets.topic.num.partitions": len(nodes),
            "min.insync.replicas": len(nodes) // 2 + 1,
        }
        if len(nodes) > 1:
            # Kafka's own default: a record is kept by its copies, and not by waiting for the disk.
            properties["log.flush.interval.messages"] = 2**63 - 1
        first = Kafka(self._folder, 0, 0, class_path(print), properties)
        return [
            replace(
                first,
                name=f"kafka-{node}",
                node=node,
                home=self._folder / f"kafka-{node}",
                port=ports[f"kafka-{node}"],
                controller_port=ports[f"controller-{node}"],
            )
            for node in nodes
        ]

    def environment(self) -> dict[str, str]:
        env = {key: value for key, value in os.environ.items() if not key.startswith("TOCSIN_")}
        return env | {
            "TOCSIN_KAFKA": self.kafka,
            "TOCSIN_DATABASE": self.database,
            "TOCSIN_REPLICATION": str(len(self.brokers)),
            "TOCSIN_CENTRES": ",".join(map(str, self._centres)),
            "TOCSIN_DATA_DIR": str(self._folder),
            # Six copies of its model, loaded anew after each kill, would starve the rest.
            "TOCSIN_SECOND_READER": "false",
        }

    def _replica(self, service: str, number: int) -> Member[Replica]:
        name = f"{service}-{number}"
        env = self.environment() | {"TOCSIN_PORT": str(self._ports[name])}
        if number != _REPLICAS[-1]:
            env["TOCSIN_INSTANCE"] = name
        options = [service, *(["--without", self._without] if self._without else [])]
        trigger = self._folder / f"{name}.trigger"
        return Member(Replica(name, self._ports[name], trigger, options, env), self._log(name))

    def _log(self, name: str) -> Log:
        return Log(self._folder / "logs" / f"{name}.log")
