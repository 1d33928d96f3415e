"""Who can meet a need at a place and time, the best first."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple, Self
from zoneinfo import ZoneInfo

from tocsin_common.centre import Centre
from tocsin_common.centre.directory import SENSITIVITIES, Entry, Sensitivity
from tocsin_common.centre.hours import parse_shift
from tocsin_common.model import Placed
from tocsin_common.value import Value
from tocsin_notifier.areas import covers


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())


def _plain_set(names: Iterable[str]) -> set[str]:
    return set(map(_plain, names))


class Need(Value):
    """Who is wanted: a role, someone who does certain tasks, or either."""

    role: str | None = None
    tasks: tuple[str, ...] = ()
    sensitivity: Sensitivity = "unclassified"

    @property
    def key(self) -> tuple[str, ...]:
        """Equal for two needs that ask for the same people."""
        return (_plain(self.role or ""), *sorted(_plain_set(self.tasks)))

    @property
    def name(self) -> str:
        return self.role or f"someone to {', '.join(self.tasks)}"


class Candidate(NamedTuple):
    entry: Entry
    relevance: float
    area_unknown: bool


class Ranking(NamedTuple):
    kept: list[Candidate]
    #: Why each entry that has the role or a task is of no use here and now.
    left_out: dict[str, str]


@dataclass(frozen=True)
class Directory:
    entries: Mapping[str, Entry]
    zone: ZoneInfo
    weights: Mapping[str, float]

    @classmethod
    def of(cls, centre: Centre) -> Self:
        weights = {_plain(task): n for task, n in centre.escalation.task_weights.items()}
        return cls({entry.id: entry for entry in centre.contacts}, centre.time_zone, weights)

    def rank(self, need: Need, place: Placed, now: datetime) -> Ranking:
        """By relevance, then by response delay, then in the directory's order."""
        ranking = Ranking([], {})
        for entry in self.entries.values():
            relevance = self._relevance(entry, need)
            if relevance is None:
                continue
            covered = covers(entry.areas, place)
            if covered is False:
                ranking.left_out[entry.id] = f"it does not cover {_where(place)}"
            elif objection := self._off_duty(entry, now) or uncleared(entry, need):
                ranking.left_out[entry.id] = objection
            else:
                ranking.kept.append(Candidate(entry, relevance, covered is None))
        ranking.kept.sort(key=lambda each: (-each.relevance, each.entry.response_delay))
        return ranking

    def _relevance(self, entry: Entry, need: Need) -> float | None:
        """The role counts 1, and each wanted task its weight or else 1. Where no task is wanted,
        only weighted tasks count, so that a long list of tasks earns nothing by itself."""
        has_role = need.role is not None and _plain(need.role) == _plain(entry.role)
        offered = _plain_set(entry.tasks)
        shared = offered & _plain_set(need.tasks)
        if not has_role and not shared:
            return None
        counted, usual = (shared, 1.0) if need.tasks else (offered, 0.0)
        return has_role + sum(self.weights.get(task, usual) for task in sorted(counted))

    def _off_duty(self, entry: Entry, now: datetime) -> str | None:
        zone = entry.time_zone or self.zone
        if any(parse_shift(text).covers(now, zone) for text in entry.hours):
            return None
        hours = ", ".join(entry.hours)
        return f"{now.astimezone(zone):%a %H:%M} in {zone} is outside its hours ({hours})"


def uncleared(entry: Entry, need: Need) -> str | None:
    if SENSITIVITIES.index(entry.clearance) >= SENSITIVITIES.index(need.sensitivity):
        return None
    return f"it is cleared for {entry.clearance}, and this is {need.sensitivity}"


def _where(place: Placed) -> str:
    if place.postal_code:
        return f"postal code {place.postal_code[:20]}"
    return f"{place.lat}, {place.lon}"
