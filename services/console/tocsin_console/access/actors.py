"""Whoever makes a request, by a session or a token."""

from collections.abc import Mapping
from dataclasses import dataclass

from tocsin_common.centre import Centre
from tocsin_common.events.tokens import Role

ADMINISTRATION: tuple[Role, ...] = ("administrator",)
SUPERVISION: tuple[Role, ...] = ("supervisor", *ADMINISTRATION)
DISPATCH: tuple[Role, ...] = ("dispatcher", *SUPERVISION)
CALL_TAKING: tuple[Role, ...] = ("call-taker", *DISPATCH)
STAFF: tuple[Role, ...] = ("responder", *CALL_TAKING)


@dataclass(frozen=True)
class Actor:
    name: str
    role: Role
    #: Those that are served here and that it is limited to.
    centres: Mapping[str, Centre]
    #: Its id among the centre's dispatchers or responders: its name, unless another was given.
    seat: str
