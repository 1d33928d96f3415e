"""The `operations`, `run_cards` and `mutual_aid` sections."""

from collections.abc import Iterable
from datetime import timedelta
from typing import Annotated, Self
from urllib.parse import urlsplit

from pydantic import BeforeValidator, Field, field_validator, model_validator

from tocsin_common.centre.directory import Wait
from tocsin_common.centre.roster import Services, Term, Terms, term
from tocsin_common.centre.rotations import one_or_many
from tocsin_common.centre.section import Id, Section
from tocsin_common.centre.unit_types import types_meant
from tocsin_common.centre.vocabulary import Name
from tocsin_common.model import ServiceName, Urgency

AlarmLevel = Annotated[int, Field(ge=1, le=20)]
Counts = dict[Term, Annotated[int, Field(ge=0, le=100)]]


class RunCard(Section):
    """What one alarm level of one service adds to the levels below it."""

    service: ServiceName
    keywords: Annotated[tuple[Name, ...], BeforeValidator(one_or_many)] = Field(
        (), description="Without any, it is for all that no card of this service and level names."
    )
    areas: Terms = Field((), description="There it takes the place of the card that names none.")
    from_urgency: Urgency | None = Field(
        None, description="From this urgency on, it raises what the other cards ask for."
    )
    alarm_level: AlarmLevel = 1
    units: Counts = Field({}, description="How many of each type.")
    tools: Terms = Field((), description="One of the units that are sent must carry each.")
    tasks: Terms = ()

    @model_validator(mode="after")
    def _says_what_to_send(self) -> Self:
        if not {"units", "tools", "tasks"} & self.model_fields_set:
            raise ValueError("say what to send, as in `units: {engine: 2}`; `units: {}` is nothing")
        return self


class Agreement(Section):
    """What a neighbour has agreed to send."""

    agency: Id
    services: Services = Field((), description="For incidents of these; without any, for all.")
    units: Counts = Field({}, description="The most for one incident; without any, what it has.")
    from_level: AlarmLevel = 1
    automatic: bool = Field(False, description="Its units rank with the centre's own.")


class Operations(Section):
    turnout: Wait = Field(timedelta(seconds=80), description="From dispatch to en route.")
    silence: Wait = Field(timedelta(minutes=20), description="Of a unit that is at an incident.")
    stale_position: Wait = timedelta(minutes=5)
    roll_call: Wait = Field(timedelta(minutes=2), description="The time in which to answer one.")
    aid_answer: Wait = Field(timedelta(minutes=2), description="For a neighbour to answer an ask.")
    aid_turnout: Wait = Field(timedelta(minutes=5), description="From its agreeing to setting out.")
    surroundings_m: float = Field(1000, gt=0, le=100_000)
    propose_unasked: bool = Field(True, description="When an incident opens or changes.")
    bundled_cards: bool = Field(True, description="They stand in where no own card matches.")
    travel_limit: Wait = Field(
        timedelta(hours=2), description="A unit that would take longer to come is not proposed."
    )
    osrm: str | None = Field(None, repr=False, description="An OSRM server's address.")
    osrm_timeout: Wait = timedelta(seconds=2)
    carry_patients: Terms = Field(
        ("ambulance", "air ambulance", "helicopter", "medevac"),
        description="The types of unit to which the pages offer Transporting.",
    )
    training: dict[Term, Terms] = Field({}, description="What each role or task needs.")
    tools: dict[Term, AlarmLevel] = Field({}, description="The alarm level that brings each.")

    @field_validator("osrm")
    @classmethod
    def _is_an_address(cls, value: str | None) -> str | None:
        if value is None:
            return None
        try:
            parts = urlsplit(value)
            sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            sound = False
        if not sound or parts.query or parts.fragment or len(value.split()) > 1:
            raise ValueError("write the server's address, such as http://localhost:5000")
        return value.rstrip("/")

    def training_lacked(self, role_or_task: str, has: Iterable[str]) -> tuple[str, ...]:
        known, wanted = set(map(term, has)), term(role_or_task)
        needs = (
            each for key, all_ in self.training.items() if term(key) == wanted for each in all_
        )
        return tuple(each for each in needs if term(each) not in known)

    def carries_patients(self, *types: str) -> bool:
        """Whether a unit of these types, its own and those that it serves as, does."""
        carriers = set(map(term, self.carry_patients))
        return any(carriers & types_meant(each) for each in types)

    def level_of(self, tool: str) -> int:
        return next((level for key, level in self.tools.items() if term(key) == term(tool)), 1)
