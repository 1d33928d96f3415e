"""Reads street centrelines from a table's rows."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import shapely
from shapely.geometry.base import BaseGeometry

from tocsin_common.geometry import Position
from tocsin_map.features import Side, Street
from tocsin_map.importing import codes
from tocsin_map.importing.ranges import share_out, side_of
from tocsin_map.importing.table import Table, plain

_RAISED = re.compile(r"\b(bridge|brg|viaduct|overpass|underpass|flyover|tunnel|tunl)$", re.I)
_NO_TOWN = frozenset({"unincorporated", "uninc", "unknown", "county"})
_LEFT_OUT = {"unbuilt": "it is not built, or is gone", "no road": "it is not a road"}


@dataclass(slots=True)
class Line:
    """A street as its publisher drew it, before it is joined to others."""

    street: Street
    #: A bridge or a tunnel.
    is_raised: bool = False
    #: The publisher's levels at its two ends.
    levels: tuple[str, str] | None = None
    id: str = ""
    #: A ramp off a motorway and on to it again, which meets the street that it crosses.
    is_exit: bool = False


def read_streets(table: Table) -> list[Line]:
    table.need("street")
    names = table.street_names()
    kinds = _kinds(table, names)
    speeds = _speeds(table)
    lefts, rights = _sides(table, "left"), _sides(table, "right")
    ways, aliases, ids = table["one_way"], table["alias"], table["id"]
    bridges, tunnels = table["bridge"], table["tunnel"]
    levels = list(zip(table["from_level"], table["to_level"], strict=True))
    one_ways, unknown = codes.OneWays(ways), Counter[str]()
    lines: list[Line] = []
    for row, shape in table.rows():
        kind = kinds[row]
        if kind == "unbuilt" or kind == "no road":
            table.skip(row, _LEFT_OUT[kind], faulty=False)
            continue
        if not (parts := list(_parts(shape))):
            table.skip(row, "it has no length" if "Line" in shape.geom_type else "it is not a line")
            continue
        travel = one_ways.travel(ways[row], parts[0]) if one_ways.is_believable else None
        if travel is None and ways[row]:
            unknown[ways[row]] += 1
        others = split_names(aliases[row])
        name = names[row] or next(iter(others), "")
        street = Street(
            name,
            parts[0],
            lefts[row],
            rights[row],
            kind,
            travel or "both",
            speeds[row],
            tuple(each for each in others if each != name),
        )
        raised = any(map(codes.is_yes, (bridges[row], tunnels[row]))) or bool(_RAISED.search(name))
        ends = levels[row] if all(levels[row]) and len(parts) == 1 else None
        lines += (Line(each, raised, ends, ids[row]) for each in share_out(street, parts))
    if unknown:
        table.reading.warnings.append(
            f"{unknown.total():,} streets are taken as two-way, since the one-way codes "
            f"{', '.join(list(unknown)[:8])} are not understood; say which mean forward, backward "
            "and both under `values: {one_way: …}`"
        )
    if not any(each.street.left.first or each.street.right.first for each in lines):
        table.reading.notes.append("it has no ranges of house numbers")
    return lines


def split_names(cell: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, re.split(r"[;|]|,(?! ?[JS]r\b)", cell))))


def town_in(cell: str) -> str | None:
    return cell if cell and cell.lower() not in _NO_TOWN else None


def postal_code_in(cell: str, region: str) -> str | None:
    """A column of numbers has lost the zero with which some ZIP codes begin."""
    if not cell.strip("0") or cell == "-1":
        return None
    return cell.zfill(5) if region == "US" and cell.isdigit() and len(cell) == 4 else cell


def _parts(shape: BaseGeometry) -> Iterator[tuple[Position, ...]]:
    if shape.geom_type == "MultiLineString":
        shape = shapely.line_merge(shape, directed=True)
    for part in getattr(shape, "geoms", [shape]):
        if part.geom_type == "LineString":
            points = [(lat, lon) for lon, lat in shapely.get_coordinates(part).tolist()]
            kept = [each for at, each in enumerate(points) if not at or each != points[at - 1]]
            if len(kept) > 1:
                yield tuple(kept)


def _kinds(table: Table, names: list[str]) -> list[codes.LineKind]:
    cells, heading = table["road_class"], plain(table.columns.get("road_class", ""))
    is_nena = any(re.search("nguid|stpostyp", plain(each)) for each in table.layer.columns)
    kinds = codes.known_kinds(set(cells), heading, is_nena)
    unknown = sorted(set(cells) - kinds.keys() - {""})
    if unknown and not kinds:
        guessed = codes.guess_kinds(cells, names)
        kinds |= {code: guessed[code] for code in unknown}
    if unknown:
        taken = ", ".join(f"{code} as {kinds.get(code, 'local')}" for code in unknown[:12])
        table.reading.notes.append(
            f"its own road classes were taken so: {taken}; `values: {{road_class: …}}` overrides"
        )
    statuses = table["status"]
    overriding = {
        status: kind
        for status in set(statuses)
        if (kind := codes.kind_of(status)) in ("unbuilt", "path") and kind
    }
    if not overriding:
        table.columns.pop("status", None)
    return [
        overriding.get(status) or kinds.get(cell) or codes.class_by_name(name) or "local"
        for status, cell, name in zip(statuses, cells, names, strict=True)
    ]


def _speeds(table: Table) -> list[float | None]:
    heading = plain(table.columns.get("speed", ""))
    unit = table.source.speed_unit
    if unit is None:
        in_kmh = re.search("kmh|kph|^maxspeed$", heading) or table.region not in codes.MPH_REGIONS
        unit = "km/h" if in_kmh and "mph" not in heading else "mph"
        if heading:
            table.reading.notes.append(f"speeds were taken as {unit}; `speed_unit` overrides")
    return [codes.speed_kmh(cell, unit == "mph") if cell else None for cell in table["speed"]]


def _sides(table: Table, side: str) -> list[Side]:
    keys = (f"{key}_{side}" for key in ("from", "to", "parity", "town", "postal_code"))
    columns = [table[key] for key in (*keys, "town", "postal_code")]
    if table.has(f"from_{side}") != table.has(f"to_{side}"):
        table.reading.warnings.append(
            f"only one end of the {side} side's ranges was recognised; name `from_{side}` and "
            f"`to_{side}` under `columns`"
        )
    sides, unread = [], 0
    for first, last, parity, town, code, any_town, any_code in zip(*columns, strict=True):
        numbers = side_of(first, last, parity)
        unread += numbers is None
        town_name = town_in(town or any_town)
        postal_code = postal_code_in(code or any_code, table.region)
        sides.append(replace(numbers or Side(), town=town_name, postal_code=postal_code))
    if unread:
        table.reading.warnings.append(f"{unread:,} {side} ranges are not numbers, and are left out")
    return sides
