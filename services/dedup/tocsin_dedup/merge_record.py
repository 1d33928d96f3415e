"""What is kept of a dispatcher's merge, so that it can be undone. It is stored as JSON."""

from dataclasses import dataclass

from tocsin_common.model import ServiceName


@dataclass(slots=True, frozen=True)
class Typed:
    """An incident's type and urgency at one moment."""

    services: tuple[ServiceName, ...]
    keywords: tuple[str, ...]
    urgency: int
    set_by_hand: tuple[str, ...]


@dataclass(slots=True, frozen=True)
class MergeRecord:
    """The incident that stayed, just before the merge and just after it."""

    before: Typed
    after: Typed
