"""What a call-taker asks, or tells the caller, for a typed alarm."""

from tocsin_common.model import ServiceName, Typing
from tocsin_language.alarms.lexicon import AlarmLexicon


def prompts_for(typing: Typing, lexicon: AlarmLexicon) -> tuple[str, ...]:
    """Those of each keyword, the most urgent first, then those of each service that none covers."""
    keywords = [lexicon.keywords[name] for name in typing.keywords if name in lexicon.keywords]
    prompts: list[str] = []
    covered: set[ServiceName] = set()
    for keyword in sorted(keywords, key=lambda each: -each.urgency):
        prompts += keyword.prompts
        covered.update(keyword.services if keyword.prompts else ())
    for service in typing.services:
        if service not in covered:
            prompts += lexicon.service_prompts.get(service, ())
    return tuple(dict.fromkeys(prompts))
