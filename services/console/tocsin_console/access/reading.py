"""What a reader may see of an incident: a dispatcher all, others what is known to be theirs.

Each function takes the JSON form of its thing, and leaves what it is given unchanged.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from tocsin_common.model import MessageTyping
from tocsin_common.structure import ReaderRole, Structure, may_read
from tocsin_console.access.actors import CALL_TAKING, DISPATCH, Actor

View = dict[str, Any]

#: Timeline entries whose fields hold no message's words. A kind that is not named here is hidden.
_WORDLESS = frozenset(
    {
        "alarm.typed",
        "alarm.merged",
        "incident.opened",
        "incident.changed",
        "incident.merged",
        "incident.split",
        "incident.closed",
        "incident.assigned",
        "incident.waiting",
        "incident.accepted",
        "assignment.dropped",
        "acceptance.overdue",
        "choice.unmet",
        "channel.taken",
        "channel.lent",
        "channel.released",
        "channel.changed",
        "roster.announced",
        "crews.redirected",
        "crews.alerted",
        "agency.changed",
        "command.changed",
        "task.changed",
        "aid.changed",
        "aid.lowered",
        "ask.changed",
        "danger.declared",
        "danger.changed",
        "danger.ended",
        "places.changed",
    }
)
#: Shown to those who may read every message that they name.
_ABOUT_MESSAGES = frozenset(
    {
        "message.queued",
        "message.sent",
        "message.repeated",
        "message.raised",
        "message.unanswered",
        "message.lapsed",
        "message.linked",
        "message.marked",
        "channel.ordered",
        "channel.refused",
    }
)
_OF_UNITS = frozenset({"unit.changed", "unit.dispatched", "unit.overdue"})
_TYPINGS = {
    "message.logged": ("typing",),
    "message.corrected": ("before", "after"),
    "message.moved": ("typing",),
}


def reads_all(actor: Actor) -> bool:
    return actor.role in DISPATCH


def sees_callers(actor: Actor) -> bool:
    return actor.role in CALL_TAKING


def may_read_message(actor: Actor, typing: MessageTyping | Mapping[str, Any] | None) -> bool:
    """A message without a structure has no access level, and so is for dispatchers alone."""
    if reads_all(actor):
        return True
    found = (
        typing.structure if isinstance(typing, MessageTyping) else (typing or {}).get("structure")
    )
    role: ReaderRole = "responder" if actor.role == "responder" else "anyone"
    return found is not None and may_read(Structure.model_validate(found), actor.seat, role)


def visible(actor: Actor, entries: Iterable[View]) -> list[View]:
    """Give the whole timeline, before paging: a message's own entries say who may read it."""
    entries = list(entries)
    if reads_all(actor):
        return entries
    latest: dict[tuple[object, object], bool] = {}
    for entry in entries:
        if fields := _TYPINGS.get(entry["type"]):
            key = (entry.get("incident"), entry.get("message"))
            if entry["type"] == "message.corrected" or key not in latest:
                latest[key] = may_read_message(actor, entry.get(fields[-1]))
    # Merged incidents may each have a message of one id, and then all of them must be readable.
    readable = {id for _, id in latest} - {id for (_, id), may in latest.items() if not may}
    shown = (_entry(actor, entry, readable) for entry in entries)
    return [entry for entry in shown if entry is not None]


def visible_messages(actor: Actor, messages: Iterable[View]) -> list[View]:
    """Each needs its `typing`."""
    return [each for each in messages if may_read_message(actor, each.get("typing"))]


def visible_alarm(actor: Actor, alarm: View) -> View:
    if reads_all(actor):
        return alarm
    # A report holds its log, whose lines have access levels of their own.
    hidden: View = {"incident_report": None}
    if not sees_callers(actor):
        if alarm.get("alert"):
            hidden["alert"] = alarm["alert"] | {"chain": None}
        if alarm.get("typing"):
            hidden["typing"] = _unquoted(alarm["typing"])
        alarm = without_caller(alarm)
    return alarm | {name: value for name, value in hidden.items() if name in alarm}


def without_caller(alarm: View) -> View:
    """`extra` and a flag's detail may hold copies of the caller's fields."""
    blank: View = {"caller": None, "attachments": [], "extra": {}}
    return _unquoted(alarm) | {name: value for name, value in blank.items() if name in alarm}


def visible_alarms(actor: Actor, alarms: Iterable[View]) -> list[View]:
    return [visible_alarm(actor, each) for each in alarms]


def visible_roll_call(actor: Actor, call: View) -> View:
    """Why a crew was accounted for may tell of an injury."""
    if reads_all(actor):
        return call
    return call | {"accounted_for": [each | {"why": ""} for each in call.get("accounted_for", ())]}


def visible_incident(actor: Actor, incident: View) -> View:
    return incident if sees_callers(actor) else _unquoted(incident)


def _entry(actor: Actor, entry: View, readable: set[object]) -> View | None:
    kind = entry["type"]
    if kind in _TYPINGS:
        return entry if entry.get("message") in readable else None
    if kind in _ABOUT_MESSAGES:
        named = {entry.get("message"), entry.get("answers")} - {None}
        return _unquoted(entry) if named <= readable else None
    if kind == "alarm.resent":
        return _unquoted(entry) | {"copy": visible_alarm(actor, entry["copy"])}
    if kind in _OF_UNITS:
        unit = entry["unit"] | {"note": "", "notice": None}
        return _unquoted(entry) | {"unit": unit, "notice": None}
    if kind == "responder.changed":
        responder = entry["responder"] | {"notice": None}
        return _unquoted(entry) | {"responder": responder, "notice": None}
    if kind == "roll-call.changed":
        return _unquoted(entry) | {"roll_call": visible_roll_call(actor, entry["roll_call"])}
    if kind == "report.imported":
        return _unquoted(entry) | {"incident_comments": None, "other_lines": []}
    return _unquoted(entry) if kind in _WORDLESS else None


def _unquoted(thing: View) -> View:
    """Without the sentences that may quote a message or a caller's field."""
    flags = [flag | {"detail": flag["code"].replace("-", " ")} for flag in thing.get("flags") or ()]
    blank: View = {"why": "", "news": [], "flags": flags}
    return thing | {name: value for name, value in blank.items() if name in thing}
