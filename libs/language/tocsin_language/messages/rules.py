"""From what a line says to its type, kind and criticality."""

from tocsin_common.centre.vocabulary import Cue
from tocsin_common.model import Flag, Message, MessageType, MessageTyping
from tocsin_language.messages.lexicon import Findings, MessageLexicon

ROUTINE = 2
_PRECEDENCE: tuple[MessageType, ...] = ("request", "notification", "response", "update")
_WEIGHTS = ("decisive", "firm", "weak")
_PLAIN_UPDATE = Cue()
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
    doubt = _doubt(found, cue, reason)
    if listed := lexicon.listed(message.text):
        cue = cue if cue.type == listed else _usual_cue(listed)
        reason = f"the centre's vocabulary lists this line as {listed}"
        doubt = None
    elif (doubt or not (found.cues or found.denied)) and (
        verdict := lexicon.learned(found, cue.type)
    ):
        reason = f"the centre's labelled lines make it {_named(verdict.type)}, by {verdict.words}"
        doubt = f"{reason}; the rules alone make it {_named(cue.type)}"
        cue = _usual_cue(verdict.type)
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
        type=cue.type,
        kind=kind,
        criticality=criticality,
        police=police,
        why="; ".join(reasons),
        flags=(Flag(code="doubtful", detail=doubt),) if doubt else (),
    )


def _usual_cue(type_: MessageType) -> Cue:
    return Cue(type=type_, kind=next(kind for each, kind in _KINDS_BY_SUBJECT if each == type_))


def _rank(found: tuple[Cue, str]) -> tuple[bool, int, int]:
    cue = found[0]
    return cue.kind != "initial", _WEIGHTS.index(cue.weight), _PRECEDENCE.index(cue.type)


def _named(type_: MessageType) -> str:
    return "an update" if type_ == "update" else f"a {type_}"


def _deciding_cue(found: Findings) -> tuple[Cue, str]:
    """The first type that any clause has. The 9-1-1 call stays that, whatever the caller wants."""
    if found.cues:
        cue, quote = min(found.cues, key=_rank)
        verb = "suggests" if cue.weight == "weak" else "marks"
        return cue, f"{quote} {verb} {_named(cue.type)}"
    for cue, quote in found.void + found.denied:
        if cue.type != "update":
            return _PLAIN_UPDATE, f"{quote} is no firm {cue.type}"
    return _PLAIN_UPDATE, "no words of a request, notification or response"


def _doubt(found: Findings, chosen: Cue, reason: str) -> str | None:
    """Why a person should check the type: thin evidence, or a rival that would have won."""
    if chosen.weight == "weak":
        return f"only {reason}"
    if chosen.weight == "decisive" or chosen.kind == "initial":
        return None
    for cue, quote in found.cues + found.void:
        if _PRECEDENCE.index(cue.type) < _PRECEDENCE.index(chosen.type):
            return f"{quote} could make it {_named(cue.type)}"
    return None
