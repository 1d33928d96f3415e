"""Compares the JSON that a release gave with what is given now. Additions never differ."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from typing import Any


def lost_fields(old: Any, new: Any, path: str = "") -> Iterator[str]:
    """Fields that are gone or have another type. Their values may differ."""
    if old is None or new is None:
        return
    if _type_of(old) != _type_of(new):
        yield f"{path} was {_type_of(old)}, and is now {_type_of(new)}"
    elif isinstance(old, dict):
        for key, value in old.items():
            if key in new:
                yield from lost_fields(value, new[key], f"{path}.{key}")
            else:
                yield f"{path}.{key} is gone"
    elif isinstance(old, list) and old and not new:
        yield f"{path} is empty"
    elif isinstance(old, list):
        faults = (_nearest([lost_fields(item, each, f"{path}[]") for each in new]) for item in old)
        yield from dict.fromkeys(fault for each in faults for fault in each)


def lost_values(old: Any, new: Any, path: str = "") -> Iterator[str]:
    """Fields that are gone or hold something else, and a list's items that are gone."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key in new:
                yield from lost_values(value, new[key], f"{path}.{key}")
            else:
                yield f"{path}.{key} is gone"
    elif isinstance(old, list) and isinstance(new, list):
        left = list(new)
        for place, item in enumerate(old):
            faults = [list(lost_values(item, each, f"{path}[{place}]")) for each in left]
            if [] in faults:
                del left[faults.index([])]
            else:
                yield from min(faults, key=len, default=[f"{path}[{place}] is gone"])
    elif old != new and _instant(old) != _instant(new):
        yield f"{path} was {old!r}, and is now {new!r}"


def _nearest(candidates: list[Iterator[str]]) -> list[str]:
    return min(map(list, candidates), key=len)


def _type_of(value: object) -> str:
    names = {dict: "an object", list: "a list", str: "text", bool: "true or false"}
    return names.get(type(value), "a number")


def _instant(value: object) -> object:
    """A time is the same with any offset."""
    with suppress(TypeError, ValueError):
        return datetime.fromisoformat(value)  # type: ignore[arg-type]
    return value
