"""The open incidents and their alarms, kept in step with the indexes and the store."""

from collections.abc import Collection, Iterable
from datetime import datetime
from typing import Protocol

from tocsin_common.callers import caller_number
from tocsin_common.centre import Centre
from tocsin_common.events import derive_id
from tocsin_common.model import Alarm, AlarmBrief, Flag, Incident
from tocsin_dedup.cases import Case
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_dedup.index import AlarmIndex, Spot
from tocsin_dedup.interview import NO_INTERVIEW, Interview
from tocsin_dedup.limits import LimitBook
from tocsin_dedup.matching import Inquiry, sample
from tocsin_dedup.opinions import heed_opinions
from tocsin_dedup.places import Place, address_will_do
from tocsin_dedup.references import References
from tocsin_dedup.revising import revise
from tocsin_language.questions.questionnaire import Questionnaire
from tocsin_map.areas import areas_at


class Keeper(Protocol):
    """Is told of each thing that changes, to store it."""

    def keep_case(self, case: Case) -> None: ...

    def keep_alarm(self, alarm: HeldAlarm) -> None: ...


class Holdings:
    def __init__(self, centre: Centre, keeper: Keeper | None = None) -> None:
        self._prefix = f"{centre.id}-"
        self._keeper = keeper
        self._index = AlarmIndex(LimitBook(centre.dedup))
        self._cases: dict[int, Case] = {}
        self._alarms: dict[int, list[HeldAlarm]] = {}
        self._by_key: dict[str, HeldAlarm] = {}
        self._references = References(self._by_key)
        self._last_number = 0
        self._centre = centre
        self._questionnaire = Questionnaire(centre.questions)

    def restore(self, cases: Iterable[Case], alarms: Iterable[HeldAlarm], last_number: int) -> None:
        """Takes up stored open incidents and their alarms."""
        self._last_number = last_number
        for case in cases:
            self._cases[case.number], self._alarms[case.number] = case, []
        for alarm in sorted(alarms, key=lambda each: (each.incident, each.rank)):
            self._hold(alarm, Spot.of(alarm))

    def number_of(self, incident: str) -> int | None:
        """The number in the id, if this centre has ever given that id out."""
        digits = incident.removeprefix(self._prefix)
        if digits.isdecimal() and len(digits) < 19 and incident == f"{self._prefix}{int(digits)}":
            return int(digits) if 0 < int(digits) <= self._last_number else None
        return None

    def _inquire(self, alarm: HeldAlarm) -> Inquiry:
        return Inquiry(alarm, self._index, self._cases, self._alarms)

    def _caller_of(self, alarm: Alarm) -> str | None:
        phone = alarm.caller.phone if alarm.caller else None
        number = caller_number(self._centre, alarm.source, phone)
        return number and derive_id(self._centre.id, number)

    def _revise(self, case: Case, cause: HeldAlarm | None = None) -> list[str]:
        alarms = self._alarms[case.number]
        for each in (cause,) if cause else alarms:
            if each.version or self._references.awaits(each):
                return revise(case, alarms, self._references, cause)
        return [] if cause else heed_opinions(case, alarms)

    def _note_corrected(self, case: Case, fields: Collection[str]) -> None:
        for alarm in self._alarms[case.number]:
            if new := tuple(each for each in fields if each not in alarm.corrected):
                alarm.corrected += new
                if self._keeper:
                    self._keeper.keep_alarm(alarm)

    def _brief(self, alarm: HeldAlarm) -> AlarmBrief:
        if not self._references.awaits(alarm):
            return alarm.brief()
        later = self._references.later([alarm])
        return alarm.brief(cancelled=any(each.kind == "cancel" for each in later))

    def _read_answers(self, alarm: Alarm, held: HeldAlarm, received_at: datetime) -> None:
        """One that this centre does not know is flagged, for a person to read."""
        book, by = self._questionnaire, str(alarm.extra.get("taken_by") or alarm.source)[:100]
        held.interview = Interview(book.answers(alarm.answers, by, received_at, alarm.key))
        faults = (book.fault_in(*each) for each in alarm.answers.items())
        if fault := next(filter(None, faults), None):
            held.flags += (Flag(code="bad-answer", detail=fault),)

    def _begin(self, alarm: HeldAlarm) -> Case:
        number = self._last_number = self._last_number + 1
        case = self._cases[number] = Case.of(f"{self._prefix}{number}", number, alarm)
        self._alarms[number] = []
        return case

    def _end(self, case: Case) -> list[HeldAlarm]:
        alarms = self._let_go(case)
        del self._cases[case.number], self._alarms[case.number]
        return alarms

    def _place(self, alarm: HeldAlarm, case: Case, spot: Spot) -> None:
        alarms = self._alarms[case.number]
        alarm.incident, alarm.rank = case.number, alarms[-1].rank + 1 if alarms else 0
        case.interview, alarm.interview = case.interview.joined(alarm.interview), NO_INTERVIEW
        self._hold(alarm, spot)
        if self._keeper:
            self._keeper.keep_alarm(alarm)

    def _hold(self, alarm: HeldAlarm, spot: Spot) -> None:
        self._alarms[alarm.incident].append(alarm)
        self._by_key[alarm.key] = alarm
        self._index.add(alarm, spot)
        if alarm.version:
            self._references.add(alarm)

    def _let_go(self, case: Case) -> list[HeldAlarm]:
        alarms, self._alarms[case.number] = self._alarms[case.number], []
        for alarm in reversed(alarms):
            self._index.remove(alarm)
            del self._by_key[alarm.key]
            if alarm.version:
                self._references.remove(alarm)
        return alarms

    def _gather(self, case: Case, only: HeldAlarm | None = None) -> None:
        """Stands its alarms at its corrected place. That is now the own place of `only`."""
        place = case.place()
        for alarm in self._let_go(case):
            if alarm is only:
                alarm.own_place = place
            alarm.stand_at(place)
            self._place(alarm, case, Spot.of(alarm))

    def _share_place(self, case: Case) -> None:
        """Its callers' alarms that named no place, or were silent, are found at its own."""
        if case.is_silent or not (case.position or case.address):
            return
        place = Place(case.position, None if case.has_guessed_address else case.address)
        for alarm in sample(self._alarms[case.number]):
            lacks = alarm.is_silent or not (alarm.position or alarm.spot_address)
            if alarm.caller and lacks and alarm.own_place is None:
                self._stand(alarm, place)

    def _stand(self, alarm: HeldAlarm, place: Place | None) -> None:
        """With None it goes back to its own place."""
        self._index.remove(alarm)
        if place:
            alarm.stand_at(place)
        else:
            alarm.go_home()
        self._index.add(alarm, Spot.of(alarm))
        if self._keeper:
            self._keeper.keep_alarm(alarm)

    def _changed(self, case: Case) -> Incident:
        case.interview = case.interview.decided(self._questionnaire)
        case.areas = areas_at(self._centre, case.position)
        case.unplaced = not (case.position or case.withdrawn or address_will_do(self._centre, case))
        if self._keeper:
            self._keeper.keep_case(case)
        return case.incident()
