"""Reads all the files of a `map` section."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from tocsin_common.centre.map import Map, MapSource
from tocsin_map.features import Features
from tocsin_map.importing import headings, osm
from tocsin_map.importing.aliases import add_aliases
from tocsin_map.importing.junctions import join
from tocsin_map.importing.layers import choose_layers, read_layer, unpacked
from tocsin_map.importing.outlines import read_areas, read_shapes
from tocsin_map.importing.places import read_addresses, read_landmarks, read_mile_markers
from tocsin_map.importing.projection import Ground, NoProjectionError, to_wgs84
from tocsin_map.importing.reach import measure_reach
from tocsin_map.importing.report import BadFileError, Reading
from tocsin_map.importing.streets import Line, read_streets
from tocsin_map.importing.table import Table
from tocsin_map.store import MapFault, Progress

_MEANINGS: Mapping[str, Mapping[str, headings.Meaning]] = {
    "streets": headings.STREETS,
    "addresses": headings.ADDRESSES,
    "landmarks": headings.LANDMARKS,
    "mile_markers": headings.MILE_MARKERS,
    "areas": headings.AREAS,
    "aliases": headings.ALIASES,
}
_READERS: Mapping[str, Callable[[Table], Features]] = {
    "addresses": read_addresses,
    "landmarks": read_landmarks,
    "mile_markers": read_mile_markers,
    "areas": read_areas,
    "water": partial(read_shapes, kind="water"),
    "parks": partial(read_shapes, kind="park"),
    "buildings": partial(read_shapes, kind="building"),
    "railways": partial(read_shapes, kind="railway"),
}
_KINDS = ("streets", "addresses", "landmarks", "mile_markers", "areas", "shapes")


class MapError(Exception):
    def __init__(self, faults: list[MapFault]) -> None:
        super().__init__("; ".join(fault.message for fault in faults))
        self.faults = faults


def read_map(
    section: Map,
    region: str = "US",
    progress: Progress = lambda *_: None,
    scratch: Path | None = None,
) -> tuple[Features, dict[str, Any]]:
    """What the files hold, and the report. Raises MapError, which names every bad file."""
    importer = _Importer(region, scratch)
    waiting = sorted(section.sources(), key=lambda each: each[0] == "aliases")
    sizes = [sum(file.stat().st_size for file in source.files()) + 1 for *_, source in waiting]
    faults, count = [], len(waiting)
    for turn, (key, index, source) in enumerate(waiting):
        progress(f"Reading {source.file.name}", 0.8 * sum(sizes[:turn]) / sum(sizes))
        try:
            importer.read(key, index, source)
        except BadFileError as error:
            if isinstance(error, NoProjectionError) and turn < count:
                waiting.append((key, index, source))
            else:
                faults.append(MapFault((key, index), f"{source.file.name}: {error}"))
    if faults:
        raise MapError(faults)
    progress("Joining the streets", 0.8)
    return importer.finish(section.credit)


class _Importer:
    def __init__(self, region: str, scratch: Path | None) -> None:
        self._region, self._scratch = region, scratch
        self._features = Features()
        self._drawn: list[Line] = []
        self._joined_already: list[Line] = []
        self._ground = Ground()
        self._readings: list[Reading] = []

    def read(self, key: str, index: int, source: MapSource) -> None:
        path = source.file
        try:
            if not path.is_dir():
                path.open("rb").close()
        except OSError as error:
            mend = "give a path from the centre file's folder"
            raise BadFileError(f"{path} cannot be read: {error.strerror}; {mend}") from None
        if key == "osm" or osm.is_osm(path):
            self._read_osm(source, Reading(key, index, path.name))
            return
        with unpacked(path, self._scratch) as opened:
            for name in choose_layers(opened, key, source.layer):
                reading = Reading(key, index, path.name, name.name)
                layer = read_layer(name, source, reading)
                reading.rows = layer.size
                if layer.size:
                    meanings = _MEANINGS.get(key, headings.SHAPES)
                    self._read_table(Table(layer, source, meanings, reading, self._region))
                reading.refuse_if_mostly_faulty()
                self._readings.append(reading)

    def _read_osm(self, source: MapSource, reading: Reading) -> None:
        if options := source.model_dump(exclude={"file"}, exclude_defaults=True):
            raise BadFileError(f"an OpenStreetMap extract takes no `{next(iter(options))}`")
        wanted = osm.EVERYTHING if reading.key == "osm" else {reading.key}
        found = osm.read_osm(source.file, wanted, reading)
        self._keep(found, reading)
        if reading.key == "osm" and not reading.read:
            raise BadFileError("it holds no streets or addresses; fetch an extract of your town")
        reading.refuse_if_mostly_faulty()
        self._features.credit = found.credit
        self._joined_already += map(Line, found.streets)
        if ends := [street.points[0][::-1] for street in found.streets]:
            self._ground.add(np.concatenate([np.min(ends, axis=0), np.max(ends, axis=0)]))
        self._readings.append(reading)

    def _read_table(self, table: Table) -> None:
        reading = table.reading
        if reading.key == "aliases":
            reading.read["aliases"] = add_aliases(table, self._drawn + self._joined_already)
            return
        crs = table.source.crs or table.layer.crs
        table.shapes = to_wgs84(table.shapes_as_written(), crs, self._ground, reading)
        if reading.key == "streets":
            lines = read_streets(table)
            reading.read["streets"] = len(lines)
            self._drawn += lines
        else:
            self._keep(_READERS[reading.key](table), reading)

    def _keep(self, found: Features, reading: Reading) -> None:
        known = {area.name: area.layer for area in self._features.areas}
        if twice := [
            each.name for each in found.areas if known.get(each.name) not in (None, each.layer)
        ]:
            reading.warnings.append(
                f"another set of areas has a {twice[0]!r} too; tell them apart with a word, as in "
                "`defaults: {prefix: Engine}`"
            )
        for kind in _KINDS:
            if items := getattr(found, kind):
                getattr(self._features, kind).extend(items)
                if kind == "shapes":
                    reading.read |= Counter(f"{each.kind} shapes" for each in items)
                else:
                    reading.read[kind] = len(items)

    def finish(self, credit: str) -> tuple[Features, dict[str, Any]]:
        features = self._features
        streets, joined = join(self._drawn)
        features.streets = streets + [line.street for line in self._joined_already]
        features.credit = "; ".join(dict.fromkeys(filter(None, (credit, features.credit))))
        roads = measure_reach(features.streets)
        return features, {
            "holds": {kind: len(getattr(features, kind)) for kind in _KINDS},
            "files": list(map(asdict, self._readings)),
            "roads": roads and roads | asdict(joined),
        }
