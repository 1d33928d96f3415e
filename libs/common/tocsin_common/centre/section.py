"""What all sections of a centre file share."""

import re
from datetime import timedelta
from pathlib import Path
from typing import Annotated, get_args

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationInfo,
    model_validator,
)

_UNIT_SECONDS = {
    "ms": 0.001,
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes"), 60),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), 3600),
    **dict.fromkeys(("d", "day", "days"), 86400),
}
_LONGEST = timedelta(days=3650)
_PART = re.compile(rf"(\d+(?:\.\d+)?)\s*({'|'.join(_UNIT_SECONDS)})(?![a-z])\s*")


class Section(BaseModel):
    """Refuses unknown keys, since a misspelt one would silently leave a default in force.

    A validator's message says how to mend the value.
    """

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        coerce_numbers_to_str=True,
        allow_inf_nan=False,
        defer_build=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _empty_means_default(cls, data: object) -> object:
        """A key with no value counts as left out, unless None is one of its values."""
        if not isinstance(data, dict):
            return data
        fields = cls.model_fields
        return {
            key: value
            for key, value in data.items()
            if value is not None
            or key not in fields
            or type(None) in get_args(fields[key].annotation)
        }


def parse_duration(value: object) -> timedelta:
    if isinstance(value, timedelta):
        return value
    if isinstance(value, str) and re.fullmatch(f"(?:{_PART.pattern})+", text := value.strip()):
        seconds = sum(float(n) * _UNIT_SECONDS[unit] for n, unit in _PART.findall(text))
        if seconds > _LONGEST.total_seconds():
            raise ValueError(f"it is too long; give at most {_LONGEST.days}d")
        return timedelta(seconds=seconds)
    raise ValueError("write a duration with its unit, such as 20s, 15m or 1h30m")


def _beside_centre_file(path: Path, info: ValidationInfo) -> Path:
    folder: Path = (info.context or {}).get("folder") or Path.cwd()
    path = folder / path
    try:
        path.open("rb").close()
    except OSError as error:
        raise ValueError(
            f"{path} cannot be read: {error.strerror}; give a path from the centre file's folder"
        ) from None
    return path


#: A readable file, written relative to the centre file's folder and held as an absolute path.
SideFile = Annotated[Path, AfterValidator(_beside_centre_file)]
Duration = Annotated[timedelta, BeforeValidator(parse_duration)]
Id = Annotated[str, Field(min_length=1, max_length=100)]
