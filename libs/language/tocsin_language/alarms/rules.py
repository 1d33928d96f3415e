"""From what an alarm says to its services, keywords and urgency."""

from collections.abc import Sequence
from functools import lru_cache

from tocsin_common.centre.vocabulary import Keyword, Modifier
from tocsin_common.model import Alarm, Flag, MergeLimits, ServiceName, Typing
from tocsin_language.alarms.lexicon import AlarmLexicon, Findings
from tocsin_language.alarms.place_names import PlaceNames
from tocsin_language.words import MAX_CHARACTERS

UNTYPED_URGENCY = 3
CASUALTY_URGENCY = 4
_REASONS_SHOWN = 8
_UNTYPED = Flag(code="untyped", detail="No known words say what this alarm is about.")
_LONG = Flag(code="long-text", detail="Only the start and the end of its text were typed.")

Call = tuple[str, Keyword]


def type_alarm(alarm: Alarm, lexicon: AlarmLexicon, names: PlaceNames | None = None) -> Typing:
    type_label, type_words = lexicon.split_label(alarm.type or "")
    text_label, text_words = lexicon.split_label(alarm.text or "")
    text = f"{type_words}\n{text_words}"
    label = type_label or text_label
    found = lexicon.find(text, alarm.address, names)
    says_nothing = not found.keywords and not found.lookalikes
    if label and says_nothing and ":" not in (whole := alarm.type or alarm.text or ""):
        # With nothing more exact said, the bare word "fire" is the report and not just a desk.
        found = lexicon.find(f"{whole}\n{text}", alarm.address, names)
    inferred, keywords, limits, urgency = _weigh(
        lexicon,
        label,
        tuple([name for name, _, _ in found.keywords]),
        tuple([name for name, _, _ in found.modifiers]),
        tuple([(hit.name, rule.urgency, rule.keeps_keyword) for hit, rule, _ in found.lookalikes]),
    )
    flags = [] if inferred or alarm.services else [_UNTYPED]
    if len(text) > MAX_CHARACTERS:
        flags.append(_LONG)
    if alarm.casualties:
        inferred += ("medical",)
        urgency = min(max(urgency + 1, CASUALTY_URGENCY), 5)
    return Typing(
        services=tuple(dict.fromkeys(alarm.services or _without_other(inferred))),
        keywords=keywords,
        urgency=alarm.urgency or urgency,
        limits=limits,
        flags=tuple(flags),
        why=_why(alarm, label, found),
        language=found.language,
    )


@lru_cache(2048)
def _weigh(
    lexicon: AlarmLexicon,
    label: ServiceName | None,
    keyword_names: tuple[str, ...],
    modifier_names: tuple[str, ...],
    lookalikes: tuple[tuple[str, int, bool], ...],
) -> tuple[tuple[ServiceName, ...], tuple[str, ...], dict[str, MergeLimits], int]:
    """Services, keywords, limits and urgency. Calls are worded in many ways, but of few kinds."""
    lowered = {
        name: lexicon.keywords[name].model_copy(update={"urgency": urgency})
        for name, urgency, _ in lookalikes
        if name in lexicon.keywords
    }
    said = {name: lowered[name] for name, _, is_kept in lookalikes if is_kept and name in lowered}
    said |= {name: lexicon.keywords[name] for name in keyword_names}
    calls = sorted(said.items(), key=_precedence)
    chosen = [call for call in calls if not call[1].fallback] or calls[:1]
    modifiers = [lexicon.modifiers[name] for name in modifier_names]
    inferred = [label] if label else []
    for call in calls:
        # A vague word beside an exact one calls in no further service, unless a person is harmed.
        if call in chosen or "medical" in call[1].services:
            inferred += call[1].services
    inferred += [service for modifier in modifiers for service in modifier.services]
    if not calls:
        # The service that a lookalike would have been for is the one to answer the caller.
        inferred += [keyword.services[0] for keyword in lowered.values()]
    return (
        tuple(inferred),
        *keywords_and_limits(chosen),
        _urgency([*lowered.items(), *calls], modifiers),
    )


def _precedence(call: Call) -> tuple[bool, bool, int]:
    """A serious cause (a fire, a crash, an attack) leads the harm that it did."""
    _, keyword = call
    is_cause = keyword.services[0] != "medical" and keyword.urgency >= 3
    return keyword.fallback, not is_cause, -keyword.urgency


def _without_other(services: Sequence[ServiceName]) -> list[ServiceName]:
    return [service for service in services if service != "other"] or ["other"]


def keywords_and_limits(calls: Sequence[Call]) -> tuple[tuple[str, ...], dict[str, MergeLimits]]:
    """A broader keyword takes the limits of the call that brought it, though never wide ones."""
    sources = dict(calls)
    for _, keyword in calls:
        for name in keyword.also:
            sources.setdefault(name, Keyword() if keyword.wide_area else keyword)
    limits = {
        name: MergeLimits(
            distance_m=keyword.distance_m,
            window_s=None if keyword.window is None else keyword.window.total_seconds(),
            wide_area=keyword.wide_area,
        )
        for name, keyword in sources.items()
        if keyword.distance_m is not None or keyword.window is not None
    }
    return tuple(sources), limits


def _urgency(calls: Sequence[Call], modifiers: Sequence[Modifier]) -> int:
    levels = [modifier.at_least for modifier in modifiers if modifier.at_least]
    worsened = {name for _, keyword in calls for name in keyword.worsens}
    for name, keyword in calls:
        changes = [each.change for each in modifiers if not each.keywords or name in each.keywords]
        if rise := max([0, *changes]):
            # Words such as "in progress" do not by themselves put a life at risk.
            level = max(keyword.urgency, min(keyword.urgency + rise, 4))
        else:
            level = max(keyword.urgency + min([0, *changes]), 1)
        levels.append(min(level + (name in worsened), 5))
    return max(levels) if calls else max([UNTYPED_URGENCY, *levels])


def _why(alarm: Alarm, label: ServiceName | None, found: Findings) -> str:
    read = [f"{quote} means {name}" for name, _, quote in found.keywords]
    names = {name for name, _, _ in found.keywords}
    for _, keyword, quote in found.keywords:
        if keyword.worsens and (worse := [name for name in keyword.worsens if name in names]):
            read.append(f"{quote} makes {worse[0]} more urgent")
    for _, modifier, quote in found.modifiers:
        effects = [f"needs {service}" for service in modifier.services]
        if modifier.at_least:
            effects.append(f"makes urgency at least {modifier.at_least}")
        if modifier.change:
            effects.append("is more urgent" if modifier.change > 0 else "is less urgent")
        read.append(f"{quote} {' and '.join(effects)}")
    read += [each.why for each in found.lookalikes]
    read += [f"{quote} is a denial" for quote in found.denied]
    stated = []
    if alarm.services:
        stated.append(f"the sender stated {', '.join(alarm.services)}")
    elif label:
        stated.append(f"its label states {label}")
    if alarm.urgency:
        stated.append(f"the sender stated urgency {alarm.urgency}")
    if alarm.casualties:
        stated.append(f"stated casualties ({alarm.casualties}) need medical and are more urgent")
    return "; ".join(stated + (list(dict.fromkeys(read))[:_REASONS_SHOWN] or ["no known words"]))
