"""The `intake` section: known callers, devices and addresses, and the rule on repeated calls."""

import re
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path
from typing import Self, TypeVar

from pydantic import Field, ValidationError, ValidationInfo, field_validator, model_validator

from tocsin_common.centre.kept import check_once
from tocsin_common.centre.section import Duration, Section, SideFile
from tocsin_common.centre.tables import read_table
from tocsin_common.geometry import Position, position_of
from tocsin_common.model import Latitude, Longitude

_HEADINGS = {
    "phone": "phonenumber telephone tel ani",
    "device": "deviceid terminal terminalid sensor sensorid",
    "name": "subscriber",
    "address": "streetaddress fulladdress",
    "postal_code": "postcode zip zipcode",
    "lat": "latitude",
    "lon": "lng long longitude",
}


class Site(Section):
    address: str | None = None
    postal_code: str | None = None
    lat: Latitude | None = None
    lon: Longitude | None = None

    @property
    def position(self) -> Position | None:
        return position_of(self.lat, self.lon)

    @field_validator("lat", "lon", mode="before")
    @classmethod
    def _as_typed(cls, value: object) -> object:
        return value.replace(",", ".").replace("\u2212", "-") if isinstance(value, str) else value


class KnownAddress(Site):
    address: str
    lat: Latitude
    lon: Longitude


class Subscriber(Site):
    """A phone or a device, and where it is registered."""

    phone: str | None = None
    device: str | None = None
    name: str | None = None

    @field_validator("phone")
    @classmethod
    def _is_whole(cls, phone: str | None) -> str | None:
        if phone and re.fullmatch(r"\d[.,]\d+E\+?\d+", phone, re.IGNORECASE):
            raise ValueError("a spreadsheet has rounded the number; save the column as text")
        if phone and sum(map(str.isdigit, phone)) < 3:
            raise ValueError("it is no phone number; write one such as +17035550142")
        return phone and re.sub(r"^(\d{7,})[.,]0$", r"\1", phone)

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if not (self.phone or self.device):
            raise ValueError("give it a `phone` or a `device`")
        if (self.lat is None) != (self.lon is None):
            raise ValueError("give both `lat` and `lon`, or neither")
        return self


Entry = TypeVar("Entry", bound=Site)


class RepeatLimit(Section):
    count: int = Field(3, ge=2, description="This many calls from one number are flagged.")
    window: Duration = timedelta(minutes=15)


class Intake(Section):
    """Files are checked when the centre is loaded, but only intake holds their rows."""

    callers: tuple[Subscriber, ...] = ()
    callers_file: SideFile | None = None
    addresses: tuple[KnownAddress, ...] = ()
    addresses_file: SideFile | None = None
    repeated_calls: RepeatLimit = Field(default_factory=RepeatLimit)

    @field_validator("callers_file", "addresses_file")
    @classmethod
    def _reads(cls, path: Path | None, info: ValidationInfo) -> Path | None:
        if info.field_name == "callers_file":
            _check(path, Subscriber)
        elif path:
            check_once(path, lambda: _check(path, KnownAddress))
        return path

    def all_callers(self) -> list[Subscriber]:
        return [*self.callers, *_entries(self.callers_file, Subscriber)]

    def all_addresses(self) -> list[KnownAddress]:
        return list(self.each_address())

    def each_address(self) -> Iterator[KnownAddress]:
        """One at a time, since the file may be large."""
        yield from self.addresses
        yield from _entries(self.addresses_file, KnownAddress)


def _check(path: Path | None, kind: type[Site]) -> None:
    for _ in _entries(path, kind):
        pass


def _entries(path: Path | None, kind: type[Entry]) -> Iterator[Entry]:
    if path is None:
        return
    columns = {
        heading: field
        for field in kind.model_fields
        for heading in (field.replace("_", ""), *_HEADINGS[field].split())
    }
    for line, row in read_table(path, columns):
        try:
            yield kind.model_validate(row)
        except ValidationError as error:
            first = error.errors()[0]
            where = "".join(f", `{name}`" for name in first["loc"])
            cause = first["msg"].removeprefix("Value error, ")
            raise ValueError(f"{path.name}, line {line}{where}: {cause}") from None
