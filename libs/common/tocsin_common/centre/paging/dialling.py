"""What to dial for a contact, directly or over a priority route."""

import re
from dataclasses import dataclass
from datetime import timedelta
from urllib.parse import quote, unquote

from tocsin_common.centre.paging.sip import SipSetup

_HOST = re.compile(r"([A-Za-z0-9.-]+|\[[0-9A-Fa-f:]+\])(:[0-9]{1,5})?")
_KNOWN = {"route", "user", "transport", "phone-context"}


class DiallingError(Exception):
    """Its message quotes neither the contact nor the PIN."""


@dataclass(frozen=True, repr=False)
class Dialling:
    uri: str
    #: Keys to press once the call is picked up, each group after its pause. They hold the PIN.
    tones: tuple[tuple[timedelta, str], ...] = ()


def dialling(sip: SipSetup, contact: str) -> Dialling:
    scheme, _, rest = contact.partition(":")
    address, *extras = rest.split(";")
    parameters = {n.lower(): v.lower() for n, _, v in (each.partition("=") for each in extras)}
    if parameters.keys() - _KNOWN or re.search("[,?]", rest):
        raise DiallingError("the contact has an extension, a pause or an unknown parameter")
    if scheme == "sips" and sip.transport != "tls":
        raise DiallingError("a sips: contact needs the transport tls")
    user, _, host = address.partition("@")
    user = re.sub(r"[(). -]", "", user) if scheme == "tel" else unquote(user.partition(":")[0])
    pbx = sip.uri_host
    if not user or (host and not _HOST.fullmatch(host)):
        raise DiallingError("the contact is not a SIP address")
    number = _priority_number(user)
    # A centre's default route is for phone numbers, and leaves its own extensions alone.
    route = parameters.get("route", sip.route if number and scheme == "tel" else "direct")
    scheme = "sips" if scheme == "sips" else "sip"
    if route == "direct":
        phone = ";user=phone" if parameters.get("user") == "phone" else ""
        return Dialling(f"{scheme}:{quote(user, safe='+*')}@{host or pbx}{phone}")
    if route not in ("gets", "wps"):
        raise DiallingError("the contact's route is none of direct, gets and wps")
    if not number:
        raise DiallingError(f"{route.upper()} needs a whole phone number")
    if route == "wps":
        return Dialling(f"{scheme}:{quote(sip.wps_prefix, safe='+*')}{number}@{pbx}")
    if sip.gets is None:
        raise DiallingError("the contact asks for GETS, which is not set up")
    if not re.fullmatch("[0-9]+", pin := re.sub("[ -]", "", sip.gets.pin.reveal())):
        raise DiallingError("the GETS PIN is not made of digits")
    tones = ((sip.gets.pin_pause, pin), (sip.gets.number_pause, number))
    return Dialling(f"{scheme}:{quote(sip.gets.access_number, safe='+*')}@{pbx}", tones)


def _priority_number(user: str) -> str:
    """Ten digits within North America, and 011 before any other country's code."""
    if found := re.fullmatch(r"(?:\+?1)?([2-9][0-9]{9})", user):
        return found[1]
    return f"011{user[1:]}" if re.fullmatch(r"\+[2-9][0-9]{6,14}", user) else ""
