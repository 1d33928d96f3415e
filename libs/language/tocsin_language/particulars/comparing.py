"""Whether a report is of another emergency than some earlier ones at its place."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from tocsin_common.addresses import compare_addresses, read_address
from tocsin_language.particulars.flats import other_flat, read_flat
from tocsin_language.particulars.patients import read_patients

SILENT_CALL = "silent-call"
THREAT_TO_LIFE = 4
_ROUTINE = 2
_READ_CHARACTERS = 600

#: One such event reaches many flats and many people. So does any that needs neither police nor
#: an ambulance, which covers a centre's own keywords.
_WHOLE_SCENE = frozenset(
    [
        "fire",
        "gas-leak",
        "carbon-monoxide",
        "hazmat",
        "collapse",
        "flood",
        "disaster",
        "water-rescue",
        "aircraft-emergency",
        "rail-incident",
        "crash",
        "gunfire",
        "armed-attack",
        "bomb-threat",
        "pursuit",
        "officer-emergency",
        "crowd",
    ]
)
#: These are about one person, though the police may go alone.
_ONE_PERSON = frozenset({"missing-person", "found-person", "welfare-check"})
#: One attacker may hurt several people.
_ATTACKS = frozenset({"assault", "homicide"})
#: What is wrong with a patient, as against signs such as a fall or a fit, which any may cause.
_COMPLAINTS = {
    "overdose": "poisoning",
    "suicide-risk": "poisoning",
    **{
        name: name
        for name in [
            "poisoning",
            "chest-pain",
            "stroke",
            "allergic-reaction",
            "diabetic",
            "childbirth",
            "choking",
            "burn",
            "animal-bite",
            "exposure",
            "assault",
            "abdominal-pain",
        ]
    },
    "electrocution": "burn",
}


class Report(NamedTuple):
    words: str
    #: None where it was only guessed from a position.
    address: str | None
    keywords: Sequence[str]
    services: Sequence[str]
    urgency: int


def is_silent(keywords: Sequence[str]) -> bool:
    """Whether it is a hang-up or an open line, and nothing more is known."""
    return len(keywords) == 1 and keywords[0] == SILENT_CALL


def is_one_scene(ours: Collection[str], theirs: Collection[str]) -> bool:
    """Whether they share a keyword under which no flat or patient parts two reports."""
    return any(each in _WHOLE_SCENE and each in theirs for each in ours)


def kind_distance(ours: Sequence[str], theirs: Collection[str]) -> tuple[bool, int, bool]:
    """Sorts the closest kind first: by the leading keyword, by how many are shared, and by whether
    each has one that the other lacks, as a house fire and a car fire do."""
    shared = sum(each in theirs for each in ours)
    leads = bool(ours) and ours[0] in theirs
    return not leads, -shared, shared < len(ours) and shared < len(theirs)


def difference(report: Report, earlier: Sequence[Report], same_caller: bool = False) -> str | None:
    """What plainly parts it from the earlier reports of one incident, in a dispatcher's words."""
    keywords = {word for each in earlier for word in each.keywords}
    services = {service for each in earlier for service in each.services}
    shared = keywords.intersection(report.keywords)
    if shared & _WHOLE_SCENE or services.union(report.services).isdisjoint(("medical", "police")):
        return None
    flats = [read_flat(each.address, each.words[:_READ_CHARACTERS]) for each in (report, *earlier)]
    if flats[0] and (flat := other_flat(flats[0], flats[1:])):
        return f"another part of the building ({flat})"
    both_ill = "medical" in services and "medical" in report.services and not shared & _ATTACKS
    about_one = both_ill or shared & _ONE_PERSON
    if about_one and (found := _other_house(report, earlier) or _other_patient(report, earlier)):
        return found
    if same_caller:
        return None
    if both_ill and (found := _other_complaint(report.keywords, keywords)):
        return found
    new = [each for each in report.keywords if each not in keywords]
    if new and report.urgency >= THREAT_TO_LIFE and all(e.urgency <= _ROUTINE for e in earlier):
        return f"a threat to life ({new[0]}) beside a routine call"
    return None


def is_other_house(one: str | None, other: str | None) -> bool:
    """Whether both name a house, and not the same one."""
    here, there = read_address(one), read_address(other)
    if not all(each.number and not each.is_block for each in (here, there)):
        return False
    return here.number != there.number or compare_addresses(one, other) == "different"


def _other_house(report: Report, earlier: Sequence[Report]) -> str | None:
    theirs = [each.address for each in earlier if each.address]
    if theirs and all(is_other_house(report.address, each) for each in theirs):
        return f"another house (not {theirs[0]})"
    return None


def _other_patient(report: Report, earlier: Sequence[Report]) -> str | None:
    if ours := read_patients(report.words[:_READ_CHARACTERS]):
        for each in earlier:
            theirs = read_patients(each.words[:_READ_CHARACTERS])
            if theirs and not any(one.may_be(other) for one in ours for other in theirs):
                return f"another patient ({ours[0].said}, not {theirs[0].said})"
    return None


def _other_complaint(ours: Collection[str], theirs: Collection[str]) -> str | None:
    one, other = (
        {_COMPLAINTS[k]: k for k in sorted(e) if k in _COMPLAINTS} for e in (ours, theirs)
    )
    if one and other and one.keys().isdisjoint(other):
        return f"another complaint ({min(one.values())}, not {min(other.values())})"
    return None
