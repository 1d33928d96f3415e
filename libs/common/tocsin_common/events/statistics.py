"""An area that has far more incidents than it usually does."""

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.envelope import Payload
from tocsin_common.model import ServiceName


class SurgeEvent(Payload):
    topic = topics.STATISTICS

    surge: str = Field(description="The same in a surge's start and its end.")
    area: str = Field(description="A postal code, or `near LAT, LON` for a cell of the grid.")
    started_at: AwareDatetime
    window_s: float
    count: int = Field(description="The incidents that were raised within the window.")
    usual: float = Field(description="How many the area usually has in such a window.")
    by_type: dict[ServiceName, int] = Field(description="The count, by leading service.")


class SurgeStarted(SurgeEvent):
    event_type = "surge.started"


class SurgeEnded(SurgeEvent):
    event_type = "surge.ended"
