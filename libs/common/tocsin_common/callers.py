"""Which calls come from one person."""

import re

from tocsin_common.centre import Centre
from tocsin_common.numbers import number_key

#: Stands for a number that tells no caller from another.
NOBODY = ""

#: These send for many people, whatever number they give.
_SHARED_SOURCES = frozenset(
    {"police-station", "police-terminal", "traffic-checkpoint", "centre", "video-alarm-pole"}
)
_SHORTEST = 7
#: In North America: 911 or no area code (a phone with no service), a toll-free line (a company),
#: and the exchanges 211 and 511, whose numbers a network lends to one mobile call after another.
_NO_PERSON = re.compile(
    r"\+?1?(?:911|8(?:00|33|44|55|66|77|88))\d{7}|\+1[01]\d{9}|\+1\d{3}[25]11\d{4}"
    r"|.*(\d)\1{6}|\+?0?1234567\d*"
)


def caller_number(centre: Centre, source: str, phone: str | None) -> str | None:
    """Its one spelling; None if none was given; NOBODY if it is withheld, a dummy or shared."""
    if not phone:
        return None
    number = number_key(phone, centre.region)
    if not number or len(number) < _SHORTEST or _NO_PERSON.fullmatch(number):
        return NOBODY
    shared = (number_key(each, centre.region) for each in centre.dedup.shared_numbers)
    return NOBODY if source in _SHARED_SOURCES or number in shared else number


def are_other_callers(one: str | None, other: str | None) -> bool:
    """Of two results of `caller_number`, or digests of them. A missing number tells nothing."""
    return one is not None and other is not None and (one != other or one == NOBODY)
