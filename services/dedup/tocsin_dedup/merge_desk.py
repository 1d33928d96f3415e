"""Carries out a dispatcher's merges, splits and undoings, with the log that goes with them."""

from tocsin_common.database import Db
from tocsin_common.events.incidents import IncidentEvent
from tocsin_dedup.board import NotPossibleError
from tocsin_dedup.cases import Case
from tocsin_dedup.store import Store
from tocsin_dedup.unmerging import UnmergingBoard


class MergeDesk:
    """Each method raises NotPossibleError before it changes anything. `by` says who, and why."""

    def __init__(self, board: UnmergingBoard, store: Store) -> None:
        self._board = board
        self._store = store

    async def merge(self, incident: str, into: str, by: str, db: Db) -> list[IncidentEvent]:
        merged = self._board.merge_by_hand(incident, into, f"{incident} merged into {into} {by}")
        await self._store.share_messages(db, merged.absorbed.number, merged.incident.number)
        return [merged]

    async def split(self, incident: str, alarm: str, by: str, db: Db) -> list[IncidentEvent]:
        """To split out the only alarm of a merged incident is to undo that merge."""
        if number := self._board.brought_alone(incident, alarm):
            absorbed = await self._store.case(db, number)
            if absorbed.merged_into == incident:
                return await self._restore(absorbed, by, db)
        return [self._board.split(incident, alarm, f"alarm {alarm} split from {incident} {by}")]

    async def undo(self, incident: str, by: str, db: Db) -> list[IncidentEvent]:
        absorbed = await self._stored(incident, db)
        if not absorbed.merged_into:
            raise NotPossibleError(f"{incident} is {absorbed.status}, and not merged into another")
        holder = await self._stored(absorbed.merged_into, db)
        since = f"{incident} was merged into {holder.id}, which has since been"
        if holder.merged_into:
            raise NotPossibleError(f"{since} merged into {holder.merged_into}: undo that first")
        if holder.transferred_to:
            raise NotPossibleError(f"{since} transferred, and is now {holder.transferred_to}")
        if holder.status != "open":
            raise NotPossibleError(f"{since} closed: take a new call if help is still needed")
        return await self._restore(absorbed, by, db)

    async def _restore(self, absorbed: Case, by: str, db: Db) -> list[IncidentEvent]:
        why = f"the merge of {absorbed.id} into {absorbed.merged_into} was undone {by}"
        events = self._board.unmerge(absorbed, why)
        await self._store.unshare_messages(db, absorbed.number, events[0].origin.number)
        return [*events]

    async def _stored(self, incident: str, db: Db) -> Case:
        if (number := self._board.number_of(incident)) is None:
            raise NotPossibleError(f"there is no incident {incident}")
        return await self._store.case(db, number)
