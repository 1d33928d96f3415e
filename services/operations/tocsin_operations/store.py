"""Keeps the board in PostgreSQL."""

from collections.abc import Mapping
from typing import TypeVar

from tocsin_common.database import Db, Documents
from tocsin_common.model import Incident
from tocsin_common.operations import ResponderState, RollCall, UnitState
from tocsin_operations.board import Board, Unsaved
from tocsin_operations.state import Case, Scene

T = TypeVar("T")


class Store:
    def __init__(self, centre: str) -> None:
        self._cases = Documents("cases", Case, centre)
        self._units = Documents("units", UnitState, centre)
        self._responders = Documents("responders", ResponderState, centre)
        self._scenes = Documents("scenes", Scene, centre)
        self._agencies = Documents("agencies", str, centre)
        self._roll_calls = Documents("roll_calls", RollCall, centre)

    async def load(self, board: Board, db: Db) -> dict[str, str]:
        """Fills the board, and returns the agencies' names as they were last announced."""
        for id, case in (await self._cases.load(db)).items():
            board.incidents[id], board.first_alarms[id] = case.incident, case.alarm
        board.units |= await self._units.load(db)
        board.responders |= await self._responders.load(db)
        board.scenes |= await self._scenes.load(db)
        board.roll_calls |= await self._roll_calls.load(db)
        announced = await self._agencies.load(db)
        names = {id: each.name for id, each in board.listed_agencies.items()}
        _note(self._agencies, names, {id for id, _ in announced.items() ^ names.items()})
        return announced

    def take(self, board: Board) -> Unsaved:
        """Notes for `save` what has changed on the board, and returns the ids."""
        unsaved, board.unsaved = board.unsaved, Unsaved()
        for id in unsaved.incidents:
            if incident := board.incidents.get(id):
                self._cases.put(id, Case(incident, board.first_alarms.get(id)))
            else:
                self._cases.remove(id)
        if unsaved.units or unsaved.responders or unsaved.scenes:
            _note(self._units, board.units, unsaved.units)
            _note(self._responders, board.responders, unsaved.responders)
            _note(self._scenes, board.scenes, unsaved.scenes)
        _note(self._roll_calls, board.roll_calls, unsaved.roll_calls)
        return unsaved

    def keep_merged(self, incident: Incident) -> None:
        self._cases.put(incident.id, Case(incident), live=False)

    async def successor(self, id: str, db: Db) -> str:
        """The incident that this one has been merged into, or itself."""
        while (case := await self._cases.get(db, id)) and case.incident.merged_into:
            id = case.incident.merged_into
        return id

    async def save(self, db: Db) -> None:
        for table in (self._cases, self._units, self._responders, self._scenes, self._agencies):
            await table.save(db)
        await self._roll_calls.save(db)


def _note(table: Documents[T], things: Mapping[str, T], ids: set[str]) -> None:
    for id in ids:
        if id in things:
            table.put(id, things[id])
        else:
            table.remove(id)
