"""What dedup keeps of an incident. It is stored as JSON, field by field."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, Self

from tocsin_common.events.transfers import TRANSFER_FLAGS
from tocsin_common.geometry import Position
from tocsin_common.model import (
    AlarmStatus,
    Candidate,
    Flag,
    Incident,
    PlaceCorrection,
    ServiceName,
)
from tocsin_dedup.follow_ups import follow_up
from tocsin_dedup.held_alarms import MAX_SUMMARY, HeldAlarm, with_flags
from tocsin_dedup.interview import NO_INTERVIEW, Interview
from tocsin_dedup.merge_record import MergeRecord
from tocsin_dedup.places import HasPlace, adds_town, is_same_address
from tocsin_language.particulars import THREAT_TO_LIFE, is_silent

MAX_KEYWORDS = 100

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
            self.summary = both if len(both) <= MAX_SUMMARY else words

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
        self.flags = with_flags(own, fresh.flags)
        self.move_to(place)

    def flag(self, code: str, detail: str) -> None:
        self.unflag(code)
        self.flags += (Flag(code=code, detail=detail),)

    def take_flags(self, alarm: HeldAlarm) -> None:
        self.flags = with_flags(self.flags, _not_about_place(alarm.flags))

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
            self.flags = with_flags(self.flags, _not_about_place(theirs))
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
            self.flags = with_flags(tuple(_not_about_place(self.flags)), other.place().flags)
        elif other.candidates and not (self.position or self.candidates):
            self.candidates = other.candidates
            self.flags = with_flags(self.flags, other.place().flags)
        # With its town, the address no longer matches the same number in another town.
        fuller = other.address and (not self.address or adds_town(self.address, other.address))
        if fuller and not self.correction:
            news.append(f"address {other.address}")
            self.address = other.address
        self.postal_code = self.postal_code or other.postal_code
        return news


def _not_about_place(flags: Iterable[Flag]) -> Iterable[Flag]:
    """The others pass to an incident only with the place that they speak of."""
    return (flag for flag in flags if not flag.is_about_place)
