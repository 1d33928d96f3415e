"""A dispatcher's word on an incident that is marked as a possible duplicate."""

from pydantic import Field

from tocsin_common.events.incidents import IncidentCommand


class TellApart(IncidentCommand):
    """It is not a duplicate, so the mark goes."""

    event_type = "incident.tell-apart"

    of: str | None = Field(None, description="If it is now marked for another, it is refused.")
