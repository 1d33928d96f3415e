"""Picks one dispatcher, and says why. The cost depends on the number of dispatchers alone."""

from collections.abc import Callable, Collection, Sequence
from datetime import datetime
from typing import NamedTuple

from tocsin_assigner.state import Seat
from tocsin_common.centre.assignment import Logic
from tocsin_common.events import derive_id
from tocsin_common.model import ServiceName

#: Given a key that names one choice, and a count, returns a number from 0 to count - 1.
Draw = Callable[[str, int], int]


def keyed_draw(key: str, count: int) -> int:
    """Uniform across keys, and always the same for one key, so that a replay chooses alike."""
    return int(derive_id(key), 16) % count


class Choice(NamedTuple):
    seat: Seat
    candidates: Sequence[Seat]
    reason: str

    @property
    def loads(self) -> dict[str, int]:
        return {seat.id: seat.load for seat in self.candidates}

    @property
    def why(self) -> str:
        loads = ", ".join(f"{each.id} {each.load}" for each in self.candidates)
        return f"{self.reason} (loads: {loads})"


def candidates(
    on_duty: Sequence[Seat], service: ServiceName, without: Collection[str] = ()
) -> tuple[Sequence[Seat], str]:
    """Those of the service, else the supervisors, else anyone; with a note for the last two."""
    if without:
        on_duty = [seat for seat in on_duty if seat.id not in without]
    if own := [seat for seat in on_duty if service in seat.services]:
        return own, ""
    lack = f"no {'further ' if without else ''}dispatcher for {service} is on duty"
    if supervisors := [seat for seat in on_duty if seat.supervisor]:
        return supervisors, f"{lack}, so a supervisor takes it; "
    return on_duty, f"{lack}, nor a supervisor, so anyone on duty takes it; "


def attended_first(
    seats: Sequence[Seat], on_duty: Sequence[Seat], now: datetime
) -> tuple[Sequence[Seat], str]:
    """Of `seats`, those that someone is at; else a supervisor who is there; else all of them."""
    attended = [seat for seat in on_duty if seat.is_attended(now)]
    empty = ", ".join(seat.id for seat in seats if not seat.is_attended(now))
    if not (attended and empty):
        return seats, ""
    lack = f"nobody is at {empty}"
    if present := [seat for seat in seats if seat.is_attended(now)]:
        return present, f"{lack}, so an attended seat takes it; "
    if supervisors := [seat for seat in attended if seat.supervisor]:
        return supervisors, f"{lack}, so a supervisor who is there takes it; "
    return seats, f"{lack}, nor at a supervisor's seat, so it goes to an empty seat; "


def choose(logic: Logic, seats: Sequence[Seat], draw: Draw, key: str) -> Choice:
    """`seats` holds at least one."""
    if len(seats) == 1:
        return Choice(seats[0], seats, f"{logic}: {seats[0].id} is the only candidate")
    seat, reason = _at_random(seats, draw, key) if logic == "random" else _lightest(seats, logic)
    return Choice(seat, seats, f"{logic}: {reason}")


def _at_random(seats: Sequence[Seat], draw: Draw, key: str) -> tuple[Seat, str]:
    last = max(seats, key=lambda seat: seat.duty.last_assignment)
    note = ""
    if last.duty.last_assignment:
        seats = [seat for seat in seats if seat is not last]
        note = f", leaving out {last.id}, who was assigned last"
    seat = sorted(seats, key=lambda seat: seat.id)[draw(key, len(seats))]
    return seat, f"{seat.id} was drawn{note}"


def _rank(seat: Seat) -> tuple[int, int, int, str]:
    return seat.load, len(seat.incidents), seat.duty.last_assignment, seat.id


def _lightest(seats: Sequence[Seat], logic: Logic) -> tuple[Seat, str]:
    # No urgency is below 1, so the free are those with load 0 and one order serves both logics.
    best, rival, *_ = sorted(seats, key=_rank)
    reason = f"{best.id} has the lowest load"
    if logic == "free-first":
        reason = f"nobody is free, and {reason}" if best.incidents else f"{best.id} is free"
    if best.load != rival.load:
        return best, reason
    if len(best.incidents) != len(rival.incidents):
        tie = f"fewer incidents, {len(best.incidents)} against {len(rival.incidents)}"
    elif best.duty.last_assignment != rival.duty.last_assignment:
        tie = "the longer wait since the last assignment"
    else:
        tie = "the id, since neither has had an assignment"
    return best, f"{reason}, and wins the tie with {rival.id} by {tie}"
