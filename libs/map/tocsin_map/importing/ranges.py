"""Ranges of house numbers: reading them, and sharing them among the pieces of a street."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from math import ceil

from tocsin_common.geometry import Position, distance_m
from tocsin_map.features import Side, Street

_NUMBER = re.compile(r"(-?\d{1,7})(?: ?[A-Za-z]| 1/2)?")


def plain_number(cell: str) -> str:
    """A house number without what spreadsheets do to it: `1,200`, `12.0` or `1.2E+03`."""
    if re.fullmatch(r"\d{1,2}[,. ]\d{3}", cell):
        return re.sub(r"\D", "", cell)
    if re.fullmatch(r"-?\d+\.(0+|\d+[eE]\+?\d\d?)", cell):
        return f"{float(cell):.0f}"
    return cell


def side_of(first: str, last: str, parity: str) -> Side | None:
    """None if they are not numbers. Publishers write 0 or -1 for a side with no houses."""
    ends = [_NUMBER.fullmatch(plain_number(each) or "0") for each in (first, last)]
    if not (ends[0] and ends[1]):
        return None
    a, b = int(ends[0][1]), int(ends[1][1])
    parity = parity[:1].upper()
    if max(a, b) <= 0 or parity == "Z":
        return Side()
    if min(a, b) < 0 or not (first and last):
        a = b = max(a, b)
    lowest = 2 - max(a, b) % 2
    a, b = a or lowest, b or lowest
    if parity in ("O", "E") and a != b:
        inwards = 1 if a < b else -1
        a += inwards * (a % 2 != (parity == "O"))
        b -= inwards * (b % 2 != (parity == "O"))
    return Side(a, b, odd_and_even=parity == "B" or a % 2 != b % 2)


def length_m(points: Sequence[Position]) -> float:
    return sum(distance_m(a, b) for a, b in pairwise(points))


def share_out(street: Street, pieces: Sequence[tuple[Position, ...]]) -> Iterator[Street]:
    """Each house number goes to the one piece on which it would lie along the whole."""
    if len(pieces) == 1 or not (street.left.first or street.right.first):
        yield from (replace(street, points=piece) for piece in pieces)
        return
    ends = [0.0, *accumulate(map(length_m, pieces))]
    for piece, (start, end) in zip(pieces, pairwise(ends), strict=True):
        shares = start / ends[-1], end / ends[-1]
        left, right = _share(street.left, *shares), _share(street.right, *shares)
        yield replace(street, points=piece, left=left, right=right)


def _share(side: Side, start: float, end: float) -> Side:
    if side.first is None or side.last is None:
        return side
    step = (1 if side.odd_and_even else 2) * (1 if side.first <= side.last else -1)
    numbers = range(side.first, side.last + step, step)
    own = numbers[ceil(start * len(numbers) - 0.5) : ceil(end * len(numbers) - 0.5)]
    return replace(side, first=own[0] if own else None, last=own[-1] if own else None)
