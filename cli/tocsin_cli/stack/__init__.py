"""The local stack: Kafka, PostgreSQL and the services, as processes on loopback."""

from tocsin_cli.stack.control import running
from tocsin_cli.stack.errors import AlreadyRunningError, NotRunningError, StackError
from tocsin_cli.stack.folder import default_data_dir
from tocsin_cli.stack.local import LocalStack, connect

__all__ = [
    "AlreadyRunningError",
    "LocalStack",
    "NotRunningError",
    "StackError",
    "connect",
    "default_data_dir",
    "running",
]
