"""Puts an alarm into the incident that the rules, or its call-taker, chose."""

from tocsin_common.events.incidents import (
    AlarmMerged,
    IncidentChanged,
    IncidentEvent,
    IncidentOpened,
)
from tocsin_common.events.transfers import TRANSFER_FLAGS
from tocsin_common.model import NEW_INCIDENT
from tocsin_dedup.cases import CHOICE_FAILED, POSSIBLE_DUPLICATE, SEVERAL_MATCHES, Case
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_dedup.holdings import Holdings
from tocsin_dedup.index import Spot
from tocsin_dedup.match import Match
from tocsin_language.particulars import THREAT_TO_LIFE

#: The most incidents that are flagged because one alarm matched them too.
MAX_RIVALS = 8


class Joining(Holdings):
    def _take_as_chosen(self, held: HeldAlarm, choice: str, taken_by: object) -> IncidentEvent:
        """A choice that cannot be followed opens an incident, which says so."""
        who = taken_by[:100] if isinstance(taken_by, str) else "the sender"
        case, held.chosen = self._cases.get(self.number_of(choice) or 0), True
        first = self._alarms[case.number][0] if case else None
        if case and first and case.alarm_status == held.status and not first.on_offer:
            match = Match(0, case, held, first, None, self._index.book.centre)
            return self._merged(match, f"{who} chose {case.id} for it")
        own = self._begin(held)
        why = f"{who} chose a new incident"
        if choice.lower() != NEW_INCIDENT:
            fault = "is not open"
            if case:
                is_drill = case.alarm_status != held.status
                fault = f"has the status {case.alarm_status}" if is_drill else "is not yet accepted"
            why = f"{who} chose {choice[:100]}, which {fault}, so the call has its own incident"
            own.flag(CHOICE_FAILED, why)
        self._place(held, own, Spot.of(held))
        return IncidentOpened(incident=self._changed(own), alarm=self._brief(held), why=why)

    def _merged(self, match: Match, why: str) -> AlarmMerged:
        alarm, case, metres = match.alarm, match.case, match.metres
        before = case.interview.urgency(case.urgency)
        news = case.add(alarm)
        if (match.by_caller or alarm.chosen) and not alarm.is_silent:
            news.append(f"the caller says: {alarm.summary}")
        self._place(alarm, case, Spot.of(alarm))
        if alarm.caller:
            self._share_place(case)
        news += self._revise(case, alarm)
        urgency = case.interview.urgency(case.urgency)
        if loud := urgency > before and urgency >= THREAT_TO_LIFE:
            why += f"; it raises the urgency to {urgency}: {alarm.summary}"
            case.put_first(alarm.summary)  # Also if its caller's answers raised it, not its words.
        incident = self._changed(case)
        return AlarmMerged(
            incident=incident,
            alarm=self._brief(alarm),
            distance_m=round(metres, 1),
            seconds=match.seconds,
            shared_keywords=match.shared_keywords,
            news=tuple(news),
            loud=loud,
            why=why,
        )

    def _flag_rival(self, rival: Match, winner: Case, closer: str) -> IncidentChanged:
        case = rival.case
        why = f"alarm {rival.alarm.id} went to {winner.id}, which is {closer}, but is also {rival}"
        case.rivals = (*case.rivals, winner.id)[-MAX_RIVALS:]
        case.flag(SEVERAL_MATCHES, why)
        if not split_apart(case, winner):
            case.possible_duplicate_of = winner.id
            case.flag(POSSIBLE_DUPLICATE, f"possible duplicate of {winner.id}: {why}")
        return IncidentChanged(incident=self._changed(case), why=why)


def may_absorb(case: Case, other: Case) -> bool:
    """Only hang-ups, and none that a dispatcher has parted from it or is handing over."""
    in_transfer = any(flag.code in TRANSFER_FLAGS for each in (case, other) for flag in each.flags)
    return other.is_silent and not (case.is_silent or in_transfer or split_apart(case, other))


def split_apart(one: Case, other: Case) -> bool:
    return one.split_from == other.id or other.split_from == one.id
