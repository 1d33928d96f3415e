"""Calls in which nobody spoke. They are flagged for a call back, and never dropped."""

import re
from collections.abc import Mapping

from tocsin_common.model import Caller, Flag

#: The type that each kind gets when it has no words of its own, and its flag.
CALLS = {
    "abandoned call": Flag(code="abandoned-call", detail="the caller hung up; call back"),
    "silent call": Flag(code="silent-call", detail="nobody spoke; the caller may be unable to"),
}

_LINE = r"(?:call|9-?1-?1|112|999)"
_WORDS = {
    "abandoned call": re.compile(
        rf"\b(?:(?:abandoned|dropped|incomplete) (?:phone )?{_LINE}|hang-?ups?"
        rf"|{_LINE}\W+(?:abandoned|dropped|disconnect(?:ed)?|hang up|hung up)"
        r"|caller hung up|hang up call)\b|^(?:hang|hung) up\b"
    ),
    "silent call": re.compile(
        rf"\b(?:silent (?:phone )?{_LINE}|{_LINE}\W+silent|(?:open|silent) line)\b"
    ),
}
_HINT = re.compile("abandoned|dropped|incomplete|h[au]ng|disconnect|silent|open line")
_STATES = {
    **dict.fromkeys(("abandoned", "hangup", "hang-up", "hang up", "dropped"), "abandoned call"),
    **dict.fromkeys(("silent", "open-line", "open line"), "silent call"),
}
_MOST_READ = 2000


def unspoken_call(
    fields: Mapping[str, object], words: str, source: str, caller: Caller | None
) -> str | None:
    """Which of CALLS it is, by the sender's mark, by its words, or by having none."""
    for name in ("abandoned", "silent"):
        if name in fields and str(fields[name]).strip().lower() in ("true", "yes", "y", "1"):
            return _STATES[name]
    for name in ("call", "call_status", "status"):
        if isinstance(state := fields.get(name), str) and state.strip().lower() in _STATES:
            return _STATES[state.strip().lower()]
    if not words:
        is_call = (caller and caller.phone) or (source == "phone" and fields.get("text") == "")
        return "silent call" if is_call else None
    words = words[:_MOST_READ].lower()
    if not _HINT.search(words):
        return None
    return next((kind for kind, pattern in _WORDS.items() if pattern.search(words)), None)
