"""Finds the column of each field, by its name and by what the first rows hold."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from tocsin_intake.reading.logs.dates import Kind, kind_of
from tocsin_intake.reading.logs.headings import NEVER_THE_TIME, rank, squashed
from tocsin_intake.reading.logs.positions import number_of, pair_of, without_pair

#: The columns of each field. Several are joined.
Columns = dict[str, tuple[str, ...]]
Fits = Callable[[Sequence[object]], bool]

_DIGIT = re.compile(r"\d")
_WORD = re.compile(r"[^\W\d_]{2,}")
_STREET = re.compile(
    r"\b(?:st|street|ave?|avenue|rd|road|blvd?|dr|drive|ln|lane|way|hwy|pike|ct|pl)\b", re.I
)
_SERIAL_NUMBER = re.compile(r"[A-Za-z]{0,6}[-_]?\d[\d-]{5,}|[A-Za-z]{1,6}[-_]?\d{4,}")


def mostly(values: Sequence[object], test: Callable[[str], object], share: float = 0.6) -> bool:
    some = values[:: len(values) // 60 + 1]
    return bool(some) and sum(bool(test(str(each))) for each in some) >= share * len(some)


def look_coded(values: Sequence[object]) -> bool:
    """Whether most are like `415`, `T` or `459A`, and not words."""
    return mostly(
        values, lambda text: len(text) < 4 or (" " not in text and not text.isalpha()), 0.4
    )


class Finder:
    def __init__(self, names: Sequence[str], sample: Sequence[Mapping[str, object]]) -> None:
        self.found: Columns = {}
        self._sample = sample
        self._values: dict[str, list[object]] = {name: [] for name in names}
        for row in sample:
            for name, value in row.items():
                if value is not None and value != "":
                    self._values[name].append(value)

    def values(self, name: str) -> list[object]:
        return self._values[name]

    def named(self, role: str, fits: Fits = bool) -> list[str]:
        """The free columns whose names and values suit, the best first; a sparse one last."""
        ranks = {name: rank(role, name) for name in self._free()}
        suited = {
            name: (n > 0 and len(self._values[name]) * 2 < len(self._sample), n)
            for name, n in ranks.items()
            if n is not None and (name == role or fits(self._values[name]))
        }
        return sorted(suited, key=suited.__getitem__)

    def take(self, field: str, names: Sequence[str]) -> None:
        if names and field not in self.found:
            self.found[field] = (names[0],)

    def find_time(self, by_content: bool) -> None:
        if "at" in self.found:
            return
        kinds = {name: self._kind(name, by_content) for name in self._free()}
        timed = sorted((name for name in kinds if kinds[name]), key=self._time_rank)
        clocks = [name for name in timed if kinds[name] == "clock"]
        dates = [name for name in timed if kinds[name] == "date"]
        choices: list[tuple[tuple[bool, int], tuple[str, ...]]] = []
        for name in timed:
            if kinds[name] == "moment":
                choices.append(((False, self._time_rank(name)), (name,)))
            elif kinds[name] == "date" and clocks:
                twins = [each for each in clocks if _stem(each) == _stem(name)]
                if not twins and any(_stem(n) == _stem(clocks[0]) for n in dates):
                    continue
                clock = (twins or clocks)[0]
                late = self._time_rank(clock) if self._time_rank(clock) >= 10 else 0
                choices.append(((False, max(late, self._time_rank(name))), (name, clock)))
            elif kinds[name] == "date":
                choices.append(((name != "at", self._time_rank(name)), (name,)))
        if choices:
            self.found["at"] = min(choices, key=lambda choice: choice[0])[1]
        self.take("at", [name for name in self._free() if rank("at", name) in (0, 1, 3)])

    def find_position(self, by_content: bool) -> None:
        if "position" in self.found:
            return
        lats, lons = (self.named(role, _are_numbers) for role in ("lat", "lon"))
        pairs = [
            name
            for name in self._free()
            if (by_content or rank("position", name) == 0 or rank("address", name) is not None)
            and _are_pairs(self._values[name])
        ]
        lats.sort(key=lambda name: not _are_degrees(self._values[name]))
        lons.sort(key=lambda name: not _are_degrees(self._values[name]))
        in_degrees = lats and lons and _are_degrees(self._values[lats[0]])
        if pairs and not in_degrees and not {"lat", "lon"} & self.found.keys():
            self.take("position", sorted(pairs, key=lambda name: rank("position", name) is None))
            return
        self.take("lat", lats)
        self.take("lon", lons)
        if by_content and not {"lat", "lon"} & self.found.keys():
            exact = [name for name in self._free() if _are_exact_degrees(self._values[name])]
            if len(exact) == 2:
                self.found |= {"lat": (exact[0],), "lon": (exact[1],)}

    def find_address(self, by_content: bool) -> None:
        self.take("address", self.named("address", _are_places))
        if "address" not in self.found and (streets := self.named("street")):
            before = [name for role in ("house", "direction") for name in self.named(role)[:1]]
            after = [name for role in ("suffix", "cross") for name in self.named(role)[:1]]
            self.found["address"] = (*before, streets[0], *after)
        if by_content:
            free = [n for n in self._free() if rank("text", n) is None and rank("type", n) is None]
            held = [*self.found.get("position", ()), *free]
            self.take("address", [n for n in held if _are_addresses(self._values[n])])
        codes = self.named("postal_code")
        clean = [name for name in codes if mostly(self._values[name], _DIGIT.search, 0.95)]
        self.take("postal_code", clean or codes)

    def find_words(self) -> None:
        types = self.named("type", _are_scalars)
        worded = [name for name in types if not look_coded(self._values[name])]
        self.take("type", ["type"] if "type" in types and not worded else worded or types)
        texts = self.named("text", _have_words)
        self.take("text", [name for name in texts if name == "text" or not self._repeats(name)])
        # Without times of day it may be a list of places, whose names are no alarms.
        timed = any(self._kind(name, True) != "date" for name in self.found.get("at", ()))
        if timed and not {"text", "type"} & self.found.keys() and len(self._sample) > 2:
            free = [name for name in self._free() if _are_phrases(self._values[name])]
            free = [name for name in free if not re.search("name|city|town", squashed(name))]
            self.take("text", sorted(free, key=lambda name: -len(str(self._values[name]))))

    def find_id(self) -> None:
        names = self.named("id", _are_scalars)
        self.take("id", [name for name in names if self._is_id(name)])
        if len(self._sample) >= 10:
            free = [n for n in self._free() if not re.search("unit|row|object|phone", squashed(n))]
            self.take("id", [name for name in free if self._is_serial(name)])

    def _free(self) -> list[str]:
        taken = {name for names in self.found.values() for name in names}
        return [name for name in self._values if name not in taken]

    def _time_rank(self, name: str) -> int:
        n = rank("at", name)
        return 9 if n is None else n

    def _kind(self, name: str, by_content: bool) -> Kind | None:
        values, plain = self._values[name], squashed(name)
        if not values or NEVER_THE_TIME.search(plain):
            return None
        timely = re.search(
            "date|time|dt|dat[au]|zeit|fecha|hora|heure|tijd|epoch|when|ts$|at$", plain
        )
        if not timely and not re.fullmatch("(?:call)?(?:received|created|reported|sent)", plain):
            if not by_content or _are_numbers(values):
                return None
        elif not by_content and self._time_rank(name) >= 9:
            return None
        kinds = Counter(kind_of(str(each)) for each in values[:: len(values) // 30 + 1])
        if kinds[None] * 2 > kinds.total():
            return None
        if kinds["clock"] > kinds["moment"] + kinds["date"]:
            return None if re.search("second|minute|elapsed|duration|travel", plain) else "clock"
        # A date as an epoch number is midnight in some zone: every value has the same clock time.
        numbers = [number_of(each) or 1 for each in values]
        whole_hours = len(numbers) > 5 and all(n > 1e8 and n % 3600 == 0 for n in numbers)
        return "moment" if kinds["moment"] and not whole_hours else "date"

    def _repeats(self, name: str) -> bool:
        """Whether a column says little but what the row's other cells say."""
        rows = [row for row in self._sample[:60] if row.get(name)]
        places = self.found.get("address", ())
        repeats = 0
        for row in rows:
            text = str(row[name]).casefold()
            others = " ".join(str(value) for key, value in row.items() if key != name).casefold()
            new = set(_WORD.findall(text)) - set(_WORD.findall(others)) - {"station", "sta"}
            repeats += not new and any(str(row.get(each)).casefold() in text for each in places)
        return "type" in self.found and repeats * 2 > len(rows)

    def _is_id(self, name: str) -> bool:
        values = [str(each) for each in self._values[name]]
        if not mostly(values, lambda text: " " not in text or re.search(r"\d", text)):
            return False
        if rank("id", name) and not mostly(values, lambda text: re.search(r"\d", text)):
            return False
        if mostly(values, lambda text: re.fullmatch(r"\d[.,]\d+E\+\d+", text)):
            return False  # A spreadsheet has rounded its digits away.
        first = int(values[0]) if values[0] in ("0", "1") else 1
        counts_rows = values == [str(n) for n in range(first, first + len(values))]
        if counts_rows and (rank("id", name) == 4 or (rank("id", name) == 0 and len(values) >= 10)):
            return False
        times = {
            str(row.get(each)) for row in self._sample for each in self.found.get("at", ())[-1:]
        }
        calls = len(times) or len(values)
        return len(set(values)) * 8 >= calls and (len(set(values)) > 1 or calls < 3)

    def _is_serial(self, name: str) -> bool:
        values = self._values[name]
        different = len(set(map(str, values))) == len(self._sample)
        coded = not _are_numbers(values) and not mostly(values, lambda text: kind_of(text))
        return different and coded and mostly(values, _SERIAL_NUMBER.fullmatch, 1)


def _stem(name: str) -> str:
    """What `IncidentDate` and `IncidentTime` share."""
    return re.sub("date|time", "", squashed(name))


def _are_scalars(values: Sequence[object]) -> bool:
    return bool(values) and not isinstance(values[0], dict | list | bool)


def _are_numbers(values: Sequence[object]) -> bool:
    return mostly(values, lambda text: number_of(text) is not None, 0.5)


def _are_degrees(values: Sequence[object]) -> bool:
    return mostly(values, lambda text: 0 < abs(number_of(text) or 0) <= 180, 0.3)


def _are_exact_degrees(values: Sequence[object]) -> bool:
    exact = mostly(values, lambda text: re.fullmatch(r"-?\d{1,3}[.,]\d{4,}", text), 0.8)
    numbers = sorted(number_of(each) or 0 for each in values) if exact else []
    return len(numbers) > 2 and numbers[len(numbers) * 3 // 4] - numbers[len(numbers) // 4] < 1


def _are_pairs(values: Sequence[object]) -> bool:
    return sum(pair_of(each) is not None for each in values[:40]) * 2 > len(values[:40])


def _have_words(values: Sequence[object]) -> bool:
    return _are_scalars(values) and mostly(values, _WORD.search, 0.3)


def _are_places(values: Sequence[object]) -> bool:
    bare = [without_pair(str(each)) for each in values[:60]]
    return _are_scalars(values) and _have_words(bare) and not mostly(bare, pair_of)


def _are_addresses(values: Sequence[object]) -> bool:
    return _are_scalars(values) and mostly(values, lambda t: _STREET.search(t) and len(t) < 90)


def _are_phrases(values: Sequence[object]) -> bool:
    return _are_scalars(values) and mostly(values, lambda text: len(_WORD.findall(text)) > 1, 0.5)
