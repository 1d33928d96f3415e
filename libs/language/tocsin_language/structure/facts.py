"""The facts that clauses state. The patterns are written in the letters of `reading.PARTS`."""

import re
from collections.abc import Iterator
from typing import cast

from tocsin_common.structure import AidRequest, Command, NotifyOrder, Status, StatusReport
from tocsin_language.structure.reading import Clause, Item

NAMES = r"[Nn](?:&?[Nn]){0,19}"
_STATUS = re.compile(rf"(?:(?P<before>{NAMES}|I)z?)?(?P<term>[SVse])")
_OBJECTS = re.compile(rf"{NAMES}(?![&Nn]*[SsVeC])")
_OPENING = re.compile(NAMES)
_CANCEL = re.compile(rf"c(?P<after>{NAMES})(?=$|[pt])|(?P<before>{NAMES})c(?=$|[pS])")
#: What, just before a statement, makes it no fact.
_UNSURE = re.compile(r"(?:[-c~rPq]t?|f[^SV]{0,3})$")
_COMMAND = re.compile(r"(?P<to>G)(?P<heir>[Nn])|(?P<who>[NnI])z?(?:[Ss]&?)?C|(?:^|[Ss]&?)C(?![x#])")
_RELIEF = re.compile(r"NHN(?:C|pk)")
_ORDER = re.compile(r"[Oo]")
_PARTY = re.compile(r"[NR]|[nxKT]{1,4}[NR]?")
_NO_ORDER = re.compile(r"(?:[-c~q][rPIx]?t?|(?<![rP])(?<![rP][INnx])t|f.{0,4})P?$")
_IMPERATIVE = re.compile(r"(?:^[Nn]?|[&P]|r[INnx]?t?)$")
_WANTED_TOLD = re.compile(rf"(?<![-c~])r({NAMES}|R)t?D")
_NOT_YET = ("at-scene", "at-hospital", "available")
_SERVICES = dict.fromkeys(("ems", "ambulance", "amb", "medical", "medic", "als"), "medical")
_SERVICES |= dict.fromkeys(("fire", "engine", "ladder", "tanker"), "fire")


def unsure(letters: str, at: int) -> bool:
    """Whether what begins here is denied, asked for or merely possible."""
    return bool(at and _UNSURE.search(letters, max(0, at - 4), at))


def _names(clause: Clause, first: int, end: int) -> list[Item]:
    return [item for item in clause.items[first:end] if item.kind]


def subjects_in(clause: Clause, first: int, end: int) -> list[Item]:
    """A doubtful name must open its clause or follow a sure one: not so in "HOUSE FIRE"."""
    while first < end and clause.letters[first] == "n":
        if first == 0 or clause.letters[first - 1] in "SsV&z":
            break
        first += 1
    found = _names(clause, first, end)
    if "nN" in clause.letters[first:end] or "Nn" in clause.letters[first:end]:
        return [item for item in found if item.letter == "N"]
    return found


def statuses(clauses: list[Clause], sender: Item | None) -> list[tuple[Item, StatusReport]]:
    found: dict[tuple[str, str], tuple[Item, StatusReport]] = {}
    implied = own = [sender] if sender else []
    named: list[Item] = []
    for clause in clauses:
        letters = clause.letters
        if opening := _OPENING.match(letters):
            named = implied = subjects_in(clause, 0, opening.end())
        elif "D" in letters or letters[0] in "xKT":
            # The talk has turned to something else: "PATIENT ALERT, RESPONDING".
            implied = []
        if clause.question:
            continue
        stated = _field_status(clause, named or own) if "F" in letters else None
        stated = stated or [*_clause_statuses(clause, implied, own), *_cancellations(clause)]
        for subjects, term, words in stated:
            for subject in subjects:
                if term.letter == "F":
                    found = {key: v for key, v in found.items() if key[0] != subject.meaning}
                elif term.letter == "e" and any(key[0] == subject.meaning for key in found):
                    continue
                report = StatusReport(
                    subject=subject.meaning,
                    kind=subject.kind or "resource",
                    status=cast(Status, term.meaning),
                    words=words,
                )
                found[subject.meaning, term.meaning] = subject, report
    return list(found.values())


def _field_status(clause: Clause, implied: list[Item]) -> list[tuple[list[Item], Item, str]]:
    """A record's `Status:` belongs to the unit that opens it, whatever fields lie between."""
    stated, first = [], 0
    for field in re.finditer("F", clause.letters):
        at = field.start()
        units = [item for item in _names(clause, first, at) if item.kind != "agency"]
        if not unsure(clause.letters, at):
            stated.append((units[:1] or implied, clause.items[at], clause.quote(first, at + 1)))
        first = at + 1
    return stated


def _clause_statuses(
    clause: Clause, implied: list[Item], own: list[Item]
) -> Iterator[tuple[list[Item], Item, str]]:
    letters, last_end, used = clause.letters, 0, 0
    for match in _STATUS.finditer(letters):
        at, first, end = match.start("term"), max(match.start(), used), match.end()
        term, rest = clause.items[at], letters[end : end + 21]
        follows = letters[last_end:at] in ("", "&")
        if unsure(letters, first) or rest[:1] == "c" or rest in ("-", "q") or rest[:1] == "f":
            continue
        if term.meaning in _NOT_YET and rest[:2] in ("i#", "in"):
            continue
        if term.letter == "s" and rest[:1] not in ("", "#", "n", "N", "p", "&"):
            continue
        subjects = own if match["before"] == "I" else subjects_in(clause, first, at)
        objects = _OBJECTS.match(letters, end)
        takes_objects = term.letter == "V" or (at == 0 and term.letter == "S")
        if objects and takes_objects and (sure := _objects(clause, objects, term)):
            subjects, end, used = sure, objects.end(), objects.end()
        elif term.letter == "V" and clause.text[term.end - 1] in "eEgG":
            # "Release" and "releasing" act on another, never on their subject.
            continue
        elif not match["before"] and follows:
            bare = term.letter in "Ss" or (term.letter == "V" and rest[:1] in ("", "p", "t"))
            subjects = implied if bare or implied is not own else []
            if at == 0 and term.meaning == "available" and rest[:1] in ("x", "K"):
                subjects = []
        if subjects:
            implied, last_end = subjects, end
            yield subjects, term, clause.quote(min(first, at), end)


def _cancellations(clause: Clause) -> Iterator[tuple[list[Item], Item, str]]:
    letters = clause.letters
    for match in _CANCEL.finditer(letters) if "c" in letters else ():
        term = clause.items[letters.index("c", match.start())]
        if term.meaning != "cancelled" or unsure(letters, match.start()) or "f" in letters:
            continue
        if match["after"]:
            subjects = [item for item in _names(clause, *match.span()) if item.letter == "N"]
        elif clause.text[term.end - 1] in "dDxX":
            subjects = subjects_in(clause, *match.span("before"))
        else:
            # In "E4 CANCEL THAT" it is not E4 that is cancelled.
            continue
        yield subjects, term._replace(meaning="released"), clause.quote(*match.span())


def _objects(clause: Clause, match: re.Match[str], term: Item) -> list[Item]:
    """A bare number after a verb may be a time or an address, so it must be a short one, alone."""
    alone = term.letter == "V" and clause.letters[match.end() : match.end() + 1] in ("", "t", "p")
    return [
        item
        for item in _names(clause, *match.span())
        if item.letter == "N" or (alone and (item.kind == "agency" or len(item.meaning) < 4))
    ]


def command(clauses: list[Clause], sender: Item | None) -> tuple[Item, Command] | None:
    found, speaker = None, sender
    for clause in clauses:
        if clause.letters[0] == "N":
            speaker = clause.items[0]
        elif clause.letters[0] in "xR":
            speaker = None if speaker is not sender or "S" in clause.letters else sender
        if clause.question:
            continue
        if "H" in clause.marks:
            found = _relief(clause) or found
            continue
        for match in _COMMAND.finditer(clause.letters):
            if unsure(clause.letters, match.start()):
                continue
            who = sender
            if match["to"]:
                who = clause.items[match.end() - 1]
            elif match["who"] in ("N", "n"):
                who = clause.items[match.start()]
            elif not match["who"]:
                who = speaker
            if who:
                words = clause.quote(*match.span())
                relieves = _relieved(clause, match)
                found = who, Command(commander=who.meaning, relieves=relieves, words=words)
    return found


def _relief(clause: Clause) -> tuple[Item, Command] | None:
    """As in "BC2 RELIEVES C91 AS IC", but not "C91 RELIEVED BY BC2" or "E4 RELIEVES E5"."""
    match = _RELIEF.search(clause.marks)
    if not match or unsure(clause.letters, match.start()):
        return None
    heir, _, old = clause.items[match.start() : match.start() + 3]
    words = clause.quote(*match.span())
    return heir, Command(commander=heir.meaning, relieves=old.meaning, words=words)


def _relieved(clause: Clause, match: re.Match[str]) -> str | None:
    """C91, in "C91 PASSING COMMAND TO BC2" and in "BC2 TAKING COMMAND FROM C91"."""
    first, end = match.span()
    if match["to"]:
        handing = clause.quote(first, first + 1).lower()
        gives = handing.endswith(" to") and not handing.startswith(("command", "cmd"))
        named = gives and clause.letters[first - 1 : first] == "N"
        return clause.items[first - 1].meaning if named else None
    if clause.letters[end : end + 2] == "pN" and clause.quote(end, end + 1).lower() == "from":
        return clause.items[end + 1].meaning
    return None


def service_beside(clause: Clause, at: int) -> str | None:
    """The EMS of "THIRD ALARM EMS"."""
    beside = clause.items[max(0, at - 1) : at + 2]
    said = (_SERVICES.get(clause.text[item.start : item.end].lower()) for item in beside)
    return next(filter(None, said), None)


def aid(clauses: list[Clause]) -> Iterator[AidRequest]:
    """Aid is asked for by a word of request, or by its bare name: "THIRD ALARM EMS"."""
    for clause in clauses:
        letters = clause.letters
        if ("L" not in letters and "M" not in letters) or (clause.question and "P" not in letters):
            continue
        for match in re.finditer("[LM]", letters):
            at = match.start()
            before, after = letters[max(0, at - 4) : at], letters[at + 1 : at + 4]
            if re.search("[WE](?:p[Lx#])?[tp]?$", clause.marks[max(0, at - 4) : at]):
                continue
            if re.search("[-c~][rPt]*$|[-c]rp$|f", before) or re.match(
                "[Nn]?[-~]?r?[cf]|[-~]r|-$", after
            ):
                continue
            bare = re.fullmatch("[Nn]*", before) and re.fullmatch("[NnK]?(?:[ptP].*)?", after)
            if not (bare or re.search("[rP]", before) or re.match("[NnK]?r", after)):
                continue
            item = clause.items[at]
            level = int(item.meaning) if item.letter == "L" else None
            service = item.meaning if item.meaning in ("fire", "medical") else None
            yield AidRequest(
                alarm_level=level,
                mutual_aid=level is None,
                service=service or service_beside(clause, at),
                words=clause.quote(max(0, at - 4), min(len(letters), at + 4)),
            )


def orders(clauses: list[Clause]) -> Iterator[tuple[Item | None, NotifyOrder]]:
    for clause in clauses:
        letters = clause.letters
        if clause.question and "P" not in letters:
            continue
        for wanted in _WANTED_TOLD.finditer(letters):
            yield from _whom(clause, wanted.start(), wanted.start(1), named=True)
        for verb in _ORDER.finditer(letters):
            at = verb.start()
            near = max(0, at - 6)
            if _NO_ORDER.search(letters, near, at) or "f" in letters[at : at + 6]:
                continue
            imperative = bool(_IMPERATIVE.search(letters, near, at))
            plain_verb = clause.items[at].meaning == "notify"
            if imperative or verb[0] == "O":
                named = verb[0] == "o" or not (imperative or plain_verb)
                yield from _whom(clause, at, at + 1, named)


def _whom(
    clause: Clause, verb: int, at: int, named: bool
) -> Iterator[tuple[Item | None, NotifyOrder]]:
    """Each in a list of those to notify. With `named`, unknown words name nobody."""
    letters, first = clause.letters, at
    while at < first + 20 and (match := _PARTY.match(letters, at)):
        item = clause.items[at]
        # Initials stand alone, but "gas" may be the start of "gas technician".
        end = at + 1 if item.kind == "agency" and item.end - item.start < 3 else match.end()
        party = clause.items[at] if end - at == 1 and letters[at] in "NnR" else None
        if (named and not party) or (at > first and letters[end : end + 1] in tuple("SsVeC")):
            return
        if party and party.letter == "n" and party.meaning.isdigit() and len(party.meaning) != 3:
            return
        yield (
            party,
            NotifyOrder(
                whom=clause.quote(at, end),
                name=party.meaning if party else None,
                kind=(party.kind or "responder") if party else None,
                words=clause.quote(verb, end),
            ),
        )
        joined = letters[end : end + 1] == "&"
        if not joined and letters[end : end + 1] not in ("N", "R"):
            return
        at = end + joined
