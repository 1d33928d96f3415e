"""A directory entry as JSON, in the centre file's keys: in full, or with its secrets hidden."""

from collections.abc import Callable, Mapping
from copy import deepcopy
from itertools import count
from typing import Any

from pydantic import ValidationError

from tocsin_common.centre.contact import channel_of, shown
from tocsin_common.centre.directory import Entry
from tocsin_common.centre.explaining import explain

Written = dict[str, Any]
_HIDDEN = ";hidden="
_CONTACT_KEYS = ("default", "alternates", "complaint", "contacts")


def read_entry(data: Mapping[str, Any]) -> Entry:
    """Raises ValueError, which names each faulty key and quotes no contact."""
    try:
        return Entry.model_validate(data)
    except ValidationError as error:
        faults = explain(error, data, Entry).items()
        raise ValueError(
            "; ".join(f"{'.'.join(map(str, key)) or 'the entry'}: {why}" for key, why in faults)
        ) from None


def written(entry: Entry) -> Written:
    data = entry.model_dump(mode="json", exclude_defaults=True)
    for key in {"response_delay", "time_to_finish"} & data.keys():
        data[key] = f"{getattr(entry, key).total_seconds():.3f}".rstrip("0").rstrip(".") + "s"
    return data


def listed(entry: Entry) -> Written:
    """Safe to show: a contact's path, password or PIN gives way to a numbered mark."""
    numbers = count(1)
    return _with_contacts(written(entry), lambda contact: _hide(contact, next(numbers)))


def unhidden(entry: Entry, before: Entry | None) -> Entry:
    """Puts back the contacts that a listing of `before` hid, so that a listing can be edited."""
    numbers, known = count(1), dict[str, str]()
    if before:
        _with_contacts(written(before), lambda c: known.setdefault(_hide(c, next(numbers)), c))

    def restore(contact: str) -> str:
        if _HIDDEN in contact and contact not in known:
            raise ValueError(f"{shown(contact)} is not hidden in this entry; write it in full")
        return known.get(contact, contact)

    return read_entry(_with_contacts(written(entry), restore))


def _hide(contact: str, number: int) -> str:
    if shown(contact) == contact:
        return contact
    return f"{shown(contact)}{'/' * (channel_of(contact) == 'webhook')}{_HIDDEN}{number}"


def _with_contacts(data: Written, change: Callable[[str], str]) -> Written:
    data = deepcopy(data)
    for part in (data, *data.get("rotation", {}).get("people", ()), *data.get("overrides", ())):
        for key in _CONTACT_KEYS:
            if value := part.get(key):
                part[key] = change(value) if isinstance(value, str) else list(map(change, value))
    return data
