"""The town as GeoJSON and CSV files, in longitude and latitude."""

import csv
import json
from collections.abc import Callable, Iterable, Iterator
from math import cos, radians
from pathlib import Path
from random import Random

import shapely
from shapely.geometry.base import BaseGeometry

from tocsin_cli.demo.town import plan
from tocsin_cli.demo.town.blocks import Block, House, build_houses, cut_into_blocks
from tocsin_cli.demo.town.plan import District, Xy
from tocsin_cli.demo.town.suburbs import grow_suburbs
from tocsin_common.geometry import EARTH_RADIUS_M

_ORIGIN = (-77.1, 38.88)
_METRES_A_DEGREE = (radians(EARTH_RADIUS_M) * cos(radians(_ORIGIN[1])), radians(EARTH_RADIUS_M))
_MILE_M = 1609.344
_LIMITS_MPH = {"motorway": 65, "ramp": 35, "major": 35, "minor": 30, "local": 25}

Row = dict[str, object]


def write_town(folder: Path, seed: int = 1) -> dict[str, str | list[str]]:
    """Returns the `map` section that names the files. One seed always gives the same town."""
    chance, planned, districts = Random(seed), plan.planned_roads(), plan.districts()
    blocks = cut_into_blocks([*planned, *grow_suburbs(planned, chance)])
    houses = build_houses(blocks, chance)
    shapely.prepare([each.outline for each in districts])

    def district_at(where: Xy) -> District:
        inside = (each for each in districts if shapely.intersects_xy(each.outline, *where))
        return next(inside, districts[0])

    def table(name: str, rows: Iterable[tuple[Xy, Row]]) -> str:
        return _write_csv(folder / f"{name}.csv", rows)

    def layer(name: str, rows: Iterable[tuple[BaseGeometry, Row]]) -> str:
        return _write_geojson(folder / f"{name}.geojson", rows)

    folder.mkdir(parents=True, exist_ok=True)
    return {
        "streets": layer("streets", ((each.line, _street(each, district_at)) for each in blocks)),
        "addresses": table("addresses", ((h.where, _address(h, district_at)) for h in houses)),
        "landmarks": table("landmarks", _landmarks()),
        "mile_markers": table("mile-markers", _mile_markers()),
        "areas": layer("districts", ((each.outline, {"name": each.name}) for each in districts)),
        "water": layer("water", ((it, {"name": name}) for name, it in plan.WATERS.items())),
        "parks": layer("parks", ((it, {"name": name}) for name, it in plan.PARKS.items())),
        "railways": layer("railways", [(plan.RAILWAY, {"name": "Valley Line"})]),
        "buildings": layer("buildings", ((each.outline, {}) for each in houses)),
    }


def _street(block: Block, district_at: Callable[[Xy], District]) -> Row:
    road, middle = block.road, block.line.interpolate(0.5, normalized=True)
    district, limit = district_at((middle.x, middle.y)), _LIMITS_MPH[road.road_class]
    row: Row = {
        "name": road.name,
        "alias": road.alias,
        "road_class": road.road_class,
        "one_way": ("TF" if road.against_numbers else "FT") if road.one_way else "B",
        "speed_mph": min(limit, 30) if road.old_town else limit,
        "town": district.town,
        "postal_code": district.postal_code,
    }
    for side, odd in (("left", 1), ("right", 0)):
        row[f"from_{side}"] = block.first + odd if block.has_numbers else None
        row[f"to_{side}"] = block.last + odd if block.has_numbers else None
    return row


def _address(house: House, district_at: Callable[[Xy], District]) -> Row:
    district = district_at(house.where)
    return {
        "number": house.number,
        "street": house.street,
        "town": district.town,
        "postal_code": district.postal_code,
    }


def _landmarks() -> Iterator[tuple[Xy, Row]]:
    for name, kind, where, alias in plan.LANDMARKS:
        yield where, {"name": name, "kind": kind, "alias": alias}
    for name, outline in plan.PARKS.items():
        inside = outline.difference(plan.WATERS["Quarry Lake"]).representative_point()
        yield (inside.x, inside.y), {"name": name, "kind": "park", "alias": ""}


def _mile_markers() -> Iterator[tuple[Xy, Row]]:
    for half in range(int(plan.HIGHWAY.length / _MILE_M * 2) + 1):
        point = plan.HIGHWAY.interpolate(half / 2 * _MILE_M)
        yield (point.x, point.y), {"road": plan.HIGHWAY_NAME, "mile": plan.FIRST_MILE + half / 2}


def _write_csv(path: Path, rows: Iterable[tuple[Xy, Row]]) -> str:
    placed = [
        row
        | {
            "Latitude": round(_ORIGIN[1] + y / _METRES_A_DEGREE[1], 6),
            "Longitude": round(_ORIGIN[0] + x / _METRES_A_DEGREE[0], 6),
        }
        for (x, y), row in rows
    ]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(placed[0]))
        writer.writeheader()
        writer.writerows(placed)
    return str(path)


def _write_geojson(path: Path, rows: Iterable[tuple[BaseGeometry, Row]]) -> str:
    shapes, properties = zip(*rows, strict=True)
    in_degrees = shapely.transform(shapes, lambda xy: (xy / _METRES_A_DEGREE + _ORIGIN).round(6))
    features = ",\n".join(
        f'{{"type": "Feature", "properties": {json.dumps(row)}, "geometry": {geometry}}}'
        for row, geometry in zip(properties, shapely.to_geojson(in_degrees), strict=True)
    )
    path.write_text(f'{{"type": "FeatureCollection", "features": [\n{features}\n]}}\n', "utf-8")
    return str(path)
