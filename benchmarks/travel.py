"""Ranking by road: its speed on two real maps, and its estimates against real travel times.

The maps and San Francisco's fire calls are read from the folder in TOCSIN_CORPUS.
"""

import csv
import os
import random
import re
import tempfile
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from functools import partial
from itertools import combinations
from pathlib import Path
from time import perf_counter, process_time
from typing import NamedTuple

import numpy as np

from tocsin_common.centre import Centre
from tocsin_common.geometry import Position, distance_m
from tocsin_common.model import Incident
from tocsin_common.travel import guessed_seconds
from tocsin_map.roads import roads_of
from tocsin_map.roads.driving import OFF_MAP_M, Roads
from tocsin_map.roads.network import Floats
from tocsin_map.travel import Travel
from tocsin_operations.proposing.book import Book
from tocsin_operations.roster import new_board
from tocsin_operations.state import Step

MAPS = {
    "Cincinnati": "maps/cincinnati/tl_2014_39061_roads.zip",
    "San Francisco": "maps/san-francisco/streets.geojson",
}
ROUNDS = 200
NOW = datetime(2024, 1, 1, tzinfo=UTC)
#: Calls before this day fit both estimates, and the rest judge them.
FIRST_HELD_OUT = datetime(2020, 4, 12, tzinfo=UTC)
#: A time outside these is a button that was pressed late.
PLAUSIBLE_S = (20, 1200)


class Run(NamedTuple):
    call: str
    held_out: bool
    seconds: float
    station: Position
    place: Position


def main() -> None:
    if not (folder := os.environ.get("TOCSIN_CORPUS")):
        print("skipped: set TOCSIN_CORPUS to the folder of real maps and call logs")
        return
    with tempfile.TemporaryDirectory() as maps:
        os.environ.setdefault("TOCSIN_MAP_DIR", maps)
        for city, path in MAPS.items():
            section = {"streets": str(Path(folder, path))}
            roads = roads_of(Centre.model_validate({"id": "c", "map": section}))
            assert roads is not None
            print(f"{city}, {len(roads.network.first):,} stretches")
            _speed(roads)
            if city == "San Francisco":
                _accuracy(roads, list(_runs(Path(folder))))


def _speed(roads: Roads) -> None:
    dice = random.Random(1)

    def somewhere() -> Position:
        share = dice.random()
        lat, lon = roads.network.line(dice.randrange(len(roads.network.first)), share, share)[0]
        return lat + dice.uniform(-3e-4, 3e-4), lon + dice.uniform(-3e-4, 3e-4)

    def fields() -> dict[str, float]:
        return dict(zip(("lat", "lon"), somewhere(), strict=True))

    def book_of(size: int) -> Book:
        types = ("engine", "engine", "ladder", "ambulance")
        units = [
            {"id": f"U{n}", "type": types[n % 4], "agency": "own"} | fields() for n in range(size)
        ]
        centre = {"id": "c", "agencies": [{"id": "own", "name": "Own"}], "units": units}
        board = new_board(Centre.model_validate(centre), NOW)
        board.travel = Travel(roads)
        return Book(board)

    def ranking(moved: bool) -> Callable[[], object]:
        units, place = list(books[2000].board.units.values()), somewhere()
        if moved:
            units = [each.model_copy(update=fields()) for each in units]
        return lambda: list(Travel(roads).to(place).sorted(units))

    def proposal(book: Book) -> Callable[[], object]:
        id = f"c-{len(book.board.incidents)}"
        fire = {"services": ["fire"], "keywords": ["structure-fire"], "urgency": 4}
        incident = {"id": id, "number": 1, "raised_at": NOW, **fire, **fields()}
        book.board.incidents[id] = Incident.model_validate(incident)
        book.board.drain()
        return lambda: book.renew(id, Step(NOW))

    books = {size: book_of(size) for size in (40, 200, 2000)}
    _time("rank all of 2,000 units", lambda: ranking(False))
    _time("the same, each at a new position", lambda: ranking(True), ROUNDS // 4)
    _time("the first proposals among 40", lambda: proposal(books[40]), ROUNDS // 4)
    for size, book in books.items():
        _time(f"a proposal among {size:,}", partial(proposal, book))


def _time(name: str, prepare: Callable[[], Callable[[], object]], rounds: int = ROUNDS) -> None:
    times = []
    for _ in range(rounds):
        work = prepare()
        wall, cpu = perf_counter(), process_time()
        work()
        times.append((perf_counter() - wall, process_time() - cpu))
    (wall, cpu), (wall_99, cpu_99) = np.percentile(times, (50, 99), axis=0) * 1000
    print(f"  {name:34} median {wall:5.1f} ms, p99 {wall_99:5.1f}; CPU {cpu:5.1f}, {cpu_99:5.1f}")


def _runs(corpus: Path) -> Iterator[Run]:
    """Of engines and trucks, whose number is their station's, on emergency calls."""
    with (corpus / "maps/san-francisco/stations.csv").open() as file:
        rows = csv.DictReader(file)
        stations = {int(row["station"]): (float(row["lat"]), float(row["lon"])) for row in rows}
    with (corpus / "calls/san-francisco-fire.csv").open() as file:
        for row in csv.DictReader(file):
            unit = re.fullmatch(r"[ET](\d\d)", row["Unit ID"])
            stamps = row["Response DtTm"], row["On Scene DtTm"]
            if not (unit and int(unit[1]) in stations and all(stamps) and row["Location"]):
                continue
            left, came = (
                datetime.strptime(f"{each} Z", "%m/%d/%Y %I:%M:%S %p %z") for each in stamps
            )
            seconds = (came - left).total_seconds()
            if row["Final Priority"] == "3" and PLAUSIBLE_S[0] <= seconds <= PLAUSIBLE_S[1]:
                lat, lon = map(float, row["Location"].strip("()").split(","))
                station = stations[int(unit[1])]
                yield Run(row["Call Number"], left >= FIRST_HELD_OUT, seconds, station, (lat, lon))


def _accuracy(roads: Roads, runs: list[Run]) -> None:
    gaps = roads.snapper.nearest([each.station for each in runs]).gap_m
    misplaced = {each.station for each, gap in zip(runs, gaps, strict=True) if gap > OFF_MAP_M}
    runs = [each for each in runs if each.station not in misplaced]
    print(f"Left out: {len(gaps) - len(runs)} runs of {len(misplaced)} stations placed off the map")
    real = np.array([each.seconds for each in runs])
    held_out = np.array([each.held_out for each in runs])
    trips = (roads.trips_to(each.place, [each.station])[0] for each in runs)
    by_road = np.array([each.seconds for each in trips])
    straight = np.array([guessed_seconds(distance_m(each.station, each.place)) for each in runs])
    metres = np.array([distance_m(each.station, each.place) for each in runs])
    pairs = [
        (a, b)
        for a, b in combinations(np.flatnonzero(held_out), 2)
        if runs[a].call == runs[b].call
        and runs[a].station != runs[b].station
        and real[a] != real[b]
    ]
    first, second = np.array(pairs).T
    print(f"Fitted on {(~held_out).sum()} runs, judged on {held_out.sum()} and {len(pairs)} pairs")
    print(f"  {'':24} median error, mean error, median bias, within 60 s, quicker of two")
    estimates = {
        "road, as shipped": by_road,
        "straight, as shipped": straight,
        "road, fitted": _fitted(by_road, real, ~held_out),
        "straight, fitted": _fitted(metres, real, ~held_out),
    }
    for name, estimate in estimates.items():
        error = (estimate - real)[held_out]
        right = np.mean((estimate[first] < estimate[second]) == (real[first] < real[second]))
        print(
            f"  {name:24} {np.median(abs(error)):10.1f} s {abs(error).mean():9.1f} s"
            f" {np.median(error):+10.0f} s {np.mean(abs(error) <= 60):12.1%} {right:15.1%}"
        )
    constant = abs(np.median(real[~held_out]) - real)[held_out]
    print(f"  {'one time for all':24} {np.median(constant):10.1f} s {constant.mean():9.1f} s")
    gain = (abs(estimates["straight, fitted"] - real) - abs(estimates["road, fitted"] - real))[
        held_out
    ]
    margin = 1.96 * gain.std() / np.sqrt(len(gain))
    print(f"  Fitted, the road's mean error is less by {gain.mean():.1f} ± {margin:.1f} s (95%)")


def _fitted(measure: Floats, real: Floats, fit_on: np.ndarray) -> Floats:
    """A start-up time and a pace, with the least absolute error."""
    terms = np.column_stack((np.ones(len(measure)), measure))
    weights = np.ones(fit_on.sum())
    for _ in range(100):
        line = np.linalg.lstsq(terms[fit_on] * weights[:, None], real[fit_on] * weights)[0]
        weights = np.maximum(abs(terms[fit_on] @ line - real[fit_on]), 0.1) ** -0.5
    estimate: Floats = terms @ line
    return estimate


if __name__ == "__main__":
    main()
