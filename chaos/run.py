"""One run: it starts the cluster and the load, strikes each fault of the plan, and checks."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack
from pathlib import Path
from time import time

import asyncpg

from chaos.checker import Report, Upset, check
from chaos.cluster import Cluster
from chaos.groups import Groups
from chaos.history import History
from chaos.load import Load, Provider, Target, write_centres
from chaos.plan import Fault, Plan
from chaos.probe import Probe
from chaos.server_faults import ServerFaults
from chaos.service_faults import ServiceFaults
from chaos.takeover import Takeovers


async def run(
    plan: Plan, seed: int, rate: float, without: str | None, folder: Path, history: History
) -> Report:
    """Raises StuckError or StackError, perhaps in a group, if the system does not recover."""
    async with AsyncExitStack() as stack:
        provider = await stack.enter_async_context(Provider())
        centres = write_centres(folder, provider.url)
        cluster = Cluster(folder, plan.brokers, plan.replicas, centres, without)
        stack.callback(cluster.discard)
        history.note("starting")
        await cluster.start()
        groups, probe = Groups(cluster.settings), Probe()
        stack.push_async_callback(groups.close)
        await probe.register(cluster.settings)
        pool = await asyncpg.create_pool(cluster.database, min_size=0, max_size=2)
        stack.callback(pool.terminate)
        takeovers = Takeovers(groups, pool, cluster.settings.partitions)
        services = ServiceFaults(cluster, groups, takeovers, history)
        servers = ServerFaults(cluster, groups, probe, provider, history)

        async def strike(fault: Fault) -> None:
            await asyncio.sleep(fault.delay_s)
            began = time()
            struck = await (services if fault.part in plan.replicas else servers).strike(fault)
            history.faults[struck.label] += 1
            history.upsets.append(Upset(fault.part, began, time()))

        target = Target(
            cluster.kafka, cluster.database, cluster.intakes, provider.url, cluster.environment()
        )
        load = Load(target, seed, rate)
        history.note("loading")
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(load.run())
            await follow(plan, strike)
            await cluster.ready()
            load.stop()
        history.note("checking")
        return await check(target, load.record, provider.calls, history.upsets)


async def follow(plan: Plan, strike: Callable[[Fault], Awaitable[None]]) -> None:
    """Whenever there is room, begins the first fault whose part is whole."""
    waiting, deadline = list(plan.faults), time() + plan.limit_s
    under_way: dict[str, asyncio.Task[None]] = {}

    async def undergo(fault: Fault) -> None:
        await strike(fault)
        del under_way[fault.part]

    async with asyncio.TaskGroup() as tasks:
        while waiting and time() < deadline:
            fault = next((each for each in waiting if each.part not in under_way), None)
            if fault is None or len(under_way) >= plan.at_once:
                await asyncio.wait(under_way.values(), return_when=asyncio.FIRST_COMPLETED)
            else:
                waiting.remove(fault)
                under_way[fault.part] = tasks.create_task(undergo(fault))
