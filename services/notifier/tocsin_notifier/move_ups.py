"""Paging a unit that is ordered to another station, or back to its own."""

from datetime import datetime

from tocsin_common.events import derive_id
from tocsin_common.events.escalations import EndReason, EscalationEnded
from tocsin_common.events.operations import UnitChanged, UnitMovedUp, move_up_subject
from tocsin_common.model import Incident
from tocsin_common.runtime import Turn
from tocsin_notifier import triggers
from tocsin_notifier.chain import Callout, Chain
from tocsin_notifier.directory import Need
from tocsin_notifier.escalating import Escalating, Events, about
from tocsin_notifier.store import Chains


class MoveUpPages:
    """A chain belongs to an incident, so each unit's orders have one that only stands in."""

    def __init__(self, centre: str, chains: Chains, rules: Escalating) -> None:
        self._centre = centre
        self._chains = chains
        self._rules = rules

    def follow(self, data: UnitChanged, at: datetime, turn: Turn) -> Events:
        events = Events()
        for chain in list(self._chains.of(move_up_subject(self._centre, data.unit.id))):
            if chain.callout is None or chain.callout.over:
                # Only now, since the desk follows up a chain after its end is told.
                self._chains.remove(chain)
            elif ending := _ending(data):
                chain.callout.over = True
                events += self._end(chain, *ending)
        if isinstance(data, UnitMovedUp) and ("unit", data.unit.id) in self._rules.roster:
            events += self._page(data, at, turn)
        return events

    def _end(self, chain: Chain, reason: EndReason, why: str) -> Events:
        """Even one that reached nobody ends, since the dispatcher need no longer act on it."""
        self._chains.note(chain)
        if chain.state == "acknowledged":
            return []
        chain.state = reason
        return [EscalationEnded(**about(chain), reason=reason, why=why)]

    def _page(self, data: UnitMovedUp, at: datetime, turn: Turn) -> Events:
        id, move_up = data.unit.id, data.unit.move_up
        if move_up:
            where = f"{move_up.station} ({move_up.lat:.5f}, {move_up.lon:.5f})"
            order, cause = f"move up to {where} and stand by there", f"{id} is to move up"
        else:
            order, cause = "the move-up is over, return to your station", f"{id} is to return"
        subject = move_up_subject(self._centre, id)
        stand_in = Incident(id=subject, number=0, services=(), urgency=1, raised_at=at)
        chain = Chain(
            derive_id("move-up", turn.cause, id),
            stand_in,
            Need(role=f"unit {id}", entries=(id,)),
            turn.trace,
            callout=Callout("unit", id, at, move_up=order),
        )
        self._chains.add(chain)
        return triggers.open_on_order(chain, self._rules, cause, at, turn.now)


def _ending(data: UnitChanged) -> tuple[EndReason, str] | None:
    unit = data.unit
    if isinstance(data, UnitMovedUp):
        return "released", f"{unit.id} has a new order"
    if not unit.free:
        return "released", f"{unit.id} is no longer free"
    if unit.move_up and unit.move_up.stage != "ordered":
        return "answered", f"{unit.id} has set out"
    return None
