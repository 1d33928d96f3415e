"""What all sections of a centre file share."""

import re
from datetime import timedelta
from typing import Annotated

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

_UNIT_SECONDS = {"ms": 0.001, "s": 1, "sec": 1, "m": 60, "min": 60, "h": 3600, "d": 86400}
_PART = re.compile(r"(\d+(?:\.\d+)?)\s*(ms|sec|min|[smhd])\s*")


class Section(BaseModel):
    """Refuses unknown keys, since a misspelt one would silently leave a default in force.

    A validator's message says how to mend the value.
    """

    model_config = ConfigDict(
        frozen=True, extra="forbid", coerce_numbers_to_str=True, defer_build=True
    )


def parse_duration(value: object) -> timedelta:
    if isinstance(value, timedelta):
        return value
    if isinstance(value, str) and re.fullmatch(f"(?:{_PART.pattern})+", text := value.strip()):
        return timedelta(seconds=sum(float(n) * _UNIT_SECONDS[u] for n, u in _PART.findall(text)))
    raise ValueError("write a duration with its unit, such as 20s, 15m or 1h30m")


Duration = Annotated[timedelta, BeforeValidator(parse_duration)]
Id = Annotated[str, Field(min_length=1, max_length=100)]
