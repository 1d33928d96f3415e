"""What Kafka lets Tocsin's services and its integrators do."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from aiokafka.errors import for_code
from aiokafka.protocol.admin import CreateAclsRequest

from tocsin_common import topics
from tocsin_common.broker import admin_client
from tocsin_common.settings import Settings

_OURS = "tocsin."
#: The numbers of Kafka's protocol.
_RESOURCES = {"topic": 2, "group": 3}
_PATTERNS = {"literal": 3, "prefixed": 4}
_OPERATIONS = {"read": 3, "write": 4, "create": 5}
_ALLOW = 3


class Grant(NamedTuple):
    """Leave to read or write includes leave to describe."""

    principal: str
    operation: str
    resource: str
    pattern: str
    name: str


def grants(services: Iterable[str], integrators: Iterable[str], create: bool) -> Iterator[Grant]:
    for principal in map(principal_of, services):
        for operation in ("read", "write", "create") if create else ("read", "write"):
            yield Grant(principal, operation, "topic", "prefixed", _OURS)
        yield Grant(principal, "read", "group", "prefixed", _OURS)
    for principal in map(principal_of, integrators):
        for topic in topics.INBOUND:
            yield Grant(principal, "write", "topic", "literal", topic)


def principal_of(user: str) -> str:
    return user if user.startswith("User:") else f"User:{user}"


async def apply_grants(settings: Settings, wanted: Iterable[Grant]) -> None:
    """Adds them, and takes none away. One that exists already is no fault."""
    async with admin_client(settings) as admin:
        for grant in wanted:
            request = CreateAclsRequest(
                _RESOURCES[grant.resource],
                grant.name,
                _PATTERNS[grant.pattern],
                grant.principal,
                "*",
                _OPERATIONS[grant.operation],
                _ALLOW,
            )
            # aiokafka knows the request, but has no public method that sends it.
            ((code, detail),) = (await admin._send_request(request)).creation_responses
            if code:
                raise for_code(code)(f"cannot let {grant.principal} {grant.operation}: {detail}")
