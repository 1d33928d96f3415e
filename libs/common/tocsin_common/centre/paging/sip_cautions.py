"""What would make a voice call fail, or lose its priority."""

import shutil
from collections.abc import Iterator

from tocsin_common.centre.contact import channel_of
from tocsin_common.centre.faults import Key
from tocsin_common.centre.model import Centre
from tocsin_common.centre.paging.dialling import DiallingError, dialling
from tocsin_common.centre.paging.secret import SecretError
from tocsin_common.centre.paging.sip import SipSetup


def calls_that_would_fail(centre: Centre) -> Iterator[tuple[Key, str]]:
    sip = centre.paging.sip
    if sip and not shutil.which(program := sip.speech_program[0]):
        yield (
            ("paging", "sip"),
            f"{program} is not installed, so calls will fail; install it where the notifier runs",
        )
    for index, entry in enumerate(centre.contacts):
        steps = [("default", entry.default), *(("alternates", each) for each in entry.alternates)]
        for step, contact in [*steps, ("complaint", entry.complaint)]:
            if contact and channel_of(contact) in ("phone", "sip") and (why := _flaw(sip, contact)):
                yield ("contacts", index, step), why


def _flaw(sip: SipSetup | None, contact: str) -> str:
    if sip is None:
        asks = any(f";route={each}" in contact.lower() for each in ("gets", "wps"))
        return "only SIP calls take a priority route; add paging.sip" if asks else ""
    try:
        dialling(sip, contact)
    except DiallingError as error:
        return f"{error}, so calls to it will fail; change the contact or paging.sip"
    except SecretError:
        pass  # It has a caution of its own.
    return ""
