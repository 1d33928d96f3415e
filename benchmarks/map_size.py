"""What a county of 300,000 addresses adds to a process: memory, and time to start.

Each figure comes from a new process, which loads the centre and then uses all that a map offers,
as no single service does. The same process with no map is subtracted.
"""

import csv
import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import islice, product
from pathlib import Path

import psutil

#: Junctions along each side of a grid, 130 m apart: 60,000 stretches, five houses to each.
SIDE = 174
HOUSES = 300_000
STEP = 0.0012
SOUTH, WEST = 39.0, -84.7
LOOKUPS = 1000
_NAMES = [
    f"{first}{second} {kind}"
    for first, second, kind in product(
        ("Oak", "Elm", "Ash", "Fair", "Glen", "Lake", "Mill", "Stone", "Rose", "Maple", "Green"),
        ("wood", "field", "view", "dale", "brook", "ridge", "crest", "haven", "hurst", "mont"),
        ("St", "Ave", "Rd", "Dr", "Ln", "Ct", "Way", "Pl"),
    )
]

Stretch = tuple[str, int, list[tuple[float, float]]]


def _stretches() -> Iterator[Stretch]:
    """Each one's name, first house number and points, longitude first."""
    for line, block, turned in product(range(SIDE), range(SIDE - 1), (0, 1)):
        grid = [(block + part / 4, line + 0.02 * (0 < part < 4)) for part in range(5)]
        points = [(WEST + each[turned] * STEP, SOUTH + each[1 - turned] * STEP) for each in grid]
        yield _NAMES[2 * line + turned], 100 * (block + 1), points


def _houses() -> Iterator[tuple[int, str, float, float]]:
    for name, first, points in _stretches():
        for index, (lon, lat) in enumerate(points):
            yield first + 19 * index, name, round(lat + 0.0001, 6), round(lon + 0.0001, 6)


def _write_county(folder: Path) -> None:
    with (folder / "streets.csv").open("w") as file:
        rows = csv.writer(file)
        rows.writerow(["FULLNAME", "LFROMADD", "LTOADD", "RFROMADD", "RTOADD", "WKT"])
        for name, first, points in _stretches():
            line = ", ".join(f"{lon:.6f} {lat:.6f}" for lon, lat in points)
            rows.writerow([name, first, first + 98, first + 1, first + 99, f"LINESTRING ({line})"])
    with (folder / "points.csv").open("w") as file:
        file.write("address,lat,lon\n")
        for number, name, lat, lon in islice(_houses(), HOUSES):
            file.write(f"{number} {name},{lat},{lon}\n")
    with (folder / "areas.csv").open("w") as file:
        file.write("name;wkt\n")
        size = SIDE * STEP / 8
        for x, y in product(range(8), repeat=2):
            corners = ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))
            ring = ",".join(f"{WEST + (x + a) * size} {SOUTH + (y + b) * size}" for a, b in corners)
            file.write(f"District {8 * x + y};POLYGON(({ring}))\n")
    sections = {
        "none": "",
        "map": "map: {streets: streets.csv, addresses: points.csv, areas: areas.csv}",
        "table": "intake: {addresses_file: points.csv}",
    }
    for name, section in sections.items():
        (folder / f"{name}.yaml").write_text(f"id: {name}\n{section}\n")


def _probe(file: Path) -> None:
    """Prints the seconds until it could work, and its memory after each kind of work."""
    from tocsin_common.centre import load_centre
    from tocsin_map.areas import areas_at
    from tocsin_map.finding import finder_of
    from tocsin_map.roads import roads_of

    chance = random.Random(1)
    asked = [each for each in islice(_houses(), HOUSES) if chance.random() < LOOKUPS / HOUSES]
    spots = [(lat, lon) for *_, lat, lon in asked]
    began, began_cpu = time.perf_counter(), time.process_time()
    centre = load_centre(file)
    finder, roads = finder_of(centre), roads_of(centre)
    finder.locate("119 Oakwood St")
    areas_at(centre, spots[0])
    if roads:
        roads.seconds_to(spots[0], spots[1:2])
    figures = {"wall": time.perf_counter() - began, "cpu": time.process_time() - began_cpu}
    figures["found"] = sum(bool(finder.locate(f"{n} {name}").position) for n, name, *_ in asked)
    for (number, name, *_), spot in zip(asked[::10], spots[::10], strict=True):
        finder.suggest(f"{number} {name[:3]}", 8)
        finder.address_at(spot)
        areas_at(centre, spot)
        if roads:
            roads.seconds_to(spot, spots)
    print(
        json.dumps(figures | {"asked": len(asked), "mb": psutil.Process().memory_info().rss / 1e6})
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _write_county(folder)
        env = os.environ | {"TOCSIN_MAP_DIR": str(folder / "maps")}

        def run(*arguments: str | Path) -> str:
            command = [sys.executable, "-m", *arguments]
            return subprocess.run(command, env=env, check=True, capture_output=True).stdout.decode()

        def probe(centre: str) -> dict[str, float]:
            runs = [json.loads(run(__spec__.name, folder / f"{centre}.yaml")) for _ in range(3)]
            return {key: sorted(each[key] for each in runs)[1] for key in runs[0]}

        bare = probe("none")
        for centre, title in (("map", "The map"), ("table", "intake.addresses_file")):
            before = resource.getrusage(resource.RUSAGE_CHILDREN)
            run("tocsin_cli", "map", "import", "--centre", folder / f"{centre}.yaml")
            after = resource.getrusage(resource.RUSAGE_CHILDREN)
            cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
            files = (each for each in (folder / "maps" / centre).iterdir() if not each.is_symlink())
            size = sum(each.stat().st_size for each in files) / 1e6
            peak = f", {after.ru_maxrss / 1000:.0f} MB at most" if centre == "map" else ""
            print(f"{title}: imported once in {cpu:.0f} s of CPU{peak}, into {size:.0f} MB")
            used = probe(centre)
            added = {key: used[key] - bare[key] for key in used}
            print(
                f"  adds {added['mb']:.0f} MB to a process, and {added['wall']:.2f} s to its start "
                f"({added['cpu']:.2f} s of CPU); found {used['found']} of {used['asked']} addresses"
            )


if __name__ == "__main__":
    _probe(Path(sys.argv[1]))
