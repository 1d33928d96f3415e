"""Records that could not be handled."""

from base64 import b64decode, b64encode
from typing import Self

from pydantic import AwareDatetime, Field

from tocsin_common import topics
from tocsin_common.events.envelope import Payload

#: The most of a record that a dead letter keeps, so that the letter itself fits in a record.
MAX_KEPT_BYTES = 8 * 2**20
_PREVIEW_BYTES = 64 * 2**10


class DeadLetter(Payload):
    event_type = "record.rejected"
    topic = topics.DEAD_LETTERS

    reason: str
    raw: str = Field(description="The record as text; bytes that are not text show as `\\xNN`.")
    raw_base64: str | None = Field(None, description="Its bytes, where `raw` does not give them.")
    truncated: bool = False
    origin: str = Field(description="The topic to which it can be resent.")
    where: str = Field("", description="Its partition and offset, or its file and row.")
    about: str | None = Field(None, description="The key of its alarm, or `message:` and an id.")
    centre_known: bool = Field(True, description="If not, it is filed under the first centre.")
    first_arrival: AwareDatetime | None = Field(None, description="Set if it was rejected before.")
    earlier: tuple[str, ...] = Field((), description="The ids of its earlier dead letters.")

    @classmethod
    def of(
        cls, raw: bytes | None, reason: str, origin: str, where: str = "", about: str | None = None
    ) -> Self:
        kept = (raw or b"")[:MAX_KEPT_BYTES]
        text = _storable(kept[:_PREVIEW_BYTES])
        return cls(
            reason=_storable(reason.encode(errors="backslashreplace")),
            raw=text,
            raw_base64=None if text.encode() == kept else b64encode(kept).decode(),
            truncated=len(raw or b"") > len(kept),
            origin=origin,
            where=where,
            about=about,
        )

    def resend_key(self, centre: str) -> str:
        """On an inbound topic a key names the record's centre, so it must be no guess."""
        return centre if self.centre_known or self.origin not in topics.INBOUND else ""

    def original(self) -> bytes:
        return self.raw.encode() if self.raw_base64 is None else b64decode(self.raw_base64)


class DeadLetterResent(Payload):
    event_type = "record.resent"
    topic = topics.DECISIONS

    letter: str = Field(description="The id of the dead letter's event.")
    by: str


class DeadLetterMended(Payload):
    """A resent record could be read as an alarm."""

    event_type = "record.mended"
    topic = topics.DECISIONS

    letters: tuple[str, ...] = Field(description="The ids of its dead letters' events.")
    alarm_key: str


class DeadLetterDismissed(Payload):
    """Someone has decided not to resend it."""

    event_type = "record.dismissed"
    topic = topics.DECISIONS

    letter: str = Field(description="The id of the dead letter's event.")
    by: str


def _storable(raw: bytes) -> str:
    return raw.decode(errors="backslashreplace").replace("\x00", "\\x00")


def about_message(message_id: str) -> str:
    return f"message:{message_id}"
