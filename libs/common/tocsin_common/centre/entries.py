"""A directory entry as JSON, in the centre file's keys: in full, or with its secrets hidden."""

from collections.abc import Callable, Mapping
from copy import deepcopy
from dataclasses import dataclass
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


@dataclass(frozen=True)
class Marks:
    """The numbers of an entry's contacts, in order.

    A number stays with its contact wherever that moves, and is never given to another. So a mark
    from an old listing means the very contact that it hid then, or nothing.
    """

    numbers: tuple[int, ...] = ()
    highest: int = 0

    @classmethod
    def in_order(cls, entry: Entry | None) -> "Marks":
        many = len(_contacts(entry))
        return cls(tuple(range(1, many + 1)), many)

    def carried(self, before: Entry | None, after: Entry | None) -> "Marks":
        """Those of `after`, if these are the marks of `before`."""
        old, numbers, highest = (
            list(zip(_contacts(before), self.numbers, strict=True)),
            [],
            self.highest,
        )
        for contact in _contacts(after):
            if same := next((each for each in old if each[0] == contact), None):
                old.remove(same)
            else:
                highest += 1
            numbers.append(same[1] if same else highest)
        return Marks(tuple(numbers), highest)


def listed(entry: Entry, marks: Marks | None = None) -> Written:
    """Safe to show: a contact's path, password or PIN gives way to a numbered mark."""
    numbers = iter((marks or Marks.in_order(entry)).numbers)
    return _with_contacts(written(entry), lambda contact: _hide(contact, next(numbers)))


def unhidden(entry: Entry, before: Entry | None, marks: Marks | None = None) -> Entry:
    """Puts back the contacts that a listing of `before` hid, so that a listing can be edited."""
    numbered = zip(_contacts(before), (marks or Marks.in_order(before)).numbers, strict=True)
    known = {_hide(contact, number): contact for contact, number in numbered}

    def restore(contact: str) -> str:
        if _HIDDEN in contact and contact not in known:
            raise ValueError(f"{shown(contact)} is not hidden in this entry; write it in full")
        return known.get(contact, contact)

    return read_entry(_with_contacts(written(entry), restore))


def _contacts(entry: Entry | None) -> list[str]:
    found: list[str] = []

    def collect(contact: str) -> str:
        found.append(contact)
        return contact

    _with_contacts(written(entry) if entry else {}, collect)
    return found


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
