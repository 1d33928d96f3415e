"""Phone numbers as providers want them."""

import re

from tocsin_notifier.channels.channel import Report

NOT_A_NUMBER = Report("error", "it is not a whole phone number: write it with its country code")


def international(contact: str, region: str) -> str | None:
    """The E.164 form of a `tel:` or `sms:` contact, without its parameters."""
    import phonenumbers

    try:
        number = phonenumbers.parse(re.split("[;,?]", contact.partition(":")[2])[0], region)
    except phonenumbers.NumberParseException:
        return None
    whole = phonenumbers.ValidationResult.IS_POSSIBLE
    if phonenumbers.is_possible_number_with_reason(number) != whole:
        return None
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
