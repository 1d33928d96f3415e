"""The typing of a message or an incident as a dispatcher corrects it."""

from tocsin_common.events.incidents import ChangeIncident, CorrectMessage
from tocsin_common.model import Incident, MessageType, MessageTyping, ServiceName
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


def require_as_seen(incident: Incident, command: ChangeIncident) -> None:
    """Refuses to overwrite what the sender has not seen."""
    for name, seen, now in (
        ("services", command.seen_services, incident.services),
        ("keywords", command.seen_keywords, incident.keywords),
    ):
        if seen is not None and set(seen) != set(now):
            raise NotPossibleError(
                f"the {name} of {incident.id} have meanwhile changed to"
                f" {', '.join(now) or 'none'}: look again, then correct them"
            )
    seen_place, place = command.seen_place, incident.place()
    if seen_place and (seen_place.position, seen_place.address) != (place.position, place.address):
        who = f", set by {incident.place_correction.by}" if incident.place_correction else ""
        raise NotPossibleError(
            f"the place of {incident.id} has meanwhile changed to {place.place_in_words()}{who}:"
            " look again, then correct it"
        )


def services_after(incident: Incident, command: ChangeIncident) -> tuple[ServiceName, ...] | None:
    """None if the command leaves them alone."""
    if not command.add_services:
        return command.services
    if not command.services and set(command.add_services) <= set(incident.services):
        raise NotPossibleError(f"{incident.id} already has {', '.join(command.add_services)}")
    return (*(command.services or incident.services), *command.add_services)
