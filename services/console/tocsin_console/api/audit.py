"""Reading the audit log."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel

from tocsin_console.access.audit import AuditLine, Outcome, lines_of
from tocsin_console.api.accounts import Limit
from tocsin_console.api.guard import Pool, Supervisor

routes = APIRouter(tags=["access"])


class AuditPage(BaseModel):
    items: list[AuditLine]
    next: str | None


@routes.get("/audit")
async def read_audit_log(
    actor: Supervisor,
    db: Pool,
    who: str | None = None,
    outcome: Outcome | None = None,
    limit: Limit = 100,
    after: Annotated[int | None, Query(ge=0, le=2**53)] = None,
) -> AuditPage:
    """What was done in your centres, newest first."""
    lines = await lines_of(db, actor.limits, after, limit + 1, who, outcome)
    return AuditPage(items=lines[:limit], next=str(lines[limit - 1].seq) if lines[limit:] else None)
