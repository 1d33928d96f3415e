"""Finds a landmark or one of the centre's sites by its name, or by a telling part of it."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property

from rapidfuzz import process
from rapidfuzz.distance import OSA

from tocsin_common.addresses.words import DIRECTIONS, SENTENCE_WORDS, STREET_TYPES, word_set
from tocsin_map.finding.gazetteer import Gazetteer
from tocsin_map.finding.results import Match

#: Words for a kind of place, which alone name none.
KINDS = word_set(
    "SCHOOL HIGH MIDDLE ELEMENTARY PRIMARY ACADEMY COLLEGE UNIVERSITY HOSPITAL MEDICAL CLINIC CTR"
    " PARK PLAYGROUND LAKE RIVER BEACH CHURCH LIBRARY STATION FIRE POLICE HOTEL MOTEL INN MALL"
    " MARKET STORE SHOP BANK BAR CAFE RESTAURANT KITCHEN HOME HOUSE CARE NURSING HALL TOWN CITY"
    " COMMUNITY PUBLIC GENERAL MEMORIAL POOL GARAGE PARKING OFFICE BLDG TOWER APARTMENTS GAS DEPOT"
    " WORK GARDEN YARD GYM PHARMACY BUS TRAIN STOP"
)
_UNTELLING = KINDS | SENTENCE_WORDS | set(STREET_TYPES) | set(DIRECTIONS)
#: A campus or a park is one place, though its points lie this far apart.
_REACH_M = 200.0
_MOST = 12


def is_telling(spelled: str) -> bool:
    return any(word not in _UNTELLING and len(word) > 2 for word in spelled.split())


class Landmarks:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self._gazetteer = gazetteer

    @cached_property
    def _names(self) -> list[str]:
        query = "SELECT DISTINCT spelled FROM find_landmarks ORDER BY spelled"
        return [spelled for (spelled,) in self._gazetteer.rows(query)]

    def starting(self, start: str) -> Iterator[str]:
        for at in range(bisect_left(self._names, start), len(self._names)):
            if not self._names[at].startswith(start):
                return
            yield self._names[at]

    def holding(self, part: str) -> list[str]:
        return [name for name in self._names if part in name]

    def named(self, spelled: str, cost: float = 0, doubtful: bool = False) -> list[Match]:
        query = "SELECT name, address, lat, lon FROM find_landmarks WHERE spelled = ? LIMIT 20"
        return [
            Match(
                f"{name}, {address}" if address and address != name else name,
                (lat, lon),
                f"{name} is a place on {self._gazetteer.source}",
                cost,
                f"the words are only like {name}" if doubtful else None,
                reach_m=_REACH_M,
            )
            for name, address, lat, lon in self._gazetteer.rows(query, spelled)
        ]

    def similar(self, spelled: str) -> list[Match]:
        """`Harborview` for Harborview Medical Center, and misspellings."""
        words, telling, matches = spelled.split(), is_telling(spelled), []
        holding = [
            each for each in self.holding(max(words, key=len)) if set(words) <= set(each.split())
        ]
        for name in sorted(holding, key=len)[:_MOST]:
            # Only words for its kind may be left out: Garfield is not Garfield's Bakery Outlet.
            short = telling and _UNTELLING.issuperset(set(name.split()) - set(words))
            matches += self.named(name, 0.8 if short else 1.2, doubtful=not short)
        for name, edits, _ in process.extract(
            spelled, self._names, scorer=OSA.distance, score_cutoff=len(spelled) // 5, limit=4
        ):
            slip = telling and edits == 1 and len(name) > 7 and _marks(name) == _marks(spelled)
            matches += self.named(name, 0.6 + edits, doubtful=not slip)
        return matches


def _marks(name: str) -> list[str]:
    """What tells Station 4 from Station 5, and Hall A from Hall B."""
    return [word for word in name.split() if len(word) < 3 or not word.isalpha()]
