"""One thing that needs attention."""

from dataclasses import dataclass
from datetime import datetime

#: From this urgency on, life may be at risk.
URGENT = 4


@dataclass(frozen=True)
class Need:
    """`since` stays the same for as long as the condition holds: a later one sounds anew."""

    incident: str | None
    kind: str
    since: datetime
    why: str
    count: int = 1
    #: None: if its incident is.
    urgent: bool | None = None
    #: Set for news, which an acknowledgement ends: the id of the event that told it.
    news: str | None = None
    #: What a remedy would name, such as a role.
    about: str | None = None
    #: When it came onto the list, if that is later than `since`. Seen and the sound go by this.
    listed_at: datetime | None = None
    #: In place of `why`, if that is only for those who have every centre.
    why_for_one_centre: str | None = None

    @property
    def began(self) -> datetime:
        return self.listed_at or self.since
