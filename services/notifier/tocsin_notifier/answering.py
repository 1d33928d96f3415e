"""What links, keys and replies share: an attempt as it is stored, and the way to its owner."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import TypeVar

from tocsin_common.api import unavailable
from tocsin_common.runtime import Host
from tocsin_common.runtime.ledger import is_outage
from tocsin_notifier.chain import Attempt, Chain
from tocsin_notifier.channels import Report
from tocsin_notifier.sending import report_event

T = TypeVar("T")


@dataclass(frozen=True)
class Answerable:
    host: Host
    centre: str
    chain: Chain
    attempt: Attempt

    def lapse(self) -> str | None:
        """Why it can no longer be answered."""
        if self.host.clock() > self.attempt.link_expires:
            return "the time to answer has expired: ring the dispatcher"
        if not self.chain.takes_acknowledgements:
            return "the incident is closed or the call was withdrawn"
        return None

    async def report(self, report: Report) -> None:
        now = self.host.clock()
        event = report_event(self.centre, self.chain, self.attempt.number, report, now)
        await self.host.publish(event)


async def from_store(read: Callable[[], Awaitable[T]]) -> T:
    """Turns an outage into a 503."""
    try:
        return await read()
    except Exception as error:
        if is_outage(error):
            raise unavailable("PostgreSQL does not answer") from error
        raise
