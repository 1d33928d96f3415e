"""The test alarm that crosses the whole path. It has events of its own from dedup on, so that no
reader of incidents can take it for one, and it uses up no incident number."""

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.envelope import Payload
from tocsin_common.events.incidents import IncidentOpened
from tocsin_common.model import Alarm

CANARY_SOURCE = "tocsin-canary"


def is_canary(alarm: Alarm) -> bool:
    return alarm.source == CANARY_SOURCE and alarm.status == "test"


class CanaryOpened(Payload):
    event_type = "canary.opened"
    topic = topics.INCIDENTS

    rehearsal: IncidentOpened = Field(description="What the merging rules made of it.")


class CanaryAssigned(Payload):
    event_type = "canary.assigned"
    topic = topics.ASSIGNMENTS

    sent_at: AwareDatetime
