"""Choosing ports on loopback."""

import random
import socket
from collections.abc import Iterable, Mapping

from tocsin_cli.stack.errors import StackError

LOOPBACK = "127.0.0.1"

# Below the ports that the system gives to outgoing connections, one of which could
# otherwise take a server's port while the server is restarting.
_RANGE = range(10_000, 32_000)


def is_free(port: int) -> bool:
    try:
        socket.create_server((LOOPBACK, port)).close()
    except (OSError, OverflowError):
        return False
    return port != 0


def choose_ports(names: Iterable[str], former: Mapping[str, int] | None = None) -> dict[str, int]:
    """A different port for each name: its former one if that is still free."""
    former = former or {}
    candidates = random.SystemRandom().sample(_RANGE, 500)
    spare = [port for port in candidates if port not in former.values()]
    ports: dict[str, int] = {}
    for name in names:
        choices = [former[name], *spare] if name in former else spare
        port = next((each for each in choices if each not in ports.values() and is_free(each)), 0)
        if not port:
            raise StackError(f"found no free port on {LOOPBACK} for {name}")
        ports[name] = port
    return ports
