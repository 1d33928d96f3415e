"""The `assignment` and `dispatchers` sections."""

from typing import Literal

from tocsin_common.centre.section import Duration, Id, Section
from tocsin_common.model import ServiceName


class Assignment(Section):
    logic: Literal["least-load", "free-first", "random"] = "least-load"
    accept_within: Duration | None = None


class Dispatcher(Section):
    id: Id
    name: str | None = None
    services: tuple[ServiceName, ...] = ()
    on_duty: bool = False
    supervisor: bool = False
