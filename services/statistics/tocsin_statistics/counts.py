"""One centre's incidents by area and type: by the minute for the window, by the hour before it."""

from collections import Counter, OrderedDict, defaultdict
from datetime import datetime, timedelta

from tocsin_common.centre.surges import Surges
from tocsin_common.model import Incident, ServiceName
from tocsin_statistics.areas import ELSEWHERE, area_of

MOST_AREAS = 2000
#: So many of the latest incidents can be moved to another area by a correction.
_MOVABLE = 20_000

Cells = Counter[tuple[str, ServiceName]]
ByArea = dict[str, Counter[ServiceName]]


def minute_of(time: datetime) -> int:
    return int(time.timestamp() // 60)


class Counts:
    def __init__(self, rules: Surges) -> None:
        self._cell_km = rules.cell_km
        self._window = rules.window // timedelta(minutes=1)
        self._baseline = rules.baseline // timedelta(hours=1)
        self._minutes: defaultdict[int, Cells] = defaultdict(Counter)
        self._hours: defaultdict[int, Cells] = defaultdict(Counter)
        #: The last hour in which each area had an incident.
        self._areas: dict[str, int] = {}
        #: The minute and the cell in which each incident is counted, by its number.
        self._counted: OrderedDict[int, tuple[int, tuple[str, ServiceName]]] = OrderedDict()

    def add(self, incident: Incident, opened_at: datetime, now: datetime) -> None:
        """Counts it when it was raised, which was no later than it was opened."""
        minute = minute_of(min(incident.raised_at, opened_at))
        hour = minute // 60
        if incident.alarm_status != "actual":
            return
        if hour < self._first_hour(now) or minute > minute_of(now) + self._window:
            return
        cell = (self._area(incident, hour), incident.services[0] if incident.services else "other")
        self._hours[hour][cell] += 1
        if minute >= self._first_minute(now):
            self._minutes[minute][cell] += 1
        self._counted[incident.number] = minute, cell
        if len(self._counted) > _MOVABLE:
            self._counted.popitem(last=False)

    def move(self, incident: Incident) -> None:
        """Counts it in the area of its corrected place, at the same time as before."""
        if incident.number not in self._counted:
            return
        minute, old = self._counted[incident.number]
        new = (self._area(incident, minute // 60), old[1])
        self._counted[incident.number] = minute, new
        for cells in (self._hours.get(minute // 60), self._minutes.get(minute)):
            if cells and cells[old]:
                cells -= Counter([old])
                cells[new] += 1

    def _area(self, incident: Incident, hour: int) -> str:
        area = area_of(incident, self._cell_km)
        if area not in self._areas and len(self._areas) >= MOST_AREAS:
            area = ELSEWHERE
        self._areas[area] = max(hour, self._areas.get(area, hour))
        return area

    def forget(self, now: datetime) -> None:
        first_minute, first_hour = self._first_minute(now), self._first_hour(now)
        for slots, first in ((self._minutes, first_minute), (self._hours, first_hour)):
            for slot in [each for each in slots if each < first]:
                del slots[slot]
        self._areas = {area: hour for area, hour in self._areas.items() if hour >= first_hour}

    def in_window(self, now: datetime) -> ByArea:
        return _by_area(self._minutes, self._first_minute(now))

    def in_hours(self, hours: int, now: datetime) -> ByArea:
        """The hour that is running counts as one."""
        return _by_area(self._hours, minute_of(now) // 60 - hours + 1)

    def earliest_minute(self, area: str, now: datetime) -> int:
        """Of the area's incidents in the window, of which there must be one."""
        first = self._first_minute(now)
        return min(
            minute
            for minute, cells in self._minutes.items()
            if minute >= first and any(place == area for place, _ in cells)
        )

    def past(self, now: datetime) -> dict[int, Cells]:
        """The whole hours before the window in which the centre had an incident.

        An hour with none may be one in which Tocsin was not in use, so it is no sign of quiet.
        """
        first, end = self._first_hour(now), self._first_minute(now) // 60
        return {hour: cells for hour, cells in self._hours.items() if first <= hour < end}

    def _first_minute(self, now: datetime) -> int:
        return minute_of(now) - self._window + 1

    def _first_hour(self, now: datetime) -> int:
        return self._first_minute(now) // 60 - self._baseline


def _by_area(slots: dict[int, Cells], first: int) -> ByArea:
    areas: ByArea = defaultdict(Counter)
    for slot, cells in slots.items():
        if slot >= first:
            for (area, service), count in cells.items():
                areas[area][service] += count
    return dict(areas)
