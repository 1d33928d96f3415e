"""Lines that lower an alarm level. The patterns are in the letters of `reading.PARTS`."""

import re
from collections.abc import Iterator

from tocsin_common.structure import AlarmLowering
from tocsin_language.structure.facts import service_beside
from tocsin_language.structure.reading import Clause

_FORMS = re.compile(
    # DOWNGRADE (FROM A THIRD ALARM) TO A SECOND ALARM, HOLD AT A FIRST ALARM
    r"[WE](?:p?L|p[x#])?[tp](?P<stays>[LB])"
    # CANCEL (THE REQUEST FOR) THE (SECOND AND) THIRD ALARM
    r"|[cWE-](?:rp?)?[Nn]?(?P<also>[x#L]&)?(?P<object>L)"
    # SECOND ALARM (REQUEST) CANCELLED, SECOND ALARM NO LONGER NEEDED
    r"|(?P<subject>L)[Nn]?(?:r?[cW]|-r)(?=$|[pP])"
)
#: What, just before it, makes it denied, possible or someone's thought: "TOO EARLY TO CANCEL".
_UNSURE = re.compile(r"(?:[-c][rPIt]*|~.{0,3}|[^rzNnI]t)$")
#: What may follow the level. Not "HOLD THE SECOND ALARM IN STAGING" or "CANCEL SECOND ALARM E4".
_ENDS = re.compile(r"[nK]?r?(?:$|[P&I]|p(?!T))")
_ORDINALS = {"second": 2, "2nd": 2, "third": 3, "3rd": 3, "fourth": 4, "4th": 4}
_WHOLE = ("assignment", "response", "companies", "company", "box")
_ONE_UNIT = ("engine", "ladder", "truck", "tanker", "tender", "ambulance", "medic", "chief")


def lowerings(clauses: list[Clause]) -> Iterator[AlarmLowering]:
    """A condition anywhere in the line leaves the level as it is: that is the safe mistake."""
    line = "".join(clause.marks for clause in clauses)
    # "RELEASE ALL UNITS, HOLD THE SECOND ALARM" keeps that alarm's units.
    if "f" in line or re.search("A.*EL", line):
        return
    for clause in (each for each in clauses if not each.question or "P" in each.letters):
        for match in _FORMS.finditer(clause.marks):
            if not _UNSURE.search(clause.letters, 0, match.start()) and (
                lowering := _read(clause, match)
            ):
                yield lowering


def _read(clause: Clause, match: re.Match[str]) -> AlarmLowering | None:
    at = match.start(match.lastgroup or 0)
    named, words = int(clause.items[at].meaning), clause.quote(*match.span())
    service = service_beside(clause, at)
    # "Hold" and "keep" share their letter with "except".
    if match[0][0] == "E" and not words.lower().startswith(("hold", "keep")):
        return None
    if match["stays"]:
        if _word(clause, at - 1) not in ("to", "at"):
            return None
        return AlarmLowering(level=named, service=service, words=words)
    lowest = named
    if match["object"]:
        # Of the denials, only "hold off" takes back what was asked for.
        if match[0][0] == "-" and not words.lower().startswith("hold"):
            return None
        if not _is_whole_level(clause, match, named_service=bool(service)):
            return None
        if match["also"]:
            lowest = min(named, _ORDINALS.get(_word(clause, at - 2).split()[0], named))
    return AlarmLowering(level=lowest - 1, cancelled=named, service=service, words=words)


def _is_whole_level(clause: Clause, match: re.Match[str], named_service: bool) -> bool:
    end = match.end()
    if _word(clause, end) in _ONE_UNIT or ("N" in match[0] and not named_service):
        return False
    end += _word(clause, end) in _WHOLE or (named_service and clause.letters[end : end + 1] == "N")
    if clause.items[match.start()].meaning in ("hold", "except"):
        # Whoever is held at a place is still wanted, and so is whoever the scene is "holding".
        kept = _word(clause, match.start()) != "hold" or _word(clause, end) in ("at", "on")
        return not kept and bool(_ENDS.match(clause.letters, end))
    return _word(clause, end) not in ("except", "but") and clause.letters[end : end + 1] not in (
        "N",
        "K",
    )


def _word(clause: Clause, at: int) -> str:
    return clause.quote(at, at + 1).lower() if at < len(clause.items) else ""
