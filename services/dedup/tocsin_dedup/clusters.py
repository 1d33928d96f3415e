"""Finds the alarm that is closest in space and time, without looking at each of a crowd.

Points are metres from the centre of the earth, so no pole or meridian is special. A cluster is a
ball and a span of time. A search opens only the clusters that could beat its best find.
"""

from collections.abc import Container, Hashable, Iterable, Iterator
from math import cos, dist, inf, pi, radians, sin

from tocsin_common.geometry import EARTH_RADIUS_M, Position
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_dedup.limits import Limits

Point = tuple[float, float, float]

#: What rounding may add to a distance or a time that is exactly on its limit.
ROUNDING_M = 1e-6
ROUNDING_S = 5e-7
_CROWD = 12
_MIXED = -1


def point_of(position: Position) -> Point:
    lat, lon = radians(position[0]), radians(position[1])
    from_axis = EARTH_RADIUS_M * cos(lat)
    return (from_axis * cos(lon), from_axis * sin(lon), EARTH_RADIUS_M * sin(lat))


def chord_m(arc_m: float) -> float:
    """The straight line under a great-circle distance."""
    return 2 * EARTH_RADIUS_M * sin(min(arc_m / (2 * EARTH_RADIUS_M), pi / 2))


class Mark:
    """One alarm at one point: to a search, a cluster of no extent."""

    __slots__ = ("alarm", "first", "incident", "last", "point", "radius")

    def __init__(self, alarm: HeldAlarm, point: Point, time: float) -> None:
        self.alarm = alarm
        self.incident = alarm.incident
        self.point = point
        self.radius = 0.0
        self.first = self.last = time


class Cluster:
    """Holds marks until a search finds it crowded, and smaller clusters from then on.

    `pace` is the metres that weigh as much as a second. Removing a mark shrinks no bounds.
    """

    __slots__ = ("cell", "first", "incident", "last", "marks", "parts", "point", "radius", "time")

    def __init__(self, mark: Mark) -> None:
        self.point = mark.point
        self.radius = 0.0
        self.time = self.first = self.last = mark.first
        #: The incident of all its marks, if they share one.
        self.incident = mark.incident
        self.marks = [mark]
        self.parts: dict[Hashable, Cluster] | None = None
        #: The width of its parts. At 0 its marks coincide, and each incident has a part.
        self.cell = 0.0

    def __iter__(self) -> Iterator[Mark]:
        yield from self.marks
        for part in (self.parts or {}).values():
            yield from part

    def add(self, mark: Mark, pace: float) -> None:
        if (metres := dist(self.point, mark.point)) > self.radius:
            self.radius = metres
        if mark.first > self.last:
            self.last = mark.first
        elif mark.first < self.first:
            self.first = mark.first
        if mark.incident != self.incident:
            self.incident = _MIXED
        if self.parts is None:
            self.marks.append(mark)
        elif self._extent(pace) > 2 * self.cell:
            self.marks, self.parts = [*self, mark], None
        else:
            self._pass_down(self.parts, mark, pace)

    def remove(self, mark: Mark, pace: float) -> bool:
        """Removes the mark of that alarm, and returns whether the cluster is now empty."""
        self.divide_if_crowded(pace)
        if self.parts is None:
            # Latest first, which is the order in which an incident's alarms are taken out.
            for place in range(len(self.marks) - 1, -1, -1):
                if self.marks[place].alarm is mark.alarm:
                    del self.marks[place]
                    break
            return not self.marks
        key = self._part_key(mark, pace)
        if self.parts[key].remove(mark, pace):
            del self.parts[key]
        return not self.parts

    def divide_if_crowded(self, pace: float) -> None:
        if len(self.marks) <= _CROWD:
            return
        # The farthest mark lies over half a cell from the first on some axis, so the two part.
        self.cell = self._extent(pace)
        if self.cell or self.incident == _MIXED:
            marks, self.marks, self.parts = self.marks, [], {}
            for mark in marks:
                self._pass_down(self.parts, mark, pace)

    def _extent(self, pace: float) -> float:
        return max(self.radius, (self.last - self.time) * pace, (self.time - self.first) * pace)

    def _pass_down(self, parts: "dict[Hashable, Cluster]", mark: Mark, pace: float) -> None:
        key = self._part_key(mark, pace)
        if key in parts:
            parts[key].add(mark, pace)
        else:
            parts[key] = Cluster(mark)

    def _part_key(self, mark: Mark, pace: float) -> Hashable:
        if not (cell := self.cell):
            return mark.incident
        (x, y, z), (x0, y0, z0), t = mark.point, self.point, (mark.first - self.time) * pace
        return (
            round((x - x0) / cell),
            round((y - y0) / cell),
            round((z - z0) / cell),
            round(t / cell),
        )


class Search:
    """The closest mark within the limits, of any incident but those in `skip`.

    A hasty search finds a mark whenever there is one. But in a crowd that is all one incident's it
    takes the first near one, and then says that it was not `exact`.
    """

    def __init__(
        self, time: float, limits: Limits, pace: float, skip: Container[int], hasty: bool
    ) -> None:
        self.found: Mark | None = None
        self.exact = True
        #: Metres plus seconds at `pace`.
        self.gap = inf
        self._time = time
        self._metres = chord_m(limits.metres) + ROUNDING_M
        self._seconds = limits.seconds + ROUNDING_S
        self._pace = pace
        self._skip = skip
        self._hasty = hasty

    def look(self, point: Point, among: Iterable[Mark | Cluster], crowd_of: int = _MIXED) -> None:
        time = self._time
        promising: list[tuple[float, int, Cluster]] = []
        for each in among:
            if (metres := dist(point, each.point) - each.radius) > self._metres:
                continue
            seconds = each.first - time if time < each.first else time - each.last
            if seconds > self._seconds or each.incident in self._skip:
                continue
            gap = (metres if metres > 0 else 0) + (seconds * self._pace if seconds > 0 else 0)
            if gap > self.gap:
                continue
            if isinstance(each, Cluster):
                promising.append((gap, len(promising), each))
            elif gap < self.gap or (self.found and each.incident < self.found.incident):
                self.found, self.gap = each, gap
        promising.sort()
        for gap, _, cluster in promising:
            if gap > self.gap:
                break
            if self._hasty and self.found and self.found.incident == crowd_of:
                self.exact = False
                break
            self._open(point, cluster)

    def _open(self, point: Point, cluster: Cluster) -> None:
        cluster.divide_if_crowded(self._pace)
        if cluster.parts is None:
            coincide = len(cluster.marks) > _CROWD
            self.look(point, cluster.marks[:1] if coincide else cluster.marks)
        elif cluster.cell:
            self.look(point, cluster.parts.values(), cluster.incident)
        else:
            for part in cluster.parts.values():
                if part.incident not in self._skip:
                    self.look(point, part.marks[:1])
                    break
