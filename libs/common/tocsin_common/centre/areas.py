"""The `first_due` and `coverage` sections: who goes first to an area, and how soon one must."""

from datetime import timedelta
from typing import Annotated

from pydantic import BeforeValidator, Field

from tocsin_common.centre.directory import Wait
from tocsin_common.centre.roster import Term, Terms
from tocsin_common.centre.rotations import one_or_many
from tocsin_common.centre.section import Section
from tocsin_common.model import Latitude, Longitude

_USUAL_TARGETS = {
    "engine": timedelta(minutes=4),
    "ladder": timedelta(minutes=8),
    "ambulance": timedelta(minutes=8),
    "patrol": timedelta(minutes=8),
}


class FirstDue(Section):
    area: Term
    order: Annotated[tuple[Term, ...], BeforeValidator(one_or_many)] = Field(
        min_length=1, description="Units' ids or stations' names. The first that is free goes."
    )
    types: Terms = Field((), description="The types of unit that it orders; without any, all.")


class Post(Section):
    """A place where a unit can stand by, though none is stationed there."""

    name: Term
    lat: Latitude
    lon: Longitude


class Coverage(Section):
    within: dict[Term, Wait] = Field(
        _USUAL_TARGETS, description="The target drive time of each type that is watched."
    )
    percent: int = Field(90, ge=1, le=100, description="How much of an area must be reached.")
    layers: dict[Term, Term] = Field({}, description="The set of areas by which a type is judged.")
    longest_move_up: Wait = Field(timedelta(minutes=20), description="No longer one is proposed.")
    posts: tuple[Post, ...] = ()
