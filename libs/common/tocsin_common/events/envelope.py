"""The CloudEvents 1.0 envelope, in its structured JSON form."""

from dataclasses import dataclass
from datetime import datetime
from hashlib import blake2b
from typing import ClassVar
from uuid import uuid4

from pydantic import Field, ValidationError
from pydantic_core import from_json, to_json

from tocsin_common.value import Value

#: Every kind of payload, by its CloudEvents `type`.
PAYLOADS: dict[str, type["Payload"]] = {}


class UnreadableEventError(ValueError):
    """The bytes are no event that this release can read."""


class Payload(Value):
    """The `data` of an event. A subclass that sets `event_type` is registered under it.

    Adding an optional field keeps `version`. Any other change raises it, and the model must go on
    reading the earlier versions, which topics still hold.
    """

    event_type: ClassVar[str]
    topic: ClassVar[str]
    version: ClassVar[int] = 1
    #: Whether it may hold a password or key, and so is never copied into a dead letter.
    secret: ClassVar[bool] = False

    why: str = Field("", description="The reason, with the figures that were used.")

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "event_type" in vars(cls):
            PAYLOADS[cls.event_type] = cls

    @property
    def subject(self) -> str | None:
        """The incident on whose timeline this belongs."""
        incident = getattr(self, "incident", None)
        return getattr(incident, "id", incident)


def derive_id(*parts: object) -> str:
    """An id that is the same whenever its parts are, so that a replay yields the same ids."""
    text = "\x1f".join(map(str, parts))
    return blake2b(text.encode(errors="surrogatepass"), digest_size=16).hexdigest()


@dataclass(frozen=True, slots=True)
class Event:
    id: str
    source: str
    time: datetime
    centre: str
    data: Payload
    #: The id of the event that began the chain of causes: an alarm's arrival, or a command.
    trace: str

    @classmethod
    def first(cls, source: str, centre: str, data: Payload, now: datetime, id: str = "") -> "Event":
        """An event that no other caused. Give `id` if it may be sent twice."""
        id = id or uuid4().hex
        return cls(id, source, now, centre, data, id)

    def encode(self) -> bytes:
        envelope = {
            "specversion": "1.0",
            "id": self.id,
            "source": f"/tocsin/{self.source}",
            "type": self.data.event_type,
            "time": self.time,
            "datacontenttype": "application/json",
            "dataversion": self.data.version,
            "centre": self.centre,
            "trace": self.trace,
            "data": self.data,
        }
        if subject := self.data.subject:
            envelope["subject"] = subject
        return to_json(envelope)

    @classmethod
    def decode(cls, raw: bytes | None) -> "Event":
        """Raises UnreadableEventError, whose text names the cause but quotes no field's value."""
        if not raw:
            raise UnreadableEventError("the record has no value")
        try:
            envelope = from_json(raw)
            payload = PAYLOADS.get(envelope["type"])
            if payload is None:
                raise ValueError("its type is unknown to this release")
            if envelope.get("dataversion", 1) > payload.version:
                raise ValueError("it comes from a later release: upgrade, then resend it")
            time = datetime.fromisoformat(envelope["time"])
            if time.tzinfo is None:
                raise ValueError("its time has no offset")
            return cls(
                str(envelope["id"]),
                envelope["source"].removeprefix("/tocsin/"),
                time,
                str(envelope["centre"]),
                payload.model_validate(envelope["data"]),
                str(envelope.get("trace", envelope["id"])),
            )
        except ValidationError as error:
            fields = ", ".join(".".join(map(str, each["loc"])) for each in error.errors())
            raise UnreadableEventError(f"not a Tocsin event: bad data in {fields}") from None
        except KeyError as error:
            raise UnreadableEventError(f"not a Tocsin event: it has no {error}") from None
        except (ValueError, TypeError, AttributeError) as error:
            raise UnreadableEventError(f"not a Tocsin event: {error}") from None
