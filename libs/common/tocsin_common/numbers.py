"""One spelling for each phone number."""

import re
from functools import lru_cache

import phonenumbers

_LONGEST = 100
_WRAPPING = re.compile(r"^(?:sips?|sms|tel):|@.*", re.IGNORECASE)
_NOT_A_DIGIT = re.compile(r"\D")
_NORTH_AMERICAN = re.compile(r"\+1[2-9][0-9]{9}")


def number_key(phone: str | None, region: str) -> str | None:
    """E.164 where it can be had, and else its digits. None for a withheld or dummy number."""
    return _key(phone, region) if phone and len(phone) <= _LONGEST else None


@lru_cache(4096)
def _key(phone: str, region: str) -> str | None:
    phone = _WRAPPING.sub("", phone)
    digits = _NOT_A_DIGIT.sub("", phone)
    if len(digits) < 3 or len(set(digits[1:])) == 1:
        return None
    if _NORTH_AMERICAN.fullmatch(phone):  # Parsing is slow, and would change nothing.
        return phone
    # A spreadsheet, and YAML without quotes, drop the plus sign.
    for spelling in (phone, f"+{digits}"):
        try:
            number = phonenumbers.parse(spelling, region)
        except phonenumbers.NumberParseException:
            continue
        if phonenumbers.is_possible_number(number):
            return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
    return digits
