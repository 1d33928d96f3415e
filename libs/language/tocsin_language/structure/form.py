"""From a message and its type to its structured form."""

from functools import lru_cache

from tocsin_common.centre import Centre
from tocsin_common.model import Message, MessageType, MessageTyping
from tocsin_common.structure import (
    ANYONE,
    COMMANDER,
    DISPATCH,
    RESPONDER,
    Access,
    AidRequest,
    ElementKind,
    Structure,
)
from tocsin_language.structure import facts, scene
from tocsin_language.structure.elements import Elements
from tocsin_language.structure.lowerings import lowerings
from tocsin_language.structure.needs import Needs
from tocsin_language.structure.reading import Clause, ClauseReader, Item
from tocsin_language.structure.roads import Roads

UNKNOWN = "unknown"
_MOST_INFORMATION = 200
#: For each type: who else reads it, its source if none is named, and its keywords, usual one first.
_FORMS: dict[MessageType, tuple[Access, str, tuple[str, ...]]] = {
    "notification": (
        "dispatch",
        ANYONE,
        ("notify", "alert", "alarm", "call", "contact", "transfer"),
    ),
    "request": ("responders", COMMANDER, ("request", "alarm")),
    "response": ("dispatch", RESPONDER, ("unit", "command")),
    "update": ("all", ANYONE, ("comment", "command", "channel", "transfer", "alarm", "contact")),
}
_KEYWORD_BY_LETTER = {"C": "command", "G": "command", "J": "command", "L": "alarm"}


class Structurer:
    def __init__(self, centre: Centre) -> None:
        self._reader = ClauseReader(centre)
        self._needs = Needs(centre, self._reader.pack)
        self._roads = Roads(self._reader.pack)
        self.agency_of = self._reader.agencies.resolve
        self._agencies: dict[tuple[ElementKind, str], str] = {
            ("resource", unit.id): unit.agency for unit in centre.units
        }
        self._agencies |= {("responder", each.id): each.agency for each in centre.responders}
        self._dispatchers = {each.id for each in centre.dispatchers}
        self._sender = lru_cache(maxsize=2000)(self._read_sender)

    def _read_sender(self, sender: str) -> Item | None:
        """The unit, responder or agency that a sender is. A dispatcher's desk is none of them."""
        clauses = [] if sender in self._dispatchers else self._reader.read(sender)
        if len(clauses) != 1 or clauses[0].letters not in ("N", "n"):
            return None
        return clauses[0].items[0]._replace(start=0, end=0)

    def structure(self, message: Message, typing: MessageTyping) -> Structure:
        clauses = self._reader.read(message.text)
        sender = self._sender(message.sender[:200]) if message.sender else None
        named = Elements(clauses[0].text if clauses else "", self._agencies)
        for clause in clauses:
            named.read(clause)
        letters = {letter for clause in clauses for letter in clause.marks}
        statuses = [] if letters.isdisjoint("SVsFec") else facts.statuses(clauses, sender)
        command = None if letters.isdisjoint("CGH") else facts.command(clauses, sender)
        orders = [] if letters.isdisjoint("OoD") else list(facts.orders(clauses))
        aid = tuple(dict.fromkeys(facts.aid(clauses)))
        for party, _ in (*statuses, *orders):
            if party:
                named.name(party)
        tasks = () if letters.isdisjoint("TZ") else tuple(scene.tasks(clauses, sender, named))
        if command:
            named.name(command[0])
            named.add("task", "command", command[1].words)
            named.involve(command[0], "command")

        access, source, keywords = _FORMS[typing.type]
        target = DISPATCH
        agency = next((name for kind, name in named.words if kind == "agency"), UNKNOWN)
        if typing.type == "notification":
            told = orders[0][1].name or orders[0][1].whom if orders else _told(clauses)
            target = DISPATCH if typing.kind in ("initial", "internal") else told or RESPONDER
            if told:
                agency = self._agency(told, named) or UNKNOWN
            attributes = {"kind": typing.kind, "agency": agency}
        elif typing.type == "request":
            attributes = {"agency": agency, "mutual-aid-type": _aid_type(aid, typing.kind)}
        elif typing.type == "response":
            speaker = statuses[0][0] if statuses else _opener(clauses)
            if speaker:
                named.name(speaker)
                source = speaker.meaning
                agency = self._agency(source, named) or agency
            own = [report.status for _, report in statuses if report.subject == source]
            attributes = {"agency": agency, "status": own[-1] if own else UNKNOWN}
        else:
            information = " ".join(message.text[: 2 * _MOST_INFORMATION].split())
            attributes = {"kind": typing.kind, "information": information[:_MOST_INFORMATION]}
            if information and all(kind != "information" for kind, _ in named.words):
                named.add("information", f"{typing.kind} update", attributes["information"])
        return Structure(
            source=sender.meaning if sender else message.sender or source,
            target=target,
            access=access,
            keyword="call" if typing.kind == "initial" else _keyword(clauses, keywords),
            attributes=attributes,
            elements=named.elements(),
            associations=named.associations(),
            statuses=tuple(report for _, report in statuses),
            command=command[1] if command else None,
            command_ended="J" in letters and scene.command_ended(clauses),
            aid=aid,
            lowerings=() if letters.isdisjoint("LB") else tuple(lowerings(clauses)),
            notify=tuple({order.name or order.whom: order for _, order in orders}.values()),
            release=scene.release(clauses, sender) if "A" in letters else None,
            tasks=tasks,
            needs=() if letters.isdisjoint("rP") else self._needs.read(clauses),
            roll_call=scene.roll_call(clauses, sender) if "Q" in letters else None,
            roads=tuple(self._roads.read(clauses)) if letters & {"X", "Y"} else (),
        )

    def _agency(self, name: str, named: Elements) -> str | None:
        if ("agency", name) in named.words:
            return name
        return self._agencies.get(("resource", name)) or self._agencies.get(("responder", name))


def _opener(clauses: list[Clause]) -> Item | None:
    return clauses[0].items[0] if clauses and clauses[0].letters[0] in "Nn" else None


def _told(clauses: list[Clause]) -> str | None:
    """Who was told: the name after the verb, or else before it, or else the only one."""
    for clause in clauses:
        for pattern in ("DN", "DR", "Dn", "DtN", "oN", "ON", "ND", "RD", "nD"):
            if (at := clause.letters.find(pattern)) >= 0:
                return clause.items[at + (len(pattern) - 1) * (pattern[-1] != "D")].meaning
    names = {item.meaning for clause in clauses for item in clause.items if item.letter in "NR"}
    verbs = any("D" in clause.letters[:-1] for clause in clauses)
    return names.pop() if len(names) == 1 and not verbs else None


def _keyword(clauses: list[Clause], allowed: tuple[str, ...]) -> str:
    for clause in clauses:
        for item in clause.items:
            keyword = item.meaning if item.letter in "kOoD" else _KEYWORD_BY_LETTER.get(item.letter)
            if keyword is not None and keyword in allowed:
                return keyword
    return allowed[0]


def _aid_type(aid: tuple[AidRequest, ...], kind: str) -> str:
    service = next((each.service for each in aid if each.service), None)
    return service or (UNKNOWN if aid or kind == "mutual-aid" else "none")
