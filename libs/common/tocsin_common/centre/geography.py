"""Time zones and countries, as a centre file names them."""

from importlib.resources import files
from typing import Annotated
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, BeforeValidator

from tocsin_common.centre.faults import closest

#: In common use, and not what ISO 3166 says.
_COUNTRY_HABITS = {"UK": "GB", "USA": "US", "United Kingdom": "GB"}


def _time_zone(value: object) -> ZoneInfo:
    if isinstance(value, ZoneInfo):
        return value
    try:
        return ZoneInfo(str(value))
    except (KeyError, ValueError, OSError):
        zones = {zone: zone for zone in sorted(available_timezones())}
    # The sign in a name such as Etc/GMT+5 is the reverse of an offset's, so none is suggested.
    zones = {name: zone for name, zone in zones.items() if not any(map(str.isdigit, name))}
    zones = {zone.rpartition("/")[2]: zone for zone in zones if "/" in zone} | zones
    match = None if any(map(str.isdigit, str(value))) else closest(value, zones)
    mend = f"did you mean {zones[match]!r}?" if match else "give a name such as America/New_York"
    raise ValueError(f"{value!r} is no time zone; {mend}")


def _country(value: str) -> str:
    table = files("tzdata").joinpath("zoneinfo/iso3166.tab").read_text(encoding="utf-8")
    rows = (line.split("\t") for line in table.splitlines() if not line.startswith("#"))
    codes = {name: code for code, name in rows} | {"Kosovo": "XK"} | _COUNTRY_HABITS
    if value.upper() in codes.values():
        return value.upper()
    match = closest(value, codes)
    mend = f"did you mean {codes[match]!r}?" if match else "give two letters, such as US"
    raise ValueError(f"{value!r} is no country code; {mend}")


TimeZone = Annotated[ZoneInfo, BeforeValidator(_time_zone)]
Country = Annotated[str, AfterValidator(_country)]
