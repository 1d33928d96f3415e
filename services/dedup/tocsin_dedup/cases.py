"""What dedup keeps of an incident and of its alarms. Both are stored as JSON, field by field."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import Literal, Self

from tocsin_common.addresses import address_in_text
from tocsin_common.alerts import NOTICES, AlertArea, AlertKind
from tocsin_common.events.transfers import TRANSFER_FLAGS
from tocsin_common.geometry import Position
from tocsin_common.model import (
    Alarm,
    AlarmBrief,
    AlarmStatus,
    Candidate,
    Flag,
    Incident,
    MergeLimits,
    PlaceCorrection,
    ServiceName,
    Typing,
    alarm_key,
)
from tocsin_common.roles import CarriedChain
from tocsin_dedup.follow_ups import follow_up
from tocsin_dedup.interview import NO_INTERVIEW, Interview
from tocsin_dedup.merge_record import MergeRecord
from tocsin_dedup.places import HasPlace, Place, adds_town, is_same_address
from tocsin_language.particulars import THREAT_TO_LIFE, Report, is_silent

MAX_FLAGS = 16
MAX_KEYWORDS = 100
_MAX_TEXT = 300
_MAX_SUMMARY = 200
_MAX_WORDS = 4000

POSSIBLE_DUPLICATE = "possible-duplicate"
SEVERAL_MATCHES = "several-matches"
UNKNOWN_REFERENCE = "unknown-reference"
CANCELLED = "cancelled"
EXPIRED = "expired"
RESENT = "resent"
MORE_URGENT = "more-urgent"
CHOICE_FAILED = "choice-failed"
#: These are about one incident, and pass to no other.
OWN_FLAGS = (POSSIBLE_DUPLICATE, SEVERAL_MATCHES, UNKNOWN_REFERENCE, *TRANSFER_FLAGS)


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
            alarm.address and alarm.address[:_MAX_TEXT],
            alarm.postal_code,
            typing.services,
            tuple(dict.fromkeys(stated or typing.keywords)),
            typing.urgency,
            " ".join(words.split())[:_MAX_SUMMARY],
            alarm.dispatcher,
            _with_flags((), alarm.flags + typing.flags),
            _shared(typing.limits) if typing.limits else None,
            Version.of(alarm) if alert else None,
            chain=alert.chain if alert else None,
            words=words if len(words) > _MAX_SUMMARY else None,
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


@dataclass(slots=True, eq=False)
class Case(HasPlace):
    """An incident as it changes. Its size does not grow with its alarms."""

    id: str
    number: int
    alarm_status: AlarmStatus
    summary: str
    raised_at: datetime
    last_alarm_at: datetime
    services: tuple[ServiceName, ...] = ()
    keywords: tuple[str, ...] = ()
    urgency: int = 1
    #: The first that any of its alarms gave, unless a person has corrected it.
    position: Position | None = None
    address: str | None = None
    postal_code: str | None = None
    alarm_count: int = 0
    flags: tuple[Flag, ...] = ()
    status: Literal["open", "closed", "merged"] = "open"
    possible_duplicate_of: str | None = None
    merged_into: str | None = None
    #: Set while a dispatcher's merge of it can be undone.
    merge: MergeRecord | None = None
    transferred_to: str | None = None
    transferred_from: str | None = None
    #: The incident that a dispatcher split it from.
    split_from: str | None = None
    #: The latest incidents that won an alarm which matched this one too.
    rivals: tuple[str, ...] = ()
    #: The fields that a dispatcher has set, which a split leaves alone.
    set_by_hand: tuple[str, ...] = ()
    expires: datetime | None = None
    withdrawn: bool = False
    areas: tuple[str, ...] = ()
    unplaced: bool = False
    candidates: tuple[Candidate, ...] = ()
    correction: PlaceCorrection | None = None
    language: str | None = None
    #: What its answers add is not in `services`, `keywords` and `urgency`, but in `incident()`.
    interview: Interview = NO_INTERVIEW

    @classmethod
    def of(cls, id: str, number: int, alarm: HeldAlarm) -> Self:
        case = cls(
            id,
            number,
            alarm.status,
            alarm.summary,
            alarm.at,
            alarm.at,
            alarm.services,
            alarm.keywords[:MAX_KEYWORDS],
            alarm.urgency,
            alarm.position,
            alarm.address,
            alarm.postal_code,
        )
        case.alarm_count, case.flags = 1, alarm.flags
        case.expires, case.withdrawn = alarm.expires, alarm.withdrawn
        case.candidates, case.correction = alarm.candidates, alarm.correction
        case.language = alarm.language
        return case

    def add(self, alarm: HeldAlarm) -> list[str]:
        """Takes in an alarm, and returns what is new."""
        self.count(alarm)
        return [] if alarm.withdrawn else follow_up(self, alarm) + self._learn(alarm)

    @property
    def is_silent(self) -> bool:
        return is_silent(self.keywords)

    def lead_with(self, words: str, urgency: int) -> None:
        """Call it before the urgency rises. Words that bring a threat to life are shown first."""
        if urgency > self.urgency and urgency >= THREAT_TO_LIFE and self.summary != words:
            self.put_first(words)
            self.flag(MORE_URGENT, f"a later alarm raised the urgency to {urgency}: {words}")

    def put_first(self, words: str) -> None:
        if not self.summary.startswith(words):
            latest, _, rest = self.summary.partition(" (before: ")
            both = f"{words} (before: {latest}{f'; {rest}' if rest else ')'}"
            self.summary = both if len(both) <= _MAX_SUMMARY else words

    def count(self, alarm: HeldAlarm) -> None:
        self.alarm_count += 1
        self.raised_at = min(self.raised_at, alarm.at)
        self.last_alarm_at = max(self.last_alarm_at, alarm.at)

    def absorb(self, other: "Case") -> list[str]:
        """Takes in another incident, and returns what is new."""
        self.alarm_count += other.alarm_count
        self.interview = self.interview.joined(other.interview)
        self.raised_at = min(self.raised_at, other.raised_at)
        self.last_alarm_at = max(self.last_alarm_at, other.last_alarm_at)
        self.set_by_hand = tuple(dict.fromkeys(self.set_by_hand + other.set_by_hand))
        if self.possible_duplicate_of == other.id:
            self.possible_duplicate_of = None
            self.unflag(POSSIBLE_DUPLICATE)
        if other.id in self.rivals or self.id in other.rivals:
            self.unflag(SEVERAL_MATCHES)
        news = []
        if other.correction and not self.correction and (other.position or not self.position):
            before = self.place().placed()
            self.move_to(other.place())
            self.correction = other.correction.model_copy(update={"before": before})
            news.append(f"it takes the place that {other.correction.by} confirmed")
        return news + self._learn(other)

    def recount(self, alarms: Sequence[HeldAlarm]) -> None:
        """Becomes what these alarms alone would have made it, but for what was set by hand."""
        fresh = Case.of(self.id, self.number, alarms[0])
        for alarm in alarms[1:]:
            fresh.add(alarm)
        for name in ("services", "keywords", "urgency"):
            if name not in self.set_by_hand:
                setattr(self, name, getattr(fresh, name))
        self.summary, self.alarm_count = fresh.summary, fresh.alarm_count
        self.raised_at, self.last_alarm_at = fresh.raised_at, fresh.last_alarm_at
        place = self.place() if self.correction else fresh.place()
        self.expires, self.withdrawn = fresh.expires, fresh.withdrawn
        self.language = fresh.language
        own = tuple(flag for flag in self.flags if flag.code in OWN_FLAGS)
        self.flags = _with_flags(own, fresh.flags)
        self.move_to(place)

    def flag(self, code: str, detail: str) -> None:
        self.unflag(code)
        self.flags += (Flag(code=code, detail=detail),)

    def take_flags(self, alarm: HeldAlarm) -> None:
        self.flags = _with_flags(self.flags, _not_about_place(alarm.flags))

    def unflag(self, code: str) -> None:
        self.flags = tuple(flag for flag in self.flags if flag.code != code)

    def incident(self) -> Incident:
        lat, lon = self.position or (None, None)
        return Incident(
            id=self.id,
            number=self.number,
            status=self.status,
            alarm_status=self.alarm_status,
            lat=lat,
            lon=lon,
            address=self.address,
            postal_code=self.postal_code,
            services=self.interview.services(self.services),
            keywords=self.interview.keywords(self.keywords),
            urgency=self.interview.urgency(self.urgency),
            answers=self.interview.answers,
            alerts=self.interview.alerts(),
            summary=self.summary,
            raised_at=self.raised_at,
            alarm_count=self.alarm_count,
            flags=self.flags,
            areas=self.areas,
            unplaced=self.unplaced,
            candidates=() if self.position else self.candidates,
            place_correction=self.correction,
            possible_duplicate_of=self.possible_duplicate_of,
            merged_into=self.merged_into,
            transferred_to=self.transferred_to,
            transferred_from=self.transferred_from,
            expires=self.expires,
            withdrawn=self.withdrawn,
            language=self.language,
        )

    def _learn(self, other: "HeldAlarm | Case") -> list[str]:
        news = []
        if self.withdrawn and not other.withdrawn:
            news.append("a report that is not cancelled")
            self.expires, self.withdrawn = other.expires, False
        elif self.expires and not other.withdrawn:
            self.expires = other.expires and max(self.expires, other.expires)
        if self.flags and self.expires is None:
            self.unflag(EXPIRED)
        if other.urgency > (shown := self.interview.urgency(self.urgency)):
            news.append(f"urgency rises from {shown} to {other.urgency}")
            self.lead_with(other.summary, other.urgency)
        self.urgency = max(self.urgency, other.urgency)
        # A hang-up, or words such as "please hurry", do not say what kind of emergency it is.
        blank = isinstance(other, HeldAlarm) and (
            (other.is_silent and self.keywords)
            or (other.services == ("other",) and not other.keywords)
        )
        for service in () if blank else other.services:
            if service not in self.services:
                news.append(f"also needs {service}")
                self.services += (service,)
        for keyword in () if blank else other.keywords:
            if keyword not in self.keywords and len(self.keywords) < MAX_KEYWORDS:
                news.append(f"new keyword {keyword}")
                self.keywords += (keyword,)
        if other.language and self.language in (None, "en"):
            # A crew must know of any caller who may need an interpreter.
            if other.language != "en":
                news.append(f"a caller's language is {other.language}")
            self.language = other.language
        before = {flag.code for flag in self.flags}
        news += self._learn_place(other)
        if other.flags:
            left = (*OWN_FLAGS, EXPIRED, *(("untyped",) if blank and self.keywords else ()))
            theirs = (flag for flag in other.flags if flag.code not in left)
            self.flags = _with_flags(self.flags, _not_about_place(theirs))
            news += [f"flagged {flag.code}" for flag in self.flags if flag.code not in before]
        return news

    def _learn_place(self, other: "HeldAlarm | Case") -> list[str]:
        """Fills gaps. A place that a person confirmed takes only a position for its own address."""
        if self.correction and (self.position or not is_same_address(self.address, other.address)):
            return []
        news = []
        if other.position and not self.position:
            news.append("position {:.5f}, {:.5f}".format(*other.position))
            self.position, self.candidates = other.position, ()
            self.flags = _with_flags(tuple(_not_about_place(self.flags)), other.place().flags)
        elif other.candidates and not (self.position or self.candidates):
            self.candidates = other.candidates
            self.flags = _with_flags(self.flags, other.place().flags)
        # With its town, the address no longer matches the same number in another town.
        fuller = other.address and (not self.address or adds_town(self.address, other.address))
        if fuller and not self.correction:
            news.append(f"address {other.address}")
            self.address = other.address
        self.postal_code = self.postal_code or other.postal_code
        return news


_address_in = lru_cache(1024)(address_in_text)


def _not_about_place(flags: Iterable[Flag]) -> Iterable[Flag]:
    """The others pass to an incident only with the place that they speak of."""
    return (flag for flag in flags if not flag.is_about_place)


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


def _with_flags(flags: tuple[Flag, ...], more: Iterable[Flag]) -> tuple[Flag, ...]:
    """Adds the first flag of each new code, while there is room."""
    for flag in more:
        if len(flags) < MAX_FLAGS and all(flag.code != each.code for each in flags):
            short = len(flag.detail) <= _MAX_TEXT
            flags += (flag if short else Flag(code=flag.code, detail=flag.detail[:_MAX_TEXT]),)
    return flags
