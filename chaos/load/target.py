"""Where the cluster is."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Target:
    #: As in TOCSIN_KAFKA.
    kafka: str
    #: As in TOCSIN_DATABASE, with its password.
    database: str
    #: The addresses of the intake replicas as they are now. Some may be dead.
    intakes: Callable[[], Sequence[str]]
    #: The provider's address, at which the people near the danger are warned.
    provider: str | None = None
    #: That of a `tocsin` command which is to work on the cluster.
    environment: Mapping[str, str] = field(default_factory=dict)
