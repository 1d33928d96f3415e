"""The `assignment` and `dispatchers` sections."""

from datetime import timedelta
from typing import Literal

from pydantic import field_validator

from tocsin_common.centre.section import Duration, Id, Section
from tocsin_common.model import ServiceName

Logic = Literal["least-load", "free-first", "random"]


class Assignment(Section):
    logic: Logic = "least-load"
    accept_within: Duration | None = None
    transfer_within: Duration = timedelta(seconds=60)

    @field_validator("transfer_within")
    @classmethod
    def _leaves_time_to_answer(cls, within: timedelta) -> timedelta:
        if not timedelta(seconds=1) <= within <= timedelta(days=1):
            raise ValueError("give from 1s to 24h")
        return within

    @field_validator("accept_within")
    @classmethod
    def _leaves_time(cls, within: timedelta | None) -> timedelta | None:
        if within is not None and not timedelta(seconds=1) <= within <= timedelta(days=1):
            raise ValueError("give from 1s to 24h, or leave it out if nobody has to accept")
        return within


class Dispatcher(Section):
    id: Id
    name: str | None = None
    services: tuple[ServiceName, ...] = ()
    on_duty: bool = False
    supervisor: bool = False
