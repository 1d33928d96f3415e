"""The `premises` section: hazards, notes and ways in, each tied to an address or a position."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime
from typing import Self

from pydantic import Field, SecretStr, field_validator, model_validator

from tocsin_common.centre.rows import POSITION, Layout, Row, Table
from tocsin_common.centre.section import Section
from tocsin_common.geometry import Position, position_of
from tocsin_common.model import Latitude, Longitude

#: The characters that hazards may fill in a page. Every channel carries that many whole.
HAZARD_ROOM = 900

#: A table may have several columns for each key of text, and all of them are kept.
_TEXTS = {
    "hazard": {
        "hazard": "hazards",
        "danger": "dangers safety",
        "caution": "cautions",
        "warning": "warnings",
        "alert": "alerts",
    },
    "note": {
        "note": "notes",
        "comment": "comments",
        "remark": "remarks",
        "description": "text",
        "details": "information info",
    },
    "access": {
        "access": "accessinfo accessnotes",
        "gate_code": "",
        "door_code": "accesscode entrycode keycode",
        "key_box": "knoxbox lockbox keysafe",
    },
}
_WAYS_IN = ("gate_code", "door_code", "key_box")
_YES, _NO = frozenset({"yes", "y", "true", "x", "1"}), frozenset({"no", "n", "false", "0"})
_HEADINGS = {
    "address": "streetaddress fulladdress siteaddress premiseaddress premisesaddress addr location",
    "flat": "apartment apt unit suite unitnumber aptno",
    "postal_code": "postcode zip zipcode",
    "name": "premise premises premisename premisesname businessname occupancy occupancyname site",
    **{column: more for columns in _TEXTS.values() for column, more in columns.items()},
    "kind": "type category notetype alerttype",
    "until": "expires expiry expirydate expiration expirationdate expireson validuntil enddate",
    "radius_m": "",
    **POSITION,
}
_KINDS_OF_ACCESS = re.compile(
    r"(access|gate|door|entry|key|knox|lock)( ?(code|box|safe|info\w*))?|code", re.IGNORECASE
)
_KINDS_OF_NOTE = re.compile(r"(premises? )?(notes?|info\w*|general|contact|other)", re.IGNORECASE)
_TIME_OF_DAY = re.compile(r"[T ]\d{1,2}:\d\d.*")
_DAY_FORMS = ("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y")


class PremisesNote(Section):
    address: str | None = None
    flat: str | None = Field(None, description="If it concerns one flat, and not the building.")
    postal_code: str | None = None
    name: str | None = Field(None, description="What the place is called.")
    lat: Latitude | None = None
    lon: Longitude | None = None
    radius_m: float | None = Field(
        None, gt=0, description="It concerns every incident this near, at whatever address."
    )
    hazard: str | None = Field(None, description="A danger to crews. It is paged.")
    note: str | None = Field(None, description="Shown to staff, and not paged.")
    access: SecretStr | None = Field(None, description="A code or key, for those who are sent.")
    until: date | None = Field(None, description="Its last day, by the centre's clock.")

    @property
    def position(self) -> Position | None:
        return position_of(self.lat, self.lon)

    @field_validator("address", "flat", "name", "hazard", "note")
    @classmethod
    def _on_one_line(cls, text: str | None) -> str | None:
        return " ".join((text or "").split()) or None

    @field_validator("access", mode="before")
    @classmethod
    def _digits_are_text(cls, code: object) -> object:
        return str(code) if isinstance(code, int | float) else code

    @field_validator("until", mode="before")
    @classmethod
    def _one_day(cls, value: object) -> object:
        return _day_of(value) if isinstance(value, str) else value

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if (self.lat is None) != (self.lon is None):
            raise ValueError("give both `lat` and `lon`, or neither")
        if not (self.address or self.position):
            raise ValueError("give it an `address`, or `lat` and `lon`")
        if self.radius_m and not self.position:
            raise ValueError("a `radius_m` needs `lat` and `lon`")
        if not (self.hazard or self.note or self.access):
            raise ValueError("give it a `hazard`, a `note` or `access`")
        return self


def read_premises(tables: Sequence[Table]) -> list[PremisesNote]:
    """Raises ValueError, which names the faulty rows."""
    layout = Layout(PremisesNote, _HEADINGS, lambda row: _filed_by_kind(_joined(row)))
    return [note for table in tables for _, note in layout.read(table)]


def _joined(row: Row) -> Row:
    for way in row.keys() & _WAYS_IN:
        row[way] = f"{way.replace('_', ' ')} {row[way]}"
    for key, columns in _TEXTS.items():
        if cells := [row.pop(column) for column in columns if column in row]:
            row[key] = "; ".join(cells)
    # A column of yes and no says whether the row's text is a hazard.
    if (mark := row.get("hazard", "").casefold()) in _NO:
        del row["hazard"]
    elif mark in _YES:
        row["hazard"] = row.pop("note", "marked as a hazard, with no details")
    return row


def _filed_by_kind(row: Row) -> Row:
    """Some systems export one column of text, and one that says what kind of text it is.

    A kind that is not known here, such as `dog` or `hazmat`, is taken for a hazard.
    """
    kind = row.pop("kind", None)
    if kind and "note" in row and not _KINDS_OF_NOTE.fullmatch(kind):
        key = "access" if _KINDS_OF_ACCESS.fullmatch(kind) else "hazard"
        if key not in row:
            text = row.pop("note")
            row[key] = text if kind.casefold() == key else f"{kind}: {text}"
    return row


def _day_of(text: str) -> date:
    parts = " ".join(re.split(r"[-/., ]+", _TIME_OF_DAY.sub("", text.strip())))
    days = set()
    for form in _DAY_FORMS:
        with suppress(ValueError):
            days.add(datetime.strptime(f"{parts} +0000", f"{form} %z").date())
    if len(days) > 1:
        raise ValueError(f"{text} may be {min(days)} or {max(days)}; write the one that is meant")
    if not days:
        raise ValueError("write the last day as 2027-03-31, or leave it out")
    return days.pop()
