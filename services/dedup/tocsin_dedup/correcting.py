"""A message's typing as a dispatcher corrects it."""

from tocsin_common.events.incidents import CorrectMessage
from tocsin_common.model import MessageType, MessageTyping
from tocsin_dedup.board import NotPossibleError

#: The kinds of each type, the usual one first.
KINDS: dict[MessageType, tuple[str, ...]] = {
    "notification": ("agency", "initial", "internal", "responder"),
    "request": ("supplementary", "mutual-aid"),
    "response": ("unit", "agency", "team"),
    "update": ("incident", "resource"),
}


def corrected(before: MessageTyping, command: CorrectMessage) -> MessageTyping:
    """A person has now read the line, so it is no longer in doubt. Its structure is left out."""
    kinds = KINDS[command.type]
    if command.type == before.type:
        kinds = tuple(dict.fromkeys((before.kind, *kinds)))
    if command.kind not in (None, *kinds):
        raise NotPossibleError(f"the kinds of {command.type} are {', '.join(kinds)}")
    new = {
        "type": command.type,
        "kind": command.kind or kinds[0],
        "criticality": command.criticality or before.criticality,
    }
    changes = [
        f"{name} from {getattr(before, name)} to {value}"
        for name, value in new.items()
        if value != getattr(before, name)
    ]
    verdict = "corrected" if changes else "confirmed"
    why = "; ".join(filter(None, (f"{verdict} by {command.by}", *changes, command.why)))
    flags = tuple(flag for flag in before.flags if flag.code != "doubtful")
    return before.model_copy(update=new | {"flags": flags, "structure": None, "why": why})
