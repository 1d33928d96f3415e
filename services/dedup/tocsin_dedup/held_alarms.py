"""What dedup keeps of an alarm. It is stored as JSON, field by field."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import Self

from tocsin_common.addresses import address_in_text
from tocsin_common.alerts import NOTICES, AlertArea, AlertKind
from tocsin_common.geometry import Position
from tocsin_common.model import (
    Alarm,
    AlarmBrief,
    AlarmStatus,
    Candidate,
    Flag,
    MergeLimits,
    PlaceCorrection,
    ServiceName,
    Typing,
    alarm_key,
)
from tocsin_common.roles import CarriedChain
from tocsin_dedup.interview import NO_INTERVIEW, Interview
from tocsin_dedup.places import HasPlace, Place
from tocsin_language.particulars import Report, is_silent

MAX_FLAGS = 16
MAX_TEXT = 300
MAX_SUMMARY = 200
_MAX_WORDS = 4000


@dataclass(slots=True, frozen=True)
class Version:
    """Where an alert stands among those that its sender has issued on one event."""

    kind: AlertKind = "alert"
    references: tuple[str, ...] = ()
    series: str | None = None
    envelope: str | None = None
    expires: datetime | None = None
    #: Only an urgency that the sender states can lower an incident's.
    states_urgency: bool = False

    @classmethod
    def of(cls, alarm: Alarm) -> Self | None:
        if (alert := alarm.alert) is None:
            return None
        # A new alert may cite others as background. It does not replace them.
        cited = () if alert.kind == "alert" else alert.references
        references = tuple(key for key in cited if key != alarm.key)
        stated = alarm.urgency is not None
        return cls(alert.kind, references, alert.series, alert.envelope, alert.expires, stated)


@dataclass(slots=True, frozen=True)
class HeldOpinion:
    """The second reader's urgency for an alarm, and what it adds to the alarm's own typing."""

    urgency: int
    services: tuple[ServiceName, ...] = ()
    keywords: tuple[str, ...] = ()


@dataclass(slots=True, eq=False)
class HeldAlarm(HasPlace):
    """As much of an alarm as matching and splitting need. Intake keeps it whole."""

    source: str
    id: str
    at: datetime
    received_at: datetime
    status: AlarmStatus
    position: Position | None
    address: str | None
    postal_code: str | None
    services: tuple[ServiceName, ...]
    #: Those under which later alarms find it, with a dispatcher's corrections.
    keywords: tuple[str, ...]
    urgency: int
    summary: str
    dispatcher: str | None = None
    flags: tuple[Flag, ...] = ()
    limits: dict[str, MergeLimits] | None = None
    version: Version | None = None
    #: The number of its incident, and its place in the order in which that took its alarms.
    incident: int = 0
    rank: int = 0
    chain: CarriedChain | None = None
    #: Its type and text, for a transfer, where the summary is too short to hold them.
    words: str | None = None
    #: It came with a transfer that waits for an answer, so no other alarm finds it.
    on_offer: bool = False
    area: AlertArea | None = None
    candidates: tuple[Candidate, ...] = ()
    #: Set if its place was corrected while it was its incident's only alarm.
    correction: PlaceCorrection | None = None
    #: Its own place, while it stands at that to which its incident was corrected.
    own_place: Place | None = None
    #: A digest of its `caller_number`, kept while its incident is open.
    caller: str | None = None
    #: A person put it in its incident.
    chosen: bool = False
    #: The answers that it came with, until an incident takes them.
    interview: Interview = NO_INTERVIEW
    opinion: HeldOpinion | None = None
    #: The fields that a dispatcher has set since it came, which an opinion leaves alone.
    corrected: tuple[str, ...] = ()
    language: str | None = None
    #: The numbers of the merged incidents that brought it, the latest merge last.
    came_with: tuple[int, ...] = ()

    @classmethod
    def of(cls, alarm: Alarm, typing: Typing, received_at: datetime) -> Self:
        words = ": ".join([part for part in (alarm.type, alarm.text) if part])
        if len(words) > _MAX_WORDS:
            words = words[: _MAX_WORDS - 1] + "…"
        alert = alarm.alert
        stated = alert.keywords if alert else ()
        return cls(
            alarm.source,
            alarm.id,
            alarm.at,
            received_at,
            alarm.status,
            alarm.position,
            alarm.address and alarm.address[:MAX_TEXT],
            alarm.postal_code,
            typing.services,
            tuple(dict.fromkeys(stated or typing.keywords)),
            typing.urgency,
            " ".join(words.split())[:MAX_SUMMARY],
            alarm.dispatcher,
            with_flags((), alarm.flags + typing.flags),
            _shared(typing.limits) if typing.limits else None,
            Version.of(alarm) if alert else None,
            chain=alert.chain if alert else None,
            words=words if len(words) > MAX_SUMMARY else None,
            area=alert.area if alert else None,
            candidates=alarm.candidates,
            language=typing.language,
        )

    @property
    def spot_address(self) -> str | None:
        """The address to compare: if it has no place, that which its words give."""
        if self.address or self.position:
            return self.address
        return _address_in(self.words or self.summary)

    @property
    def stated_address(self) -> str | None:
        return None if self.has_guessed_address else self.spot_address

    @property
    def is_silent(self) -> bool:
        return is_silent(self.keywords)

    def report(self) -> Report:
        words = self.words or self.summary
        return Report(words, self.stated_address, self.keywords, self.services, self.urgency)

    def stand_at(self, place: Place) -> None:
        """Later alarms find it at this place, and no longer at its own."""
        self.own_place = self.own_place or self.place()
        self.move_to(Place(place.position, place.address, place.postal_code))

    def go_home(self) -> None:
        if self.own_place:
            self.move_to(self.own_place)
            self.own_place = None

    @property
    def key(self) -> str:
        return alarm_key(self.source, self.id)

    @property
    def kind(self) -> AlertKind:
        return self.version.kind if self.version else "alert"

    @property
    def expires(self) -> datetime | None:
        return self.version.expires if self.version else None

    @property
    def withdrawn(self) -> bool:
        return self.version is not None and self.version.kind in NOTICES

    def brief(self, cancelled: bool = False) -> AlarmBrief:
        return AlarmBrief(
            key=self.key,
            id=self.id,
            at=self.at,
            received_at=self.received_at,
            keywords=self.keywords,
            dispatcher=self.dispatcher,
            expires=self.expires,
            withdrawn=cancelled or self.withdrawn,
            chain=self.chain,
            area=self.area,
        )


_address_in = lru_cache(1024)(address_in_text)


def _shared(limits: dict[str, MergeLimits]) -> dict[str, MergeLimits]:
    """Alarms of one kind hold one copy, which would be much of what each takes in memory."""
    rows = [(name, each.distance_m, each.window_s, each.wide_area) for name, each in limits.items()]
    return _limits_of(*rows)


@lru_cache(1024)
def _limits_of(*rows: tuple[str, float | None, float | None, bool]) -> dict[str, MergeLimits]:
    return {
        name: MergeLimits(distance_m=metres, window_s=seconds, wide_area=wide)
        for name, metres, seconds, wide in rows
    }


def with_flags(flags: tuple[Flag, ...], more: Iterable[Flag]) -> tuple[Flag, ...]:
    """Adds the first flag of each new code, while there is room."""
    for flag in more:
        if len(flags) < MAX_FLAGS and all(flag.code != each.code for each in flags):
            short = len(flag.detail) <= MAX_TEXT
            flags += (flag if short else Flag(code=flag.code, detail=flag.detail[:MAX_TEXT]),)
    return flags
