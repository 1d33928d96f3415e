"""Makes a proposal from a centre's run cards and its units as they stand."""

from collections.abc import Mapping
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_common.geometry import Position
from tocsin_common.operations import Proposal, UnitState
from tocsin_operations.proposing.cards import RunCards
from tocsin_operations.proposing.choosing import Call, candidates, choose
from tocsin_operations.proposing.fleet import Fleet
from tocsin_operations.proposing.reasons import explained, notes

#: Of each type and tool, this many more than are wanted get a drive time.
_RUNNERS_UP = 8
#: With the incident, this is the most that OSRM takes in one table by default.
_MOST_ROUTED = 99


class Proposer:
    def __init__(self, centre: Centre) -> None:
        self.cards = RunCards(centre)
        self.fleet = Fleet(centre)
        self._stale_after = centre.operations.stale_position

    def propose(
        self, id: str, incident: str, call: Call, units: Mapping[str, UnitState], now: datetime
    ) -> Proposal:
        choice = choose(call, self.fleet, units)
        return Proposal(
            id=id,
            incident=incident,
            made_at=now,
            cards=call.demand.cards,
            level=call.demand.level,
            needs=choice.needs,
            units=tuple(
                explained(each, call, self.fleet, now, self._stale_after) for each in choice.picks
            ),
            asks=choice.asks,
            tasks=call.demand.tasks,
            ranked_by="drive-time" if call.trips.by_road else "distance",
            ranked_with=call.trips.ranked_with,
            note="; ".join(notes(choice, call, self.fleet)),
        )

    def worth_routing(
        self, proposal: Proposal, call: Call, units: Mapping[str, UnitState]
    ) -> dict[str, Position]:
        """The proposed units and the next nearest, any of which the roads may put first."""
        room = {each.type: each.count + _RUNNERS_UP for each in proposal.needs}
        ids = dict.fromkeys(each.unit for each in proposal.units)
        for unit in candidates(call, self.fleet, units):
            equipment = self.fleet.equipment(unit)
            for each in room.keys() & (equipment.fills | equipment.tools):
                if room[each]:
                    room[each] -= 1
                    ids[unit.id] = None
            if not any(room.values()):
                break
        placed = [(id, place) for id in ids if (place := units[id].position)]
        return dict(placed[:_MOST_ROUTED])
