"""What the correction of a place does to the incidents on a board."""

from dataclasses import replace
from datetime import datetime

from tocsin_common.events.incidents import IncidentChanged, IncidentEvent
from tocsin_common.geometry import distance_m
from tocsin_common.model import PlaceCorrection
from tocsin_dedup.board import MAX_RIVALS, split_apart
from tocsin_dedup.cases import POSSIBLE_DUPLICATE, SEVERAL_MATCHES, Case
from tocsin_dedup.places import Place, is_one_correction, is_same_address
from tocsin_dedup.raising import RaisingBoard

#: An incident that is moved this close to another lies on it.
_SAME_PLOT_M = 100


class RelocatingBoard(RaisingBoard):
    def correct_place(
        self, incident: str, place: Place, by: str, why: str, now: datetime
    ) -> list[IncidentEvent]:
        """Later alarms are matched against the new place, and none replaces it.

        After its own event come those of incidents that can no longer be its duplicates.
        """
        case = self._open(incident)
        alarms, before, earlier = self._alarms[case.number], case.place().placed(), case.correction
        only = alarms[0] if len(alarms) == 1 else None
        for alarm in alarms:
            if is_one_correction((alarm.own_place or alarm).correction, earlier):
                only = alarm
        correction = PlaceCorrection(at=now, by=by, before=before)
        after = place.placed()
        if after == before:
            # Crews still need to see the last real change.
            correction = earlier or correction
            notes = [why, f"place confirmed as {after.place_in_words()}"]
        else:
            notes = [why, f"place from {before.place_in_words()} to {after.place_in_words()}"]
        case.move_to(replace(place, correction=correction))
        self._gather(case, only)
        notes += [flag.detail for flag in place.flags]
        twins = self._twins(case)
        cleared = [
            other
            for other in (case, *self._cases.values())
            if other.possible_duplicate_of
            and (
                other is case or (other.possible_duplicate_of == case.id and other.id not in twins)
            )
        ]
        for other in cleared:
            other.possible_duplicate_of = None
            other.unflag(POSSIBLE_DUPLICATE)
            other.unflag(SEVERAL_MATCHES)
        if twins:
            case.possible_duplicate_of, because = next(iter(twins.items()))
            notes.append(f"possible duplicate of {case.possible_duplicate_of}: {because}")
            case.flag(POSSIBLE_DUPLICATE, notes[-1])
        moved = IncidentChanged(
            incident=self._changed(case), place_before=before, why="; ".join(notes)
        )
        apart = f"it is no longer a possible duplicate, as the place of {case.id} was corrected"
        others = (self._changed(other) for other in cleared if other is not case)
        return [moved, *(IncidentChanged(incident=other, why=apart) for other in others)]

    def _twins(self, case: Case) -> dict[str, str]:
        """Its lookalikes, then the open incidents at its place whatever their age, and why."""
        twins = {other.id: why for other, why in self.lookalikes(case.id, MAX_RIVALS)}
        for other in self._cases.values():
            if other is case or other.alarm_status != case.alarm_status:
                continue
            if case.position and other.position:
                on_it = distance_m(case.position, other.position) <= _SAME_PLOT_M
            else:
                on_it = is_same_address(case.address, other.address)
            if on_it and not split_apart(case, other):
                twins.setdefault(other.id, "it is open at the same place")
        return twins
