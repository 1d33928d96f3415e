"""How often real addresses are placed rightly, and how fast. The cities need TOCSIN_CORPUS.

Each address falls by its checksum into the half that the rules were tuned on, or the other.
"""

import csv
import json
import os
import random
import string
import subprocess
import sys
import tempfile
import time
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from tocsin_common.addresses import read_address
from tocsin_common.addresses.streets import street_name
from tocsin_common.centre import Centre
from tocsin_common.geometry import Position, distance_m
from tocsin_map.features import AddressPoint, Features, Street
from tocsin_map.finding import Finder
from tocsin_map.map_file import MapFile, write_map
from tocsin_map.store import prepare

#: The fire log gives a corner of the block as a call's position, and blocks reach 280 m.
BLOCK_M, CORNER_M, WRONG_M = 200, 50, 500


class Case(NamedTuple):
    text: str
    position: Position

    @property
    def is_held_out(self) -> bool:
        return zlib.crc32(self.text.encode()) % 2 == 1


def fire_calls(corpus: Path) -> list[Case]:
    with (corpus / "calls/san-francisco-fire.csv").open(newline="") as file:
        calls = {row["Call Number"]: row for row in csv.DictReader(file)}
    places = ((row["Address"], row["Location"].strip("()").split(",")) for row in calls.values())
    return [Case(text, (float(at[0]), float(at[1]))) for text, at in places if len(at) == 2]


def corners(corpus: Path) -> list[Case]:
    features = json.loads((corpus / "maps/cambridge/TRANS_Intersections.geojson").read_bytes())
    rows = (each["properties"] for each in features["features"])
    named = (row for row in rows if "&" in (row.get("Intersection") or ""))
    return [Case(row["Intersection"], (row["lat"], row["lon"])) for row in named]


def mistyped(text: str, chance: random.Random) -> str:
    """One letter is dropped, added, replaced, or swapped with the character after it."""
    at = chance.choice([at for at, each in enumerate(text) if each.isalpha()])
    start, letter, end = text[:at], text[at], text[at + 1 :]
    other = chance.choice(string.ascii_lowercase.replace(letter.lower(), ""))
    slips = ["", letter + other, other]
    if end and end[0].lower() != letter.lower() and chance.random() < 0.25:
        return start + end[0] + letter + end[1:]
    return start + chance.choice(slips) + end


def measure(name: str, finder: Finder, cases: Sequence[Case], right_m: float) -> None:
    chance = random.Random(1)
    for label, texts in (
        ("as logged", [each.text for each in cases]),
        ("one typing error", [mistyped(each.text, chance) for each in cases]),
    ):
        right = wrong = placed = offered = 0
        wall: dict[str, float] = {}
        processor: dict[str, float] = {}
        for text, case in zip(texts, cases, strict=True):
            started = time.perf_counter(), time.process_time()
            found = finder.locate(text)
            # A repeat is answered from a cache, so only the first look-up is timed.
            wall.setdefault(text, time.perf_counter() - started[0])
            processor.setdefault(text, time.process_time() - started[1])
            if found.position:
                placed += 1
                right += distance_m(found.position, case.position) <= right_m
                wrong += distance_m(found.position, case.position) > WRONG_M
            three = [(each.lat, each.lon) for each in found.candidates[:3]]
            offered += any(distance_m(each, case.position) <= right_m for each in three)
        total = len(cases)
        print(
            f"{name}, {label}: {total:,}; placed {placed / total:.1%}, within {right_m} m"
            f" {right / total:.1%}, over {WRONG_M} m away {wrong / total:.1%}, among three"
            f" candidates {offered / total:.1%}; p99 {_p99(list(wall.values()))}"
            f" ({_p99(list(processor.values()))} of processor time)"
        )


def _p99(seconds: list[float]) -> str:
    return f"{1000 * sorted(seconds)[int(0.99 * len(seconds))]:.1f} ms"


def strangers(corpus: Path, finder: Finder) -> None:
    """Houses on another county's streets, which a finder that guesses would place."""
    with (corpus / "calls/montgomery-911.csv").open(newline="") as file:
        given = [row["addr"] or "" for row in csv.DictReader(file)]
    own = {street_name(read_address(f"1 {each}").streets[0]).core for each in finder.street_names()}
    streets = sorted({street for each in given for street in read_address(each).streets})
    absent = [each for each in streets if street_name(each).core not in own]
    chance = random.Random(1)
    placed = sum(bool(finder.locate(f"{chance.randint(1, 400)} {it}").position) for it in absent)
    print(
        f"Houses on streets that the map lacks: {len(absent):,}; placed {placed / len(absent):.1%}"
    )


def _county() -> Features:
    """300,000 houses on 6,000 streets."""
    chance, features = random.Random(1), Features()
    for at in range(6000):
        name = "".join(chance.choices(string.ascii_lowercase, k=8)).title() + " St"
        lat, lon = 40 + at // 60 * 0.002, -75 + at % 60 * 0.006
        features.streets.append(Street(name, ((lat, lon), (lat, lon + 0.006))))
        features.addresses += (
            AddressPoint(str(number), name, (lat + 0.0001, lon + number * 0.00011))
            for number in range(1, 51)
        )
    return features


def _use_county(path: Path) -> None:
    """Runs in a process of its own, whose growth is the finder's."""
    import psutil

    before, started = psutil.Process().memory_info().rss, time.process_time()
    finder = Finder(Centre(id="county"), MapFile(path))
    ready, chance, seconds = time.process_time() - started, random.Random(1), []
    for name in chance.sample(finder.street_names(), 2000):
        text, started = mistyped(f"{chance.randint(1, 50)} {name}", chance), time.process_time()
        finder.locate(text)
        seconds.append(time.process_time() - started)
    grown = (psutil.Process().memory_info().rss - before) / 1e6
    print(
        f"300,000 made-up addresses: ready in {ready:.2f} s, {grown:.0f} MB after 2,000 mistyped"
        f" look-ups, p99 {_p99(seconds)} of processor time"
    )


def cities(corpus: Path, folder: Path) -> Iterator[tuple[str, Finder, list[Case], float]]:
    for name, streets, cases, right_m in (
        ("San Francisco's fire calls", "san-francisco/streets", fire_calls(corpus), BLOCK_M),
        ("Cambridge's corners", "cambridge/TRANS_Centerlines", corners(corpus), CORNER_M),
    ):
        section = {"streets": str(corpus / f"maps/{streets}.geojson")}
        centre = Centre.model_validate({"id": streets.partition("/")[0], "map": section})
        yield name, Finder(centre, prepare(centre, maps=folder).map), cases, right_m


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        county = write_map(_county(), Path(folder, "county.map"))
        subprocess.run([sys.executable, "-m", "benchmarks.finding", county.path], check=True)
        if not (corpus := os.environ.get("TOCSIN_CORPUS")):
            print("Set TOCSIN_CORPUS to the folder of real agencies' files for the rest.")
            return
        for name, finder, cases, right_m in cities(Path(corpus), Path(folder)):
            for half, held_out in (("tuning half", False), ("held-out half", True)):
                chosen = [each for each in cases if each.is_held_out == held_out]
                measure(f"{name}, {half}", finder, chosen, right_m)
            strangers(Path(corpus), finder)


if __name__ == "__main__":
    _use_county(Path(sys.argv[1]))
