"""Who can meet a need at a place and time, the best first."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property, lru_cache
from typing import NamedTuple, Self
from zoneinfo import ZoneInfo

from tocsin_common.centre import Centre
from tocsin_common.centre.directory import SENSITIVITIES, Entry
from tocsin_common.centre.hours import parse_shift
from tocsin_common.model import Placed
from tocsin_language.directory.areas import covers
from tocsin_language.directory.need import Need, Query, plain, plain_set
from tocsin_language.directory.queries import understand
from tocsin_language.structure.agencies import Agencies
from tocsin_language.structure.pack import load


class Candidate(NamedTuple):
    #: With the contacts of whoever is on call in front.
    entry: Entry
    relevance: float
    area_unknown: bool


class Ranking(NamedTuple):
    kept: list[Candidate]
    #: Why each entry that fits the need is of no use here and now.
    left_out: dict[str, str]


@dataclass(frozen=True)
class Directory:
    #: Read afresh at each call, so whoever keeps the mapping may change it.
    entries: Mapping[str, Entry]
    centre: Centre

    @classmethod
    def of(cls, centre: Centre) -> Self:
        return cls({entry.id: entry for entry in centre.contacts}, centre)

    def understand(self, text: str) -> Query:
        """The need and the place in plain words. Words that fit nobody give a need that does."""
        return understand(text, list(self.entries.values()), self._resolve, self.agency_of)

    def zone_of(self, entry: Entry) -> ZoneInfo:
        return entry.time_zone or self.centre.time_zone

    def entry_at(self, id: str, now: datetime) -> Entry | None:
        """The entry with the contacts of whoever is on call, unless it is gone or absent."""
        entry = self.entries.get(id)
        return entry.at(now, self.zone_of(entry)) if entry else None

    def agency_of(self, entry: Entry) -> str | None:
        if entry.agency:
            return self._resolve(entry.agency) or plain(entry.agency)
        return self._resolve(entry.name or entry.id)

    def rank(self, need: Need, place: Placed, now: datetime) -> Ranking:
        """By relevance, then by response delay, then in the directory's order."""
        ranking, weights = Ranking([], {}), self._weights(place)
        for id, entry in self.entries.items():
            relevance = self._relevance(entry, need, weights)
            if relevance is None:
                continue
            covered = covers(entry.areas, place)
            if covered is False:
                ranking.left_out[id] = f"it does not cover {_where(place)}"
            elif objection := self._off_duty(entry, now) or uncleared(entry, need):
                ranking.left_out[id] = objection
            elif staffed := self.entry_at(id, now):
                ranking.kept.append(Candidate(staffed, relevance, covered is None))
            else:
                ranking.left_out[id] = "an override says that nobody is on duty"
        ranking.kept.sort(key=lambda each: (-each.relevance, each.entry.response_delay))
        return ranking

    @cached_property
    def _resolve(self) -> Callable[[str], str | None]:
        """What `Language.agency_of` does, without the cost of the rest of the language."""
        agencies = Agencies(self.centre.agencies, load(self.centre.vocabulary.packs))
        return lru_cache(maxsize=20_000)(agencies.resolve)

    def _weights(self, place: Placed) -> dict[str, float]:
        rules = self.centre.escalation
        regional = [each.task_weights for each in rules.regions if covers(each.areas, place)]
        return {plain(k): n for layer in (rules.task_weights, *regional) for k, n in layer.items()}

    def _relevance(self, entry: Entry, need: Need, weights: Mapping[str, float]) -> float | None:
        """The role, agency or name counts 1, and each wanted task its weight or else 1. Where no
        task is wanted, only weighted tasks count, so that a long list earns nothing by itself."""
        asked_for = (
            plain(entry.role) in plain_set([need.role or "", *need.other_roles])
            or entry.id in need.entries
            or (need.agency is not None and need.agency == self.agency_of(entry))
        )
        offered = plain_set(entry.tasks)
        shared = offered & plain_set(need.tasks)
        if not asked_for and not shared:
            return None
        counted, usual = (shared, 1.0) if need.tasks else (offered, 0.0)
        return asked_for + sum(weights.get(task, usual) for task in sorted(counted))

    def _off_duty(self, entry: Entry, now: datetime) -> str | None:
        zone = self.zone_of(entry)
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
