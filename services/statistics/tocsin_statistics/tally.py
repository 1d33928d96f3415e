"""All that the service knows of one centre. It follows from the events alone."""

from collections import OrderedDict
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_common.events import Event, derive_id
from tocsin_common.events.incidents import AlarmSplit, IncidentEvent, IncidentOpened
from tocsin_common.events.statistics import SurgeEnded, SurgeEvent, SurgeStarted
from tocsin_statistics.counts import Counts
from tocsin_statistics.surges import changes

#: An event is repeated when its service restarts, so the copy is never far behind the original.
REMEMBERED_IDS = 50_000


class Tally:
    def __init__(self, centre: Centre) -> None:
        self.centre = centre
        self.counts = Counts(centre.surges)
        #: The surges that have started and not ended, by area.
        self.running: dict[str, SurgeEvent] = {}
        self._taken: OrderedDict[str, None] = OrderedDict()

    def take(self, event: Event, now: datetime) -> None:
        if event.id in self._taken:
            return
        self._taken[event.id] = None
        if len(self._taken) > REMEMBERED_IDS:
            self._taken.popitem(last=False)
        match data := event.data:
            case IncidentOpened():
                self.counts.add(data.incident, event.time, now)
            case AlarmSplit(restored=True):
                self.counts.move(data.origin)  # The merge may have given it the other's place.
            case IncidentEvent() if data.incident.place_correction:
                self.counts.move(data.incident)
            case SurgeStarted():
                self.running[data.area] = data
            case SurgeEnded():
                self.running.pop(data.area, None)

    def news(self, now: datetime) -> list[Event]:
        """What should be published. It is offered again until it has been taken."""
        self.counts.forget(now)
        events = (
            Event.first(
                "statistics", self.centre.id, each, now, derive_id(each.surge, each.event_type)
            )
            for each in changes(self.centre, self.counts, self.running, now)
        )
        return [event for event in events if event.id not in self._taken]
