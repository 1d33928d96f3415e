"""Whom a responder's account speaks for, and what it may see of a unit."""

from typing import TypeVar

from tocsin_console.access.actors import Actor
from tocsin_console.access.reading import reads_all
from tocsin_console.model.operations.units import BoardUnit

Shown = TypeVar("Shown", bound=BoardUnit)


def is_crew_of(actor: Actor, unit: BoardUnit) -> bool:
    """Its seat is the unit itself, one of the crew in the roster, or whoever uses it now."""
    return actor.role == "responder" and actor.seat in (unit.id, unit.user, *unit.crew)


def visible_unit(actor: Actor, unit: Shown) -> Shown:
    """A note or a question may quote a line of the log, which has an access level of its own."""
    if reads_all(actor) or not (unit.note or unit.questioned or unit.notice):
        return unit
    notice = unit.notice if is_crew_of(actor, unit) else None
    return unit.model_copy(update={"note": "", "questioned": None, "notice": notice})
