"""Events (past tense) and commands (imperative). Importing this package registers them all."""

from importlib import import_module
from pkgutil import iter_modules

from tocsin_common.events.envelope import PAYLOADS, Event, Payload, derive_id

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")

__all__ = ["PAYLOADS", "Event", "Payload", "derive_id"]
