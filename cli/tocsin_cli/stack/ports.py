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
    except OSError:
        return False
    return True


def choose_ports(names: Iterable[str], former: Mapping[str, int] | None = None) -> dict[str, int]:
    """A different port for each name: its former one if that is still free."""
    wanted = list(names)
    ports = {
        name: port for name, port in (former or {}).items() if name in wanted and is_free(port)
    }
    candidates = random.SystemRandom().sample(_RANGE, 500)
    spare = (port for port in candidates if port not in ports.values() and is_free(port))
    for name in wanted:
        if name not in ports:
            if (port := next(spare, None)) is None:
                raise StackError(f"found no free port on {LOOPBACK} for {name}")
            ports[name] = port
    return ports
