"""Puts each decided command in the audit log, in the transaction that takes it from its topic."""

from tocsin_common.events import Event
from tocsin_common.runtime import Turn
from tocsin_console.access.audit import action_in, record
from tocsin_console.model.projection import Projection


class AuditedProjection(Projection):
    async def handle(self, event: Event, turn: Turn) -> None:
        await super().handle(event, turn)
        if action := action_in(event):
            await record(turn.db, action)
