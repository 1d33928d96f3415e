"""A contact: the URI at which someone is reached. It may hold a password or a token."""

import re
from typing import Annotated
from urllib.parse import urlsplit

from pydantic import BeforeValidator

_CHANNELS = {
    "http": "webhook",
    "https": "webhook",
    "tel": "phone",
    "sip": "sip",
    "sips": "sip",
    "sms": "sms",
    "mailto": "mail",
    "apprise": "apprise",
}
_NUMBER = r"\+?[\d(). -]*\d{2}[\d(). -]*([;,?].*)?"
#: What follows the scheme, and an example of the whole.
_FORMS = {
    "webhook": (r"//\S+", "https://pager.example/hook"),
    "phone": (_NUMBER, "tel:+17035550101"),
    "sms": (_NUMBER, "sms:+17035550101"),
    "sip": (r"[^\s@]+(@[^\s@]+)?", "sip:duty@pbx.example"),
    "mail": (r"[^\s@]+@\S+", "mailto:duty@gas.example"),
    "apprise": (r"[A-Za-z][A-Za-z0-9]*://\S+", "apprise:ntfys://ntfy.example/duty"),
}


def channel_of(contact: str) -> str:
    return _CHANNELS[contact.partition(":")[0].lower()]


def shown(contact: str) -> str:
    """The contact without its password, PIN or parameters, and a webhook without its path."""
    scheme, _, rest = contact.partition(":")
    if channel_of(contact) == "webhook":
        return f"{scheme}://{urlsplit(contact).netloc.rpartition('@')[2]}"
    if channel_of(contact) == "apprise":
        # Many of its URLs have a token in place of the host.
        return f"{scheme}:{rest.partition(':')[0]}"
    rest = re.sub(r":[^@]*@", "@", rest)
    return f"{scheme}:{re.split('[;,?]', rest)[0]}"


def _check(value: object) -> str:
    """No message quotes the value, which may be secret."""
    scheme, _, rest = str(value).strip().partition(":")
    channel = _CHANNELS.get(scheme.lower())
    if channel is None:
        raise ValueError(
            "start a contact with tel:, sip:, sms:, mailto:, apprise:, http:// or https://, "
            'as in "tel:+17035550101"'
        )
    form, example = _FORMS[channel]
    contact = f"{scheme.lower()}:{rest}"
    if not re.fullmatch(form, rest) or (channel == "webhook" and not _has_host(contact)):
        raise ValueError(f'write a {channel} contact like "{example}"')
    return contact


def _has_host(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False


Contact = Annotated[str, BeforeValidator(_check)]
