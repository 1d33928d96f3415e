"""What an incident's run cards ask for."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files

import yaml

from tocsin_common.centre import Centre
from tocsin_common.centre.operations import RunCard
from tocsin_common.centre.roster import term
from tocsin_common.centre.unit_types import types_filled
from tocsin_common.model import Incident


@dataclass(frozen=True)
class Demand:
    """Types and tools are terms. It is false if it asks for no unit."""

    units: Mapping[str, int]
    tools: tuple[str, ...] = ()
    tasks: tuple[str, ...] = ()
    cards: tuple[str, ...] = ()
    #: The alarm level of each service that is involved.
    levels: tuple[tuple[str, int], ...] = ()

    def __bool__(self) -> bool:
        return bool(self.units or self.tools)

    @property
    def level(self) -> int:
        return max((level for _, level in self.levels), default=1)


@dataclass(frozen=True)
class _Facts:
    """What a card can depend on, beside the service and the alarm level."""

    keywords: tuple[str, ...]
    areas: tuple[str, ...]
    urgency: int

    def fit(self, card: RunCard) -> bool:
        return (
            (not card.keywords or any(each in card.keywords for each in self.keywords))
            and (not card.areas or self.area_of(card) is not None)
            and self.urgency >= (card.from_urgency or 0)
        )

    def area_of(self, card: RunCard) -> str | None:
        return next((each for each in self.areas if term(each) in map(term, card.areas)), None)


@cache
def bundled_cards() -> tuple[RunCard, ...]:
    text = files(__package__).joinpath("bundled_cards.yaml").read_text(encoding="utf-8")
    return tuple(map(RunCard.model_validate, yaml.safe_load(text)))


class RunCards:
    def __init__(self, centre: Centre) -> None:
        self._own = centre.run_cards
        self._bundled = _fitted(centre) if centre.operations.bundled_cards and centre.units else ()
        self._demand = lru_cache(maxsize=2048)(self._work_out)

    def demand(self, incident: Incident, levels: Mapping[str, int] | None = None) -> Demand:
        """`levels` has the alarm level of each service for which aid was asked."""
        raised = tuple(levels.items()) if levels else ()
        facts = _Facts(incident.keywords, incident.areas, incident.urgency)
        return self._demand(incident.services, facts, raised)

    def _work_out(
        self, services: Sequence[str], facts: _Facts, raised: Sequence[tuple[str, int]]
    ) -> Demand:
        """Levels add up. Cards of one level, and services, share units: the most counts."""
        own, bundled = (list(filter(facts.fit, each)) for each in (self._own, self._bundled))
        named = (card.service for card in own if card.keywords)
        levels = dict.fromkeys((*services, *named), 1) | dict(raised)
        units: Counter[str] = Counter()
        used: list[RunCard] = []
        for service, highest in levels.items():
            of_service: Counter[str] = Counter()
            written = {card.alarm_level for card in (*own, *bundled)}
            for level in sorted(each for each in written if each <= highest):
                cards = _winning(_of(own, service, level), _of(bundled, service, level), facts)
                of_service += _most(cards)
                used += cards
            units |= of_service
        return Demand(
            units=dict(units),
            tools=_once(term(tool) for card in used for tool in card.tools),
            tasks=_once(task for card in used for task in card.tasks),
            cards=_once(_name(card, facts) for card in used),
            levels=tuple(levels.items()),
        )


def _fitted(centre: Centre) -> tuple[RunCard, ...]:
    """The bundled cards, less the types that the centre cannot get: they would always be short."""
    had = {each for unit in centre.units for each in types_filled(unit)}
    had |= {term(each) for agreement in centre.mutual_aid for each in agreement.units}
    return tuple(
        card.model_copy(update={"units": {k: n for k, n in card.units.items() if k in had}})
        for card in bundled_cards()
    )


def _of(cards: Iterable[RunCard], service: str, level: int) -> list[RunCard]:
    return [card for card in cards if (card.service, card.alarm_level) == (service, level)]


def _winning(own: list[RunCard], bundled: list[RunCard], facts: _Facts) -> list[RunCard]:
    """Of the cards that fit an incident, at one service and level."""
    own_named, bundled_named = _for_keywords(own, facts), _for_keywords(bundled, facts)
    own_general = _general(own)
    # An area's card stands for its service's card, and hides no more than that one would.
    has_service_card = any(not card.areas for card in own_general)
    if own_named or has_service_card:
        usual, bundled = own_named or _local_first(own_general), []
    else:
        usual = bundled_named or own_general or _general(bundled)
    urgent = [card for card in own if card.from_urgency]
    return usual + (urgent or [card for card in bundled if card.from_urgency])


def _for_keywords(cards: list[RunCard], facts: _Facts) -> list[RunCard]:
    usual = [card for card in cards if not card.from_urgency]
    won = [
        card
        for keyword in facts.keywords
        for card in _local_first([each for each in usual if keyword in each.keywords])
    ]
    return [card for card in usual if card in won]


def _general(cards: list[RunCard]) -> list[RunCard]:
    return [card for card in cards if not card.keywords and not card.from_urgency]


def _local_first(cards: list[RunCard]) -> list[RunCard]:
    return [card for card in cards if card.areas] or cards


def _most(cards: Iterable[RunCard]) -> Counter[str]:
    most: Counter[str] = Counter()
    for card in cards:
        most |= Counter({term(type_): count for type_, count in card.units.items()})
    return most


def _name(card: RunCard, facts: _Facts) -> str:
    name = next((each for each in facts.keywords if each in card.keywords), card.service)
    if area := facts.area_of(card):
        name += f" in {area}"
    if card.from_urgency:
        name += f" at urgency {facts.urgency}"
    return name if card.alarm_level == 1 else f"{name}, alarm {card.alarm_level}"


def _once(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(names))
