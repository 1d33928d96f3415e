"""The services, by name."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tocsin_common.runtime import Service

SERVICES = ("intake", "classifier", "dedup", "assigner", "router", "notifier", "console")


def service_class(name: str) -> "type[Service]":
    """Imports that service alone. Its class is named after it, in its package's `service`."""
    found: type[Service] = getattr(import_module(f"tocsin_{name}.service"), name.capitalize())
    return found
