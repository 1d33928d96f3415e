"""What is allowed in `premises`, but probably not meant. No message quotes a note."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import date

from tocsin_common.addresses import building_key
from tocsin_common.centre.faults import Key
from tocsin_common.centre.model import Centre
from tocsin_common.centre.premises import HAZARD_ROOM, PremisesNote
from tocsin_common.clock import wall_clock

_CODE = re.compile(r"\b(?:code|pin|combination|combo|keypad)\b\D{0,12}\d{3}", re.IGNORECASE)
#: What a page adds to each hazard, such as its label and its flat.
_LABEL = 40
_MOST_NAMED = 5


def doubtful_premises(centre: Centre) -> Iterator[tuple[Key, str]]:
    return doubts_on(centre, wall_clock().astimezone(centre.time_zone).date())


def doubts_on(centre: Centre, today: date) -> Iterator[tuple[Key, str]]:
    """One warning for each kind of doubt, as a table may hold thousands of notes."""
    notes = centre.premises
    lengths = Counter[str]()
    for each in notes:
        lengths[_building(each)] += len(each.hazard) + _LABEL if each.hazard else 0
    doubts = {
        "past the day in `until`, and so no longer shown; renew or remove": [
            each for each in notes if each.until and each.until < today
        ],
        "at no house or corner, and so found only by the very same words; give a house number,"
        " or `lat` and `lon`": [
            each for each in notes if not each.position and not building_key(each.address or "")
        ],
        "a `hazard` or `note` seems to hold a code, which all staff can read; move it to"
        " `access`": [each for each in notes if _CODE.search(f"{each.hazard} {each.note}")],
        f"the hazards are longer than the {HAZARD_ROOM} characters that a page has for them; move"
        " the details to `note`": [
            each for each in notes if each.hazard and lengths[_building(each)] > HAZARD_ROOM
        ],
    }
    for doubt, found in doubts.items():
        if names := list(dict.fromkeys(map(_name, found))):
            more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
            key = "premises_file" if centre.premises_file else "premises"
            yield (key,), f"{'; '.join(names[:_MOST_NAMED])}{more}: {doubt}"
    for index, site in enumerate(centre.sites):
        if _CODE.search(site.note or ""):
            yield (
                ("sites", index, "note"),
                f"the note of {site.name} seems to hold a code, which is paged and which all"
                " staff can read; move it to `access` under premises",
            )


def _name(note: PremisesNote) -> str:
    return note.address or f"{note.lat}, {note.lon}"


def _building(note: PremisesNote) -> str:
    return building_key(note.address or "") or _name(note)
