"""Reads address points, landmarks and mile markers from a table's rows."""

import re
from math import isfinite

import numpy as np
import shapely

from tocsin_common.geometry import Position
from tocsin_map.features import AddressPoint, Features, Landmark, MileMarker
from tocsin_map.importing import codes
from tocsin_map.importing.ranges import plain_number
from tocsin_map.importing.streets import postal_code_in, split_names, town_in
from tocsin_map.importing.table import Table, number_in

_NUMBER = r"(?P<number>\d+(?:-\d+)?(?:[A-Za-z]| 1/2)?)"
_FLAT = r"(?:,? (?:(?:apt|unit|ste|suite|flat)\b\.? ?#?|#) ?(?P<flat>[\w-]+))?"
_WHOLE = [
    re.compile(rf"{form}{_FLAT}(?:,.*)?", re.IGNORECASE)
    for form in (rf"{_NUMBER},? (?P<street>[^,]+?)", rf"(?P<street>[^,]+?),? {_NUMBER}")
]


def _positions(table: Table) -> list[Position]:
    """Each row's point, or a point within its outline."""
    spots = np.array(table.shapes)
    wide = shapely.get_type_id(spots) > 0
    spots[wide] = shapely.point_on_surface(spots[wide])
    return list(zip(shapely.get_y(spots).tolist(), shapely.get_x(spots).tolist(), strict=True))


def read_addresses(table: Table) -> Features:
    table.need("number", "address")
    table.need("street", "address")
    streets, wholes, flats = table.street_names(), table["address"], table["flat"]
    numbers = list(map(_number, table["number_prefix"], table["number"], table["number_suffix"]))
    towns, postal_codes, landmarks = table["town"], table["postal_code"], table["landmark"]
    statuses, positions = table["status"], _positions(table)
    gone = {status for status in set(statuses) if codes.kind_of(status) == "unbuilt"}
    found, seen, named = Features(), set(), set()
    for row, _ in table.rows():
        number, street, flat = numbers[row], streets[row], flats[row]
        if not (number and street):
            parts = next(filter(None, (form.fullmatch(wholes[row]) for form in _WHOLE)), None)
            if parts:
                number, street, flat = parts["number"], parts["street"], flat or parts["flat"]
        if statuses[row] in gone:
            table.skip(row, "it is not built, or is gone", faulty=False)
            continue
        address = f"{number} {street}" if number and street else None
        if landmarks[row] and (landmarks[row], address) not in named:
            named.add((landmarks[row], address))
            found.landmarks.append(Landmark(landmarks[row], positions[row], address=address))
        if not address:
            table.skip(row, "it has no street" if number else "it has no house number")
            continue
        town, postal_code = town_in(towns[row]), postal_code_in(postal_codes[row], table.region)
        point = AddressPoint(number, street, positions[row], flat or None, town, postal_code)
        if point in seen:
            table.skip(row, "it repeats another row", faulty=False)
        else:
            seen.add(point)
            found.addresses.append(point)
    return found


def _number(prefix: str, number: str, suffix: str) -> str:
    number = plain_number(number).lstrip("0")
    if not number or number.startswith("-"):
        return ""
    if suffix and not number.endswith(suffix):
        number += suffix if suffix.isalpha() else f" {suffix}"
    return number if number.startswith(prefix) else prefix + number


def read_landmarks(table: Table) -> Features:
    table.need("name")
    names, kinds, addresses, aliases = (table[key] for key in ("name", "kind", "address", "alias"))
    positions, found = _positions(table), Features()
    for row, _ in table.rows():
        if names[row]:
            kind, address = kinds[row] or None, addresses[row] or None
            others = split_names(aliases[row])
            found.landmarks.append(Landmark(names[row], positions[row], kind, address, others))
        else:
            table.skip(row, "it has no name", faulty=False)
    return found


def read_mile_markers(table: Table) -> Features:
    table.need("road")
    table.need("mile")
    roads, miles = table["road"], list(map(number_in, table["mile"]))
    positions, found = _positions(table), Features()
    for row, _ in table.rows():
        if roads[row] and isfinite(miles[row]):
            found.mile_markers.append(MileMarker(roads[row], miles[row], positions[row]))
        else:
            table.skip(row, "its mile is not a number" if roads[row] else "it has no road")
    return found
