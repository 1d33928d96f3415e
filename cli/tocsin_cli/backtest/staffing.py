"""Assigns the replay's incidents, and measures what each dispatcher carries."""

from dataclasses import dataclass
from datetime import UTC, datetime

from tocsin_assigner.board import Board
from tocsin_cli.backtest.trial import Told
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import IncidentClosed


@dataclass(slots=True)
class Workload:
    """A load is the sum of the urgencies of a dispatcher's open incidents."""

    incidents: int = 0
    peak: int = 0
    load_seconds: float = 0.0
    load: int = 0
    since: float = 0.0

    def set(self, load: int, time: float) -> None:
        self.load_seconds += self.load * (time - self.since)
        self.load, self.since, self.peak = load, time, max(self.peak, load)


class Staffing:
    def __init__(self, centre: Centre) -> None:
        self.board = Board(centre)
        self.workloads = {id: Workload() for id in self.board.seats}
        #: The incidents that closed without ever having had a dispatcher.
        self.unassigned = 0
        self._seats = [(self.board.seats[id], each) for id, each in self.workloads.items()]

    def follow(self, told: Told) -> None:
        kind, data, time = told
        event = kind.model_validate_json(data)
        if isinstance(event, IncidentClosed):
            holders = set(self.board.dispatchers_of(event.incident.id).values())
            self.unassigned += not holders
            for holder in holders:
                self.workloads[holder].incidents += 1
        self.board.follow(event, datetime.fromtimestamp(time, UTC))
        for seat, workload in self._seats:
            if seat.load != workload.load:
                workload.set(seat.load, time)
