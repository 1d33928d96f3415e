"""Who is wanted, and where."""

from collections.abc import Iterable
from typing import NamedTuple

from tocsin_common.centre.directory import Sensitivity
from tocsin_common.model import Placed
from tocsin_common.value import Value


def plain(name: str) -> str:
    return " ".join(name.casefold().split())


def plain_set(names: Iterable[str]) -> set[str]:
    return set(map(plain, names))


class Need(Value):
    """Whoever has the role, does one of the tasks, belongs to the agency or is named."""

    role: str | None = None
    tasks: tuple[str, ...] = ()
    sensitivity: Sensitivity = "unclassified"
    #: Roles that a query's words fit just as well as `role`.
    other_roles: tuple[str, ...] = ()
    agency: str | None = None
    entries: tuple[str, ...] = ()
    #: The words of a query that fit nobody.
    words: str = ""

    @property
    def key(self) -> tuple[str, ...]:
        """Equal for two needs that ask for the same people."""
        more = [
            *(f"role:{role}" for role in sorted(plain_set(self.other_roles))),
            *(f"entry:{id}" for id in sorted(self.entries)),
            *([f"agency:{self.agency}"] if self.agency else []),
            *([f"words:{plain(self.words)}"] if self.words else []),
        ]
        return (plain(self.role or ""), *sorted(plain_set(self.tasks)), *more)

    @property
    def name(self) -> str:
        if self.role:
            return " or ".join([self.role, *self.other_roles])
        named = self.agency or " or ".join(self.entries) or self.words
        return named or (f"someone to {', '.join(self.tasks)}" if self.tasks else "someone")


class Query(NamedTuple):
    need: Need
    #: Empty if the words name no place.
    place: Placed

    @property
    def understood(self) -> bool:
        """Whether the words fit any entry, on duty or not."""
        need = self.need
        return bool(need.role or need.tasks or need.agency or need.entries)
