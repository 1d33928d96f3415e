"""What publishers' codes for road classes, one-way streets and speeds mean."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from typing import Literal, get_args

from tocsin_common.geometry import Position, bearing_deg
from tocsin_map.features import RoadClass, Travel

#: Besides the classes of road, what else a file of centrelines holds.
LineKind = RoadClass | Literal["unbuilt", "no road"]

KMH_PER_MPH = 1.609344
MPH_REGIONS = frozenset({"US", "GB", "PR", "GU", "VI", "AS", "MP", "LR", "BS", "BZ"})

_YES = frozenset({"y", "yes", "t", "true", "1", "bridge", "tunnel", "viaduct"})
_NO = frozenset({"n", "no", "f", "false", "0"})

#: Words, and the Census Bureau's MTFCC (S1400) and older CFCC (A41). The first match counts.
_KINDS: tuple[tuple[LineKind, str], ...] = (
    ("unbuilt", r"paper|propos|planned|vacat|unbuilt|not built|abandon|retired|pseudo|future"),
    ("no road", r"^[hrplck]\d{4}$|^[b-h]\d\d$|rail|ferry|river|creek|shore|boundary|hydro line"),
    ("ramp", r"^s1630$|^a63$|ramp|_link$|slip"),
    ("path", r"^s1(710|720|820|830)$|^a7[12]$|walk|stair|steps|pedestri|foot|cycle|bike|path"),
    ("service", r"^s1(500|640|730|740|750|780)$|^a[567]\d$|alley|service|drivew|parking|private"),
    ("service", r"vehicular trail|track|laneway"),
    ("path", r"trail|bridle"),
    ("motorway", r"^s1100$|^a1\d$|motorway|freeway|interstate|expressway|limited access"),
    ("minor", r"minor art|collector|tertiary|^a3\d$"),
    ("major", r"^s1200$|^a2\d$|arterial|primary|secondary|principal|major|trunk|highway"),
    ("local", r"^s1400$|^a4\d$|local|residential|unclassified|living|neighbo|minor|^street"),
)
#: The Federal Highway Administration's functional systems.
_FUNCTIONAL: dict[str, LineKind] = {
    **dict.fromkeys("12", "motorway"),
    "3": "major",
    **dict.fromkeys("456", "minor"),
    "7": "local",
}
_NAMED: tuple[tuple[RoadClass, re.Pattern[str]], ...] = (
    ("ramp", re.compile(r"\b(on|off)?ramp\b", re.I)),
    ("motorway", re.compile(r"^(i|ih|interstate)[- ]*\d+( ?[nsew]\w*)?$|\b(fwy|freeway)$", re.I)),
    ("path", re.compile(r"\b(stwy|stairway|stairs|steps|walkway|bikeway|bike path)$", re.I)),
)
_TRAVEL: dict[str, Travel] = {
    **dict.fromkeys(("ft", "f", "forward", "fromto", "with", "positive", "+"), "forward"),
    **dict.fromkeys(("y", "yes", "true", "1", "oneway"), "forward"),
    **dict.fromkeys(("tf", "t", "backward", "tofrom", "against", "negative", "-1"), "backward"),
    "reverse": "backward",
    **dict.fromkeys(("", "b", "both", "tw", "twoway", "2way", "bidirectional", "bi"), "both"),
    **dict.fromkeys(("n", "no", "false", "0", "notoneway", "reversible", "nv"), "both"),
}
_BEARINGS = {"n": 0, "e": 90, "s": 180, "w": 270}
_COMPASS = re.compile(r"([nesw])(b|orth|outh|ast|est)?(bound)?")


def is_yes(code: str) -> bool:
    return code.lower() in _YES


def is_yes_or_no(code: str) -> bool:
    return code.lower() in _YES or code.lower() in _NO


def kind_of(code: str) -> LineKind | None:
    code = code.lower()
    for kind in get_args(RoadClass):
        if code == kind:
            return kind  # type: ignore[no-any-return]
    return next((kind for kind, pattern in _KINDS if re.search(pattern, code)), None)


def class_by_name(name: str) -> RoadClass | None:
    return next((kind for kind, pattern in _NAMED if pattern.search(name)), None)


def known_kinds(codes: Collection[str], heading: str, is_nena: bool) -> dict[str, LineKind]:
    """`heading` is in lower-case letters. In NENA's model a primary road has limited access."""
    kinds = {code: kind for code in codes if (kind := kind_of(code))}
    # Commercial maps have functional classes too, which run only to 5.
    is_federal = re.match("fsystem|nfc", heading) or (heading.startswith("fun") and "7" in codes)
    if is_federal and set(codes) <= {"", "0", *_FUNCTIONAL}:
        kinds |= {code: _FUNCTIONAL[code] for code in codes if code in _FUNCTIONAL}
    if is_nena:
        kinds |= {code: "motorway" for code in codes if code.lower() == "primary"}
    return kinds


def guess_kinds(codes: Sequence[str], names: Sequence[str]) -> dict[str, RoadClass]:
    """Ranks a publisher's own codes: the commonest is local, and main roads keep a name longer."""
    named: dict[str, Counter[str]] = defaultdict(Counter)
    for code, name in zip(codes, names, strict=True):
        named[code][name] += 1
    runs = {code: each.total() / len(each) for code, each in named.items()}
    local_run = runs[max(named, key=lambda code: named[code].total())]
    kinds: dict[str, RoadClass] = {}
    for code, each in named.items():
        said, count = Counter(map(class_by_name, each.elements())).most_common(1)[0]
        if said and count >= each.total() / 2:
            kinds[code] = said
        elif runs[code] < 1.4 * local_run or each[""] > each.total() / 2:
            kinds[code] = "local"
    through = {code: run for code, run in runs.items() if code not in kinds}
    for code, run in through.items():
        kinds[code] = "major" if run >= 0.7 * max(through.values()) else "minor"
    return kinds


class OneWays:
    """Reads one column. Some codes mean one thing or another by the company that they keep."""

    def __init__(self, codes: Sequence[str]) -> None:
        counts = Counter(map(self._plain, codes))
        self._travel = dict(_TRAVEL)
        if counts.keys() <= {"t", "f"} and counts["f"] > counts["t"]:
            self._travel |= {"t": "forward", "f": "both"}
        self._by_compass = any(_COMPASS.fullmatch(code) for code in counts if code != "n")
        any_line = (0.0, 0.0), (1.0, 0.0)
        ways = ((self.travel(code, any_line), count) for code, count in counts.items())
        one_way = sum(count for way, count in ways if way in ("forward", "backward"))
        #: No town is all one-way streets, so such codes mean something else.
        self.is_believable = len(codes) < 200 or one_way < 0.9 * len(codes)

    @staticmethod
    def _plain(code: str) -> str:
        return re.sub(r"(?<=.)[-_ ]+", "", code.lower())

    def travel(self, code: str, points: Sequence[Position]) -> Travel | None:
        code = self._plain(code)
        if self._by_compass and (point := _COMPASS.fullmatch(code)):
            turn = (bearing_deg(points[0], points[-1]) - _BEARINGS[point[1]]) % 360
            return "backward" if 90 < turn < 270 else "forward"
        return self._travel.get(code)


def speed_kmh(text: str, in_mph: bool) -> float | None:
    """A unit in the text overrides `in_mph`. Publishers write 0, 999 and the like for unknown."""
    if not (found := re.match(r"(\d+(?:\.\d+)?) *(mph|k)?", text.lower())):
        return None
    speed = float(found[1]) * (KMH_PER_MPH if found[2] == "mph" or (in_mph and not found[2]) else 1)
    return round(speed, 1) if 3 <= speed <= 150 else None
