"""A layer's cells by what they mean, whatever their columns are called."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any
from unicodedata import normalize

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from tocsin_common.centre.faults import suggest
from tocsin_common.centre.map import MapSource
from tocsin_map.importing.headings import NAME_PARTS, POSITION, Meaning
from tocsin_map.importing.layers import Layer
from tocsin_map.importing.projection import Shapes
from tocsin_map.importing.report import BadFileError, Reading

_NO_VALUE = frozenset({"", "n/a", "#n/a", "na", "null", "<null>", "none", "nan", "-", "\\n"})
_SHAPEFILE_HEADING = 10
_SAMPLE = 500
_LAT_LON = re.compile(r"[(\[]?(-?\d+\.\d+)[,; ]+(-?\d+\.\d+)[)\]]?")


def plain(heading: str) -> str:
    return re.sub(r"[\W_]+", "", heading.lower())


class Table:
    def __init__(
        self,
        layer: Layer,
        source: MapSource,
        meanings: Mapping[str, Meaning],
        reading: Reading,
        region: str,
    ) -> None:
        self.layer, self.source, self.reading, self.region = layer, source, reading, region
        self.shapes: Shapes = np.full(layer.size, None)
        self._texts: dict[str, list[str]] = {}
        if layer.shapes is None:
            meanings = POSITION | dict(meanings)
        # A street's name is `street` among its parts, and `name` to most people.
        other = {"name": "street"} if "street" in meanings else {}
        self._defaults = {other.get(key, key): each for key, each in source.defaults.items()}
        named = {other.get(key, key): each for key, each in source.columns.items()}
        for key in (*named, *self._defaults, *source.values):
            if key not in meanings:
                raise BadFileError(f"there is no key {key!r} here; {suggest(key, meanings)}")
        self.columns = reading.columns
        self.columns |= {key: self._heading(heading) for key, heading in named.items() if heading}
        for key, meaning in meanings.items():
            if key not in named and (heading := self._recognise(key, meaning)):
                self.columns[key] = heading

    def _heading(self, wanted: str) -> str:
        for spelt in (wanted, wanted[:_SHAPEFILE_HEADING]):
            for heading in self.layer.columns:
                if plain(heading) == plain(spelt):
                    return heading
        raise BadFileError(f"it has no column {wanted!r}; {suggest(wanted, self.layer.columns)}")

    def _recognise(self, key: str, meaning: Meaning) -> str | None:
        """The likeliest heading whose values fit, unless another has twice as many values."""
        ranks = {
            heading: rank
            for heading in self.layer.columns
            if heading not in self.columns.values()
            and (rank := _rank(heading, key, meaning)) is not None
        }
        filled = {}
        for heading in sorted(ranks, key=ranks.__getitem__):
            values = list(filter(None, self.text(heading)))
            sample = values[:: len(values) // _SAMPLE + 1]
            if values and sum(map(bool, map(meaning.fits or bool, sample))) >= len(sample) / 2:
                filled[heading] = len(values)
        return next((each for each in filled if filled[each] * 2 >= max(filled.values())), None)

    def text(self, heading: str) -> list[str]:
        if heading not in self._texts:
            self._texts[heading] = list(map(_text, self.layer.columns[heading]))
        return self._texts[heading]

    def has(self, key: str) -> bool:
        return key in self.columns or key in self._defaults

    def need(self, *keys: str) -> None:
        """Refuses a table that has none of them."""
        if not any(map(self.has, keys)):
            raise BadFileError(
                f"no column was recognised as `{keys[0]}`; add `columns: {{{keys[0]}: HEADING}}`, "
                f"with one of {', '.join(list(self.layer.columns)[:40]) or 'its columns'}"
            )

    def __getitem__(self, key: str) -> list[str]:
        """Each row's value, or "" for none."""
        cells = self.text(self.columns[key]) if key in self.columns else [""] * self.layer.size
        if meant := {code.lower(): each for code, each in self.source.values.get(key, {}).items()}:
            cells = [meant.get(cell.lower(), cell) for cell in cells]
        default = self._defaults.get(key)
        return [cell or default for cell in cells] if default else cells

    def street_names(self) -> list[str]:
        """Joined from those parts that the name's own column does not hold already."""
        names = self["street"]
        for key in NAME_PARTS.keys() & self.columns.keys() - {"street"}:
            if key not in self.source.columns and _is_within(self[key], names):
                del self.columns[key]
        parts = zip(*(self[key] for key in NAME_PARTS if self.has(key)), strict=True)
        joined = (" ".join(filter(None, each)) for each in parts)
        return [name and whole for name, whole in zip(names, joined, strict=False)] or names

    def shapes_as_written(self) -> Shapes:
        if self.layer.shapes is not None:
            return self.layer.shapes
        by_name = "lat" in self.source.columns or "shape" not in self.columns
        if self.has("lat") and self.has("lon") and by_name:
            self.columns.pop("shape", None)
            return np.asarray(shapely.points(_numbers(self["lon"]), _numbers(self["lat"])))
        if not self.has("shape"):
            self.need("lat" if self.has("lon") else "lon" if self.has("lat") else "shape")
        for key in ("lat", "lon"):
            self.columns.pop(key, None)
        shapes = np.empty(self.layer.size, object)
        shapes[:] = [_shape(cell) for cell in self["shape"]]
        return shapes

    def rows(self) -> Iterator[tuple[int, BaseGeometry]]:
        """The index and shape of each row that has a shape and that `skip` does not leave out."""
        unwanted = [
            (heading, self.text(self._heading(heading)), {each.lower() for each in values})
            for heading, values in self.source.skip.items()
        ]
        for index, shape in enumerate(self.shapes):
            if shape is None:
                continue
            for heading, cells, values in unwanted:
                if cells[index].lower() in values:
                    self.skip(index, f"its {heading} is {cells[index]!r}", faulty=False)
                    break
            else:
                yield index, shape

    def skip(self, index: int, why: str, faulty: bool = True) -> None:
        self.reading.skip(index + 1, why, faulty)


def _rank(heading: str, key: str, meaning: Meaning) -> float | None:
    spelt = plain(heading)
    if spelt in meaning.ranks:
        return meaning.ranks[spelt]
    if spelt == plain(key) and meaning.spellings:
        return len(meaning.ranks)
    if len(heading) == _SHAPEFILE_HEADING and len(spelt) > 6:
        longer = (rank for word, rank in meaning.ranks.items() if word.startswith(spelt))
        # Unless the part that was cut off told one side or end from the other.
        if not re.search("left|right", key) or re.match("left|right|[lr]_", heading.lower()):
            return next((rank + 0.5 for rank in longer), None)
    return None


def _text(cell: Any) -> str:
    if isinstance(cell, float | np.floating):
        return "" if cell != cell else f"{cell:.15g}"
    if isinstance(cell, np.ndarray | list):
        return "; ".join(map(_text, cell))
    text = " ".join(str(cell).split())
    if not (text.isascii() and text.isprintable()):
        text = "".join(filter(str.isprintable, normalize("NFKC", text.replace("½", " 1/2"))))
        text = " ".join(text.split())
    return "" if text.lower() in _NO_VALUE else text


def _is_within(parts: Sequence[str], names: Sequence[str]) -> bool:
    """Whether most names hold their part, spelt out or shortened, as a word beside others."""
    pairs = [(part, name) for part, name in zip(parts, names, strict=True) if part and name]
    pairs = pairs[:: len(pairs) // _SAMPLE + 1]

    def holds(part: str, name: str) -> bool:
        words = name.split()
        return len(words) > 1 and any(_shortens(part.split()[0], word) for word in words)

    return sum(holds(*pair) for pair in pairs) > len(pairs) * 0.7


def _shortens(one: str, other: str) -> bool:
    short, long = sorted((plain(one), plain(other)), key=len)
    if len(short) == 1 and long not in (short, "north", "south", "east", "west"):
        return False
    return bool(short and re.match(".*".join(short), long))


def number_in(cell: str) -> float:
    """NaN if it is none. A lone comma is a decimal one."""
    cell = cell.replace("\u2212", "-").replace(" ", "")
    if cell.count(",") == 1 and cell.rfind(".") < cell.find(","):
        cell = cell.replace(".", "").replace(",", ".")
    try:
        return float(cell.replace(",", ""))
    except ValueError:
        return np.nan


def _numbers(cells: Sequence[str]) -> list[float]:
    return list(map(number_in, cells))


def _shape(cell: str) -> BaseGeometry | None:
    if pair := _LAT_LON.fullmatch(cell):
        return shapely.Point(float(pair[2]), float(pair[1]))
    if cell.startswith("{"):
        return shapely.from_geojson(cell, on_invalid="ignore")
    return shapely.from_wkt(cell.rpartition(";")[2], on_invalid="ignore")
