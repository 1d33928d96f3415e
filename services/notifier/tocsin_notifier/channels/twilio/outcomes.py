"""What Twilio's statuses and error codes mean for an attempt."""

from collections.abc import Mapping

from tocsin_notifier.channels.channel import Report

_UNREACHABLE = "Twilio cannot use the notifier's address: set TOCSIN_PUBLIC_URL"
_CAUSES = {
    "20003": "the account SID or auth token is wrong, or the account is suspended",
    "21205": _UNREACHABLE,
    "21210": "the centre's number is not verified for this account",
    "21211": "the number is not valid",
    "21215": "the account may not call this country",
    "21408": "the account may not text this country",
    "21606": "the centre's number cannot send texts",
    "21609": _UNREACHABLE,
    "21610": "this phone has opted out, and must text START to be reached again",
    "21614": "it is not a mobile number",
    "30001": "Twilio's queue overflowed",
    "30003": "the phone is off or out of reach",
    "30004": "the phone blocks the message",
    "30005": "the number is unknown to its carrier",
    "30006": "it is a landline, or its carrier cannot be reached",
    "30007": "the message was filtered as spam",
    "30034": "the centre's number is not registered for A2P 10DLC",
    "30036": "the message expired in Twilio's queue",
}
_CALLS = {
    "ringing": Report("ringing"),
    "in-progress": Report("answering"),
    "busy": Report("busy"),
    "no-answer": Report("silent", "nobody picked up"),
    "canceled": Report("error", "the call was cancelled at Twilio"),
    "completed": Report("silent", "the call ended with no key pressed"),
}


def refusal(code: object, otherwise: str) -> Report:
    """Twilio's own message quotes the number, so only its code is used."""
    if not str(code).isdecimal():
        return Report("error", otherwise)
    return Report("error", f"Twilio error {code}: {_CAUSES.get(str(code), otherwise)}")


def machine(form: Mapping[str, str]) -> Report | None:
    """`unknown` counts as a person, who still has to press a key."""
    answered_by = form.get("AnsweredBy", "")
    if answered_by == "fax":
        return Report("error", "a fax machine answered")
    return Report("voicemail") if answered_by.startswith("machine") else None


def of_status(form: Mapping[str, str]) -> Report | None:
    if status := form.get("MessageStatus"):
        if status in ("failed", "undelivered"):
            return refusal(form.get("ErrorCode"), "the text was not delivered")
        return Report("delivered", "to the phone") if status == "delivered" else None
    if (status := form.get("CallStatus", "")) == "failed":
        return refusal(form.get("ErrorCode"), "the call could not be put through")
    return machine(form) or _CALLS.get(status)
