"""A centre's open incidents, and all that can happen to them. It needs no broker or database."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from tocsin_common.events.incidents import (
    AlarmMerged,
    AlarmSplit,
    IncidentChanged,
    IncidentClosed,
    IncidentEvent,
    IncidentOpened,
    IncidentsMerged,
)
from tocsin_common.geometry import distance_m
from tocsin_common.model import Alarm, Flag, Incident, ServiceName, Typing
from tocsin_dedup.cases import (
    CANCELLED,
    MAX_KEYWORDS,
    POSSIBLE_DUPLICATE,
    RESENT,
    SEVERAL_MATCHES,
    UNKNOWN_REFERENCE,
    Case,
)
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_dedup.index import Spot
from tocsin_dedup.joining import MAX_RIVALS as MAX_RIVALS
from tocsin_dedup.joining import Joining, may_absorb
from tocsin_dedup.joining import split_apart as split_apart
from tocsin_dedup.limits import figure
from tocsin_dedup.match import Match
from tocsin_dedup.matching import Inquiry
from tocsin_dedup.places import is_one_correction


class NotPossibleError(ValueError):
    """The board is unchanged. The text says why, to a dispatcher."""


class Lookalike(NamedTuple):
    incident: Incident
    why: str


class Board(Joining):
    """Each change returns the events that tell of it. A closed incident is forgotten."""

    def find(self, incident: str) -> Incident | None:
        """The open incident with this id."""
        case = self._cases.get(self.number_of(incident) or 0)
        return case.incident() if case else None

    def incident_of(self, alarm_key: str) -> Incident | None:
        """The open incident that holds this alarm."""
        alarm = self._by_key.get(alarm_key)
        return self._cases[alarm.incident].incident() if alarm else None

    def count_open(self) -> int:
        return len(self._cases)

    def idle_since(self, moment: datetime) -> list[str]:
        """The open incidents whose latest alarm was raised before then. It looks at each one."""
        return [case.id for case in self._cases.values() if case.last_alarm_at < moment]

    def lookalikes(self, incident: str, most: int = 5) -> list[Lookalike]:
        """The open incidents that match, or nearly match, one of its alarms, closest first."""
        case = self._open(incident)
        misses: list[Match] = []
        for alarm in self._alarms[case.number]:
            inquiry, seen = self._inquire(alarm), {case.number}
            while len(seen) <= most and (miss := inquiry.near_miss(seen)):
                seen.add(miss.case.number)
                misses.append(miss)
        closest: dict[int, Match] = {}
        for miss in sorted(misses, key=lambda each: (each.keyword is None, each.gap)):
            if not split_apart(case, miss.case):
                closest.setdefault(miss.case.number, miss)
        return [
            Lookalike(miss.case.incident(), f"alarm {miss.alarm.id} is {miss}")
            for miss in list(closest.values())[:most]
        ]

    def take(self, alarm: Alarm, typing: Typing, received_at: datetime) -> list[IncidentEvent]:
        """An IncidentOpened or AlarmMerged, then an event for each other incident it touched.

        Nothing if an open incident already holds an alarm with that key.
        """
        if alarm.key in self._by_key:
            return []
        held = HeldAlarm.of(alarm, typing, received_at)
        if alarm.answers:
            self._read_answers(alarm, held, received_at)
        held.caller = self._caller_of(alarm)
        if held.version or self._references.awaits(held):
            return self._take_alert(held)
        if alarm.same_as:
            return [self._take_as_chosen(held, alarm.same_as, alarm.extra.get("taken_by"))]
        return self._match(held)

    def file(self, alarm: Alarm, typing: Typing, received_at: datetime) -> IncidentOpened:
        """Gives a past alarm an incident of its own, closed from the start so that nobody acts."""
        held = HeldAlarm.of(alarm, typing, received_at)
        case = self._begin(held)
        self._place(held, case, Spot.of(held))
        why = f"report {alarm.id} is history: it joins no other incident, and nobody is told"
        return IncidentOpened(
            incident=self.close(case.id, why).incident, alarm=held.brief(), why=why
        )

    def flag_resent(self, alarm: Alarm) -> list[IncidentEvent]:
        """Asks a dispatcher to read another copy of an alarm, if an open incident holds it."""
        held = self._by_key.get(alarm.key)
        if held is None:
            return []
        words = ": ".join(filter(None, (alarm.type, alarm.text)))[:150]
        why = f"alarm {alarm.id[:60]} came again from {alarm.source} with other content: {words}"
        others = (flag for flag in held.flags if flag.code != RESENT)
        held.flags = (Flag(code=RESENT, detail=why), *others)
        if self._keeper:
            self._keeper.keep_alarm(held)
        case = self._cases[held.incident]
        case.flag(RESENT, why)
        return [IncidentChanged(incident=self._changed(case), why=why)]

    def close(self, incident: str, why: str) -> IncidentClosed:
        case = self._open(incident)
        for alarm in self._end(case):
            if alarm.caller and self._keeper:
                alarm.caller = None
                self._keeper.keep_alarm(alarm)
        case.status = "closed"
        return IncidentClosed(incident=self._changed(case), why=why)

    def merge(self, incident: str, into: str, why: str) -> IncidentsMerged:
        absorbed, case = self._open(incident), self._open(into)
        if absorbed is case:
            raise NotPossibleError(f"{incident} cannot be merged into itself")
        if absorbed.alarm_status != case.alarm_status:
            raise NotPossibleError(
                f"{incident} has the status {absorbed.alarm_status} and {into} has"
                f" {case.alarm_status}: a drill merges only with a drill of its own kind"
            )
        for alarm in self._end(absorbed):
            alarm.chosen = True
            self._place(alarm, case, Spot.of(alarm))
        news = case.absorb(absorbed) + self._revise(case)
        absorbed.status, absorbed.merged_into = "merged", case.id
        return IncidentsMerged(
            incident=self._changed(case),
            absorbed=self._changed(absorbed),
            why="; ".join([why, *news]),
        )

    def split(self, incident: str, alarm: str, why: str) -> AlarmSplit:
        """Gives an alarm, named by its key or its sender's id, an incident of its own."""
        origin = self._open(incident)
        alarms = self._alarms[origin.number]
        named = [each for each in alarms if each.key == alarm]
        named = named or [each for each in alarms if each.id == alarm]
        if not named:
            raise NotPossibleError(f"{incident} holds no alarm {alarm}")
        if len(named) > 1:
            keys = ", ".join(each.key for each in named[:10])
            raise NotPossibleError(f"several alarms have the id {alarm}: name one of {keys}")
        if len(alarms) == 1:
            raise NotPossibleError(f"{alarm} is the only alarm of {incident}: nothing to split")
        (held,) = named
        self._index.remove(held)
        was_first = held is alarms[0]
        alarms.remove(held)
        held.go_home()
        held.came_with = ()
        for each in () if origin.correction else alarms:
            if each.caller and each.own_place:
                self._stand(each, None)
        if not was_first and is_one_correction(held.correction, origin.correction):
            # It brought that place in a merge, and takes it away again.
            origin.correction = None
        origin.recount(alarms)
        self._share_place(origin)
        if held.version:
            self._references.remove(held)
            held.version = replace(held.version, references=(), series=None)
        case = self._begin(held)
        case.split_from = origin.id
        origin.interview, case.interview = origin.interview.parted(held.key)
        self._place(held, case, Spot.of(held))
        if held.kind == "cancel":
            origin.unflag(CANCELLED)
        self._revise(origin)
        self._revise(case)
        return AlarmSplit(
            incident=self._changed(case), origin=self._changed(origin), alarm=held.brief(), why=why
        )

    def change(
        self,
        incident: str,
        why: str,
        *,
        urgency: int | None = None,
        services: Sequence[ServiceName] | None = None,
        keywords: Sequence[str] | None = None,
    ) -> IncidentChanged:
        """Sets the fields that are given. Later alarms are matched against the new keywords."""
        case = self._open(incident)
        wanted: dict[str, int | tuple[str, ...]] = {} if urgency is None else {"urgency": urgency}
        if services:
            wanted["services"] = tuple(dict.fromkeys(services))
        if keywords is not None:
            if len(keywords) > MAX_KEYWORDS:
                raise NotPossibleError(f"an incident has at most {MAX_KEYWORDS} keywords")
            wanted["keywords"] = tuple(dict.fromkeys(filter(None, map(str.strip, keywords))))
        if not wanted:
            raise NotPossibleError("give an urgency, services, keywords or a place to change")
        notes, keywords_before, shown = [why], case.keywords, case.incident()
        case.interview = case.interview.overruled(urgency, services, keywords)
        for name, value in wanted.items():
            notes.append(f"{name} from {_shown(getattr(shown, name))} to {_shown(value)}")
            setattr(case, name, value)
        case.set_by_hand = tuple(dict.fromkeys((*case.set_by_hand, *wanted)))
        self._note_corrected(case, wanted)
        if wanted.get("keywords") or services:
            case.unflag("untyped")
        if case.keywords != keywords_before:
            self._retype(case, [each for each in case.keywords if each not in keywords_before])
        return IncidentChanged(incident=self._changed(case), why="; ".join(notes))

    def tell_apart(self, incident: str, of: str | None, why: str) -> IncidentChanged:
        """Takes away the mark of a possible duplicate."""
        case = self._open(incident)
        other = case.possible_duplicate_of
        if other is None:
            raise NotPossibleError(f"{incident} is no longer marked as a possible duplicate")
        if of not in (None, other):
            raise NotPossibleError(f"{incident} is now marked as a possible duplicate of {other}")
        case.possible_duplicate_of = None
        case.unflag(POSSIBLE_DUPLICATE)
        why = f"not a duplicate of {other}, as decided {why}"
        return IncidentChanged(incident=self._changed(case), why=why)

    def _match(self, held: HeldAlarm) -> list[IncidentEvent]:
        inquiry = self._inquire(held)
        if held.kind == "alert" and (matches := inquiry.matches(1 + MAX_RIVALS)):
            return self._join(held, inquiry, matches[0], matches[1:])
        case = self._begin(held)
        if miss := inquiry.near_miss(set()):
            why = f"possible duplicate of {miss.case.id}: {inquiry.why_missed(miss)}"
            case.possible_duplicate_of = miss.case.id
            case.flag(POSSIBLE_DUPLICATE, why)
        else:
            why = inquiry.why_alone()
        self._place(held, case, inquiry.spot)
        if held.kind != "alert":
            why = f"{held.kind} {held.id[:100]} refers to no alert of an open incident"
            case.flag(UNKNOWN_REFERENCE, why)
        self._revise(case, held)
        return [IncidentOpened(incident=self._changed(case), alarm=self._brief(held), why=why)]

    def _take_alert(self, held: HeldAlarm) -> list[IncidentEvent]:
        """References decide before place and time do."""
        earlier = self._references.earlier(held)
        later = self._references.later([held])[1:]
        cited = {self._cases[each.incident]: each for each in reversed(earlier)}
        # An incident of nothing but follow-ups has been waiting for its original.
        kin = {self._cases[each.incident]: each for each in reversed(later)} | cited
        waiting = [case for case in kin if self._lacks_original(case)]
        homes = sorted(cited.keys() - waiting, key=_number) + sorted(waiting, key=_number)
        if not homes:
            return self._match(held)
        case, other = homes[0], kin[homes[0]]
        strays = [each for each in homes[1:] if each in waiting and not split_apart(each, case)]
        case.count(held)
        self._place(held, case, Spot.of(held))
        # While strays stand apart their keywords stay theirs, or the same people were paged twice.
        news = [] if strays else self._revise(case, held)
        here, there = held.position, other.position
        events: list[IncidentEvent] = [
            AlarmMerged(
                incident=self._changed(case),
                alarm=self._brief(held),
                distance_m=round(distance_m(here, there), 1) if here and there else 0,
                seconds=abs((held.at - other.at).total_seconds()),
                shared_keywords=tuple(each for each in held.keywords if each in other.keywords),
                news=tuple(news),
                why=f"a reference links {held.kind} {held.id} to {other.kind} {other.id}",
            )
        ]
        for stray in strays:
            why = f"{held.kind} {held.id} shows that {stray.id} and {case.id} follow one alert"
            events.append(self.merge(stray.id, case.id, why))
        for each in homes[1:]:
            if each not in strays and (news := self._revise(each, held)):
                why = "; ".join([f"{held.kind} {held.id}, in {case.id}, refers to it too", *news])
                incident = self._changed(each)
                events.append(IncidentChanged(incident=incident, alarm=self._brief(held), why=why))
        return events

    def _lacks_original(self, case: Case) -> bool:
        return all(each.kind != "alert" for each in self._alarms[case.number])

    def _join(
        self, alarm: HeldAlarm, inquiry: Inquiry, match: Match, others: Sequence[Match]
    ) -> list[IncidentEvent]:
        case = match.case
        limits = f"limit {figure(match.limits.seconds)} s" if match.by_caller else None
        why = f"{match} ({limits or f'limits {match.limits}'})"
        hang_ups = [each.case for each in others if each.by_caller and may_absorb(case, each.case)]
        rivals = [each for each in others if each.case not in hang_ups]
        on_kind = [inquiry.won_on_kind(match, rival) for rival in rivals]
        if rivals:
            names = ", ".join(rival.case.id for rival in rivals)
            why += f"; it also matched {names}, less closely{' in kind' if all(on_kind) else ''}"
            case.flag(SEVERAL_MATCHES, f"alarm {alarm.id} also matched {names}")
        events: list[IncidentEvent] = [self._merged(match, why)]
        for each in hang_ups:
            because = f"its silent caller rang back about {case.id}, in alarm {alarm.id}"
            events.append(self.merge(each.id, case.id, because))
        for rival, kind in zip(rivals, on_kind, strict=True):
            if case.id not in rival.case.rivals:
                events.append(self._flag_rival(rival, case, "closer in kind" if kind else "closer"))
        return events

    def _retype(self, case: Case, added: Sequence[str]) -> None:
        alarms = self._let_go(case)
        for alarm in alarms:
            kept = [each for each in alarm.keywords if each in case.keywords]
            alarm.keywords = tuple(dict.fromkeys((*kept, *added)))
            self._place(alarm, case, Spot.of(alarm))

    def _open(self, incident: str) -> Case:
        case = self._cases.get(self.number_of(incident) or 0)
        if case is None:
            raise NotPossibleError(f"there is no open incident {incident}")
        return case


def _number(case: Case) -> int:
    return case.number


def _shown(value: int | tuple[str, ...]) -> str:
    return str(value) if isinstance(value, int) else ", ".join(value) or "none"
