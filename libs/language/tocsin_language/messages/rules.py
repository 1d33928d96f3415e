"""From what a line says to its type, kind and criticality."""

from tocsin_common.centre.vocabulary import Cue
from tocsin_common.model import Message, MessageType, MessageTyping
from tocsin_language.messages.lexicon import Findings, MessageLexicon

ROUTINE = 2
_PRECEDENCE: tuple[MessageType, ...] = ("request", "notification", "response", "update")
#: For a cue of the type's usual kind: what the line names makes the kind more exact.
_KINDS_BY_SUBJECT: dict[tuple[MessageType, str], dict[str, str]] = {
    ("request", "supplementary"): {"mutual-aid": "mutual-aid"},
    ("notification", "agency"): {
        "agency": "agency",
        "police": "agency",
        "team": "responder",
        "resource": "responder",
    },
    ("response", "unit"): {
        "team": "team",
        "resource": "unit",
        "agency": "agency",
        "police": "agency",
    },
    ("update", "incident"): {"resource": "resource"},
}


def type_message(message: Message, lexicon: MessageLexicon) -> MessageTyping:
    found = lexicon.find(message.text)
    cue, reason = _deciding_cue(found)
    if listed := lexicon.listed(message.text):
        usual = next(kind for type_, kind in _KINDS_BY_SUBJECT if type_ == listed)
        cue = cue if cue.type == listed else Cue(type=listed, kind=usual)
        reason = f"the centre's vocabulary lists this line as {listed}"
    kinds = _KINDS_BY_SUBJECT.get((cue.type, cue.kind), {})
    kind = next((kinds[subject] for subject in kinds if subject in found.subjects), cue.kind)
    reasons = [reason]

    criticality = message.criticality or ROUTINE
    level, quote = max(found.criticalities, default=(ROUTINE, ""))
    if quote and (message.criticality is None or level == 5):
        criticality = level
        reasons.append(f"{quote} makes criticality {level}")
    elif message.criticality:
        reasons.append(f"the sender stated criticality {criticality}")

    # A mayday stays where its own crews listen, even if it mentions the police.
    police = "police" in found.subjects and kind != "initial" and criticality < 5
    if police:
        reasons.append(f"{found.subjects['police']} concerns the police")
    return MessageTyping(
        type=cue.type, kind=kind, criticality=criticality, police=police, why="; ".join(reasons)
    )


def _deciding_cue(found: Findings) -> tuple[Cue, str]:
    """The first type that any clause has. The 9-1-1 call stays that, whatever the caller wants."""
    if found.cues:
        cue, quote = min(
            found.cues,
            key=lambda each: (each[0].kind != "initial", _PRECEDENCE.index(each[0].type)),
        )
        return cue, f"{quote} marks {'an' if cue.type == 'update' else 'a'} {cue.type}"
    if found.void:
        cue, quote = found.void[0]
        return Cue(), f"{quote} is no firm {cue.type}"
    return Cue(), "no words of a request, notification or response"
