"""Small GIS files, written as publishers write them, on a grid of metres."""

import json

import numpy as np
import pyogrio.raw
import pyproj
import shapely
from shapely.geometry import mapping

from tocsin_common.centre.map import Map
from tocsin_map.importing.importer import read_map


def at(east, north):
    """Longitude and latitude, so many metres from a corner in Massachusetts."""
    return round(-71.1 + east / 82_150, 7), round(42.37 + north / 111_195, 7)


def line(*points):
    return shapely.LineString([at(*each) for each in points])


def point(east, north):
    return shapely.Point(at(east, north))


def square(east, north, size):
    return shapely.box(*at(east, north), *at(east + size, north + size))


def geojson(path, rows):
    """Each row is a shape and its properties."""
    features = [
        {"type": "Feature", "geometry": shape and mapping(shape), "properties": cells}
        for shape, cells in rows
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def projected(shape, crs):
    to = pyproj.Transformer.from_crs(4326, crs, always_xy=True)
    return shapely.transform(shape, lambda points: np.column_stack(to.transform(*points.T)))


def layer(path, rows, crs="EPSG:4326", name=None):
    """A shapefile, or a layer of a GeoPackage."""
    shapes = [projected(shape, crs) for shape, _ in rows]
    headings = list(rows[0][1])
    columns = [np.array([str(cells[each]) for _, cells in rows], object) for each in headings]
    kind = shapes[0].geom_type
    pyogrio.raw.write(
        path, shapely.to_wkb(shapes), columns, headings, layer=name, crs=crs, geometry_type=kind
    )
    return path


def read(region="US", **section):
    return read_map(Map.model_validate(section), region)
