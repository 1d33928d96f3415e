"""Orders to move up, or to return, of which the crew may know nothing."""

from collections.abc import Iterator
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_console.attention.need import Need
from tocsin_console.attention.state import State
from tocsin_console.model.operations.move_ups import RETURN_SHOWN

KIND = "call-unit"


def needs(state: State, centre: Centre, now: datetime) -> Iterator[Need]:
    """Coverage counts on a unit from the moment that it is ordered to move up."""
    for unit in (each for each in state.reaching.movers if each.free):
        order = unit.move_up
        page, at = state.reaching.move_up_pages.get(unit.id, (None, now))
        if order is None:
            if page == "nobody-reached" and now - at < RETURN_SHOWN:
                why = f"Call {unit.id} to return to its station: the page reached nobody"
                yield Need(None, KIND, at, why, urgent=False)
        elif order.stage == "ordered":
            call, page = (
                f"Call {unit.id} to move up to {order.station}",
                page if at >= order.since else None,
            )
            if page == "nobody-reached":
                yield Need(
                    None, KIND, order.since, f"{call}: the page reached nobody", urgent=False
                )
            elif page != "acknowledged" and now - order.since >= centre.operations.turnout:
                why = f"{call}: nothing shows that it has heard the order"
                yield Need(None, KIND, order.since, why, urgent=False)
