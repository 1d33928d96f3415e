"""Opens a GIS file, a folder or an archive, and reads the layers that a key asks for."""

import gzip
import re
import shutil
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pyogrio
import shapely
from numpy.typing import NDArray
from pyogrio.errors import DataLayerError, DataSourceError

from tocsin_common.centre.faults import suggest
from tocsin_common.centre.map import MapSource
from tocsin_map.importing.delimited import read_delimited
from tocsin_map.importing.report import BadFileError, Reading

_DELIMITED = (".csv", ".tsv", ".txt", ".psv")
_IN_FOLDERS = (".shp", ".gpkg", ".geojson", ".json", ".gdb", ".fgb", ".kml", ".csv", ".tsv")
_FORMATS = "GeoJSON, a shapefile, GeoPackage, CSV or .osm.pbf"
#: For each key, the shapes that its layer may have, and what such a layer tends to be called.
_WANTED = {
    "streets": (
        "Line|Curve",
        r"^(?!.*(rail|hydro|stream)).*(road|street|cent(er|re)_?line|edges|addrfeat|rcl)",
    ),
    "addresses": ("Point|Polygon", r"addr|ssap|structure"),
    "landmarks": ("Point|Polygon", r"landmark|poi(?!n)|interest|place|pointlm|common"),
    "mile_markers": ("Point", r"mile|marker|post"),
    "areas": ("Polygon|Surface", r"district|area|beat|zone|fire|police|ems|law|es[zn]|respon"),
    "aliases": ("None", r"alias|featnames"),
    "water": ("Polygon|Surface|Line", r"water|hydro|lake|river"),
    "parks": ("Polygon|Surface", r"park(?!ing)|open_?space"),
    "buildings": ("Polygon|Surface", r"building|footprint"),
    "railways": ("Line|Curve", r"rail"),
}


@dataclass
class Layer:
    name: str
    columns: Mapping[str, Sequence[Any]]
    size: int
    #: None for a table, whose columns may hold positions.
    shapes: NDArray[Any] | None = None
    crs: str | None = None


@dataclass(frozen=True)
class LayerName:
    file: Path
    name: str
    shape: str


@contextmanager
def unpacked(path: Path, scratch: Path | None) -> Iterator[Path]:
    """The file itself, or a folder with an archive's contents."""
    if path.suffix.lower() not in (".zip", ".gz"):
        yield path
        return
    with TemporaryDirectory(dir=scratch, suffix=".draft") as folder:
        inner = Path(folder, path.stem)
        try:
            if path.suffix.lower() == ".gz":
                with gzip.open(path) as packed, inner.open("wb") as plain:
                    shutil.copyfileobj(packed, plain)
            else:
                inner = Path(folder)
                with zipfile.ZipFile(path) as archive:
                    archive.extractall(folder)
        except (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, RuntimeError) as error:
            cause = f"it cannot be unpacked ({error}); it may be cut short, so copy it again"
            raise BadFileError(cause) from None
        yield inner


def choose_layers(path: Path, key: str, named: str | None) -> list[LayerName]:
    layers = [layer for file in _files_in(path) for layer in _layers_in(file)]
    names = [layer.name for layer in layers]
    if not layers:
        raise BadFileError(f"it holds no layer; give {_FORMATS}")
    if named:
        if chosen := [each for each in layers if each.name.casefold() == named.casefold()]:
            return chosen
        raise BadFileError(f"it has no layer {named!r}; {suggest(named, names)}")
    shape, usual_name = _WANTED[key]
    fitting = [each for each in layers if re.search(f"{shape}|Unknown", each.shape)] or layers
    if len(fitting) == 1:
        return fitting
    likely = [each for each in fitting if re.search(usual_name, each.name, re.IGNORECASE)]
    if len(likely) == 1 or (likely and key in ("areas", "water")):
        return likely
    raise BadFileError(f"it has several layers; name one under `layer`: {', '.join(names)}")


def _files_in(path: Path) -> list[Path]:
    if not path.is_dir() or path.suffix.lower() == ".gdb":
        return [path]
    files = [each for each in sorted(path.rglob("*")) if not each.name.startswith("._")]
    for endings in (_IN_FOLDERS, (".dbf", ".txt")):
        if found := [each for each in files if each.suffix.lower() in endings]:
            return found
    return []


def _layers_in(file: Path) -> list[LayerName]:
    if file.is_file() and not file.stat().st_size:
        raise BadFileError("it is empty; export it again")
    if file.suffix.lower() in _DELIMITED:
        return [LayerName(file, file.stem, "None")]
    if file.suffix.lower() == ".shp":
        _check_shapefile(file)
    with _explained():
        return [LayerName(file, name, str(shape)) for name, shape in pyogrio.list_layers(file)]


def _check_shapefile(file: Path) -> None:
    """GDAL reads what it can of a shapefile that is incomplete, and says nothing."""
    for ending in (".shx", ".dbf"):
        if not any(file.with_suffix(each).exists() for each in (ending, ending.upper())):
            raise BadFileError(f"{file.stem}{ending} is missing; a shapefile needs it beside it")
    with file.open("rb") as shapes:
        promised = 2 * int.from_bytes(shapes.read(28)[24:], "big")
    if file.stat().st_size < promised:
        raise BadFileError("it is cut short or is no shapefile; copy it again")


@contextmanager
def _explained() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except UnicodeError:
        raise BadFileError("its text is not UTF-8; give `encoding`, such as cp1252") from None
    except (DataSourceError, DataLayerError) as error:
        if "not recognized as" in str(error):
            raise BadFileError(f"it is damaged, or in no known format; give {_FORMATS}") from None
        cause = str(error).rstrip(".")
        raise BadFileError(f"it is damaged or cut short ({cause}); export it again") from None


def read_layer(layer: LayerName, source: MapSource, reading: Reading) -> Layer:
    if layer.file.suffix.lower() in _DELIMITED:
        columns, size = read_delimited(layer.file, source.encoding, reading)
        return Layer(layer.name, columns, size)
    with _explained():
        about, ids, shapes, cells = pyogrio.raw.read(
            layer.file,
            layer=layer.name,
            encoding=source.encoding,
            force_2d=True,
            return_fids=True,
            datetime_as_string=True,
        )
    if about["encoding"] == "ISO-8859-1" and not source.encoding:
        cells = [_as_utf8(column) for column in cells]
    if shapes is not None:
        shapes = shapely.from_wkb(shapes, on_invalid="ignore")
    columns = dict(zip(about["fields"], cells, strict=True))
    return Layer(layer.name, columns, len(ids), shapes, about["crs"])


def _as_utf8(column: NDArray[Any]) -> Any:
    """A shapefile that names no encoding is read as Latin-1, but is often UTF-8."""
    if column.dtype == np.object_:
        with suppress(UnicodeError, AttributeError):
            return [cell and cell.encode("latin-1").decode() for cell in column]
    return column
