"""The words with which a page warns of the premises. Codes and ordinary notes are never paged."""

from collections.abc import Sequence
from textwrap import shorten

from tocsin_common.centre.premises import HAZARD_ROOM
from tocsin_map.premises import Match
from tocsin_notifier.chain import Chain

_MORE = "MORE HAZARDS than fit here: read your unit's page, or ask dispatch."
_SITE = "SITE NOTE"
_LABELS = {"here": "HAZARD", "possibly": "POSSIBLE HAZARD", "nearby": "HAZARD NEARBY"}


def hazards_for(chain: Chain, matches: Sequence[Match]) -> str:
    """Within `HAZARD_ROOM`, or else it says that there is more.

    Contacts that a message brought are outsiders, and learn nothing of the centre's files. A site's
    note may say how to get in, so it goes to crews alone.
    """
    if chain.carried:
        return ""
    hazards = [_hazard(each) for each in matches if each.note.hazard and each.bearing in _LABELS]
    sites = [_site(each) for each in matches if chain.callout and _is_a_site_to_tell_of(each)]
    text = " ".join(dict.fromkeys(f"{each.rstrip('. ')}." for each in (*hazards, *sites)))
    if len(text) <= HAZARD_ROOM:
        return text
    return f"{shorten(text, HAZARD_ROOM - len(_MORE) - 1, placeholder='...')} {_MORE}"


def leads_with_hazards(page: str) -> bool:
    return page.startswith((*_LABELS.values(), _SITE))


def _is_a_site_to_tell_of(match: Match) -> bool:
    """Every site within `surroundings_m` would crowd the page."""
    return match.of_site and (match.bearing != "nearby" or match.note.radius_m is not None)


def _hazard(match: Match) -> str:
    at_the_address = match.bearing == "here" and match.distance_m is None
    aside = _aside(match.flat if at_the_address else match.where, match)
    return f"{_LABELS[match.bearing]}{aside}: {match.note.hazard}"


def _site(match: Match) -> str:
    return f"{_SITE}{_aside(match.note.name, match)}: {match.note.note}"


def _aside(where: str | None, match: Match) -> str:
    away = f"{match.distance_m} m away" if match.distance_m else None
    words = ", ".join(filter(None, (where, away)))
    return f" ({words})" if words else ""
