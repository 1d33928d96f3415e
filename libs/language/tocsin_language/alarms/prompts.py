"""What a call-taker asks, or tells the caller, for a typed alarm."""

from tocsin_common.centre.vocabulary import AlarmWords, Keyword
from tocsin_common.model import ServiceName, Typing
from tocsin_language.alarms.lexicon import AlarmLexicon


def prompts_for(typing: Typing, lexicon: AlarmLexicon) -> tuple[str, ...]:
    """Those of each keyword, the most urgent first, then those of each service that none covers."""
    spanish = lexicon.spanish_words if typing.language == "es" else AlarmWords()
    names = [name for name in typing.keywords if name in lexicon.keywords]
    prompts: list[str] = []
    covered: set[ServiceName] = set()
    for name in sorted(names, key=lambda each: -lexicon.keywords[each].urgency):
        keyword = lexicon.keywords[name]
        own = _translated(keyword.prompts, spanish.keywords.get(name, Keyword()).prompts)
        prompts += own
        covered.update(keyword.services if own else ())
    for service in typing.services:
        if service not in covered:
            english = lexicon.service_prompts.get(service, ())
            prompts += _translated(english, spanish.prompts.get(service, ()))
    return tuple(dict.fromkeys(prompts))


def _translated(english: tuple[str, ...], spanish: tuple[str, ...]) -> tuple[str, ...]:
    """They match line for line, so a centre's own prompt that has no Spanish stays in English."""
    return spanish + english[len(spanish) :]
