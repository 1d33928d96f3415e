"""Reads response areas, and shapes that are only drawn, from a table's rows."""

import re
from collections import defaultdict

import shapely
from shapely.geometry.base import BaseGeometry

from tocsin_map.features import Area, Features, Shape, ShapeKind
from tocsin_map.importing.table import Table, plain

#: Columns that GIS programs add, which name nothing.
_BOOKKEEPING = re.compile(
    r"^(shape|st(area|length)|objectid|o?g?c?fid|perimeter|acre|sqmi)|globalid|guid|date|edit|creat"
)


def surface_of(shape: BaseGeometry) -> BaseGeometry | None:
    """Mends an outline that crosses itself, and fills a line that closes."""
    if shape.geom_type == "LineString" and shape.is_ring:
        shape = shapely.Polygon(shape.coords)
    if shape.is_valid and "Polygon" in shape.geom_type:
        return shape
    parts = [each for each in shapely.get_parts(shapely.make_valid(shape)) if each.area]
    return shapely.union_all(parts) if parts else None


def read_areas(table: Table) -> Features:
    if not table.has("name") and (heading := _naming_column(table)):
        table.columns["name"] = heading
    table.need("name")
    names, layers, prefixes = table["name"], table["layer"], table["prefix"]
    parts = defaultdict(list)
    for row, shape in table.rows():
        if (surface := surface_of(shape)) is None:
            table.skip(row, "it is not a polygon")
        elif not names[row]:
            table.skip(row, "it has no name")
        else:
            layer = table.source.name or layers[row] or table.layer.name
            parts[f"{prefixes[row]} {names[row]}".strip(), layer].append(surface)
    return Features(areas=[Area(*key, shapely.union_all(each)) for key, each in parts.items()])


def _naming_column(table: Table) -> str | None:
    """Of the columns with short values, one that tells most areas apart; words before numbers."""
    scores = {}
    for heading in table.layer.columns:
        values = set(table.text(heading)) - {""}
        is_name = all(len(each) <= 60 and not re.fullmatch(r"-?\d+\.\d+", each) for each in values)
        is_free = heading not in table.columns.values() and not _BOOKKEEPING.search(plain(heading))
        if values and is_name and is_free:
            scores[heading] = (
                len(values) * 2 > table.layer.size,
                "name" in plain(heading),
                not all(map(str.isdigit, values)),
                plain(heading) != "id",
                len(values),
            )
    return max(scores, key=scores.__getitem__, default=None)


def read_shapes(table: Table, kind: ShapeKind) -> Features:
    names, found = table["name"], Features()
    for row, shape in table.rows():
        is_line = "Line" in shape.geom_type and kind in ("water", "railway")
        if (outline := shape if is_line else surface_of(shape)) is None:
            table.skip(row, "it is not a line" if kind == "railway" else "it is not a polygon")
        else:
            found.shapes.append(Shape(kind, outline, names[row] or None))
    return found
