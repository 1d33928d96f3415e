"""What a resent record carries from its dead letter, in a Kafka header."""

from collections.abc import Sequence
from typing import Self

from pydantic import AwareDatetime, ValidationError

from tocsin_common.broker import Outgoing
from tocsin_common.value import Value

_HEADER = "tocsin-resent"


class Resent(Value):
    #: The ids of its dead letters, the latest last.
    letters: tuple[str, ...]
    first_arrival: AwareDatetime
    #: The centres that it may go to. None means any.
    centres: tuple[str, ...] | None = None

    @classmethod
    def read(cls, headers: Sequence[tuple[str, bytes]]) -> Self | None:
        """A header that cannot be read is passed over, so that the alarm is not lost to it."""
        try:
            return cls.model_validate_json(raw) if (raw := dict(headers).get(_HEADER)) else None
        except ValidationError:
            return None


class ResentRecord(Outgoing):
    resent: Resent

    @property
    def headers(self) -> list[tuple[str, bytes]]:
        return [(_HEADER, self.resent.model_dump_json().encode())]
