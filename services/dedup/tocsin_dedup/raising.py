"""Takes the second reader's opinion to the incident that now holds its alarm."""

from dataclasses import replace

from tocsin_common.events.incidents import IncidentChanged, IncidentEvent
from tocsin_common.model import Flag, Typing
from tocsin_dedup.board import Board
from tocsin_dedup.cases import POSSIBLE_DUPLICATE
from tocsin_dedup.held_alarms import HeldOpinion
from tocsin_dedup.matching import sample, why_apart
from tocsin_dedup.opinions import heed_opinions

SECOND_READER = "second-reader"
LIFE_AT_RISK = 4
_UNTYPED = "untyped"


class RaisingBoard(Board):
    def reconsider(self, alarm_key: str, typing: Typing) -> list[IncidentEvent]:
        """Splits an alarm out if, as it is now typed, it is a threat that would not have joined."""
        held = self._by_key.get(alarm_key)
        if held is None or held.chosen or held.version or held.opinion or held.corrected:
            return []
        origin = self._cases[held.incident]
        others = [each for each in sample(self._alarms[origin.number]) if each is not held]
        is_known = set(typing.keywords) <= set(origin.keywords)
        if not others or is_known or typing.urgency < LIFE_AT_RISK:
            return []
        now = replace(
            held, keywords=typing.keywords, services=typing.services, urgency=typing.urgency
        )
        if not (parted := why_apart(now, origin, others)):
            return []
        why = f"on a second reading of alarm {held.id}, {parted}"
        split = self.split(origin.id, held.key, why)
        case = self._cases[held.incident]
        case.possible_duplicate_of = origin.id
        case.flag(POSSIBLE_DUPLICATE, f"possible duplicate of {origin.id}: {why}")
        return [split.model_copy(update={"incident": self._changed(case)})]

    def take_opinion(
        self, alarm_key: str, typing: Typing, raised: Typing, why: str
    ) -> IncidentChanged | None:
        """None if no open incident holds the alarm, or if it has had its opinion."""
        held = self._by_key.get(alarm_key)
        if held is None or held.opinion:
            return None
        case, alarms = self._cases[held.incident], self._alarms[held.incident]
        before = case.incident()
        held.opinion = HeldOpinion(
            raised.urgency,
            tuple(each for each in raised.services if each not in typing.services),
            tuple(each for each in raised.keywords if each not in typing.keywords),
        )
        if held.opinion.services or held.opinion.keywords:
            held.flags = tuple(flag for flag in held.flags if flag.code != _UNTYPED)
            if all(flag.code != _UNTYPED for each in alarms for flag in each.flags):
                case.unflag(_UNTYPED)
        # Of an alert, only the latest version counts.
        news = self._revise(case, held) if held.version else heed_opinions(case, alarms)
        flag = Flag(code=SECOND_READER, detail=why.removeprefix("the ")[:300])
        held.flags += (flag,)
        if news:
            case.flag(flag.code, flag.detail)
        if raised.urgency > case.urgency and "urgency" in held.corrected:
            news.append(
                f"it would be urgency {raised.urgency}, but a dispatcher set {case.urgency}"
            )
        if self._keeper:
            self._keeper.keep_alarm(held)
        incident = self._changed(case)
        # The sender's choice of dispatcher holds for a service that replaces `other`.
        chosen = None if set(before.services) <= set(incident.services) else held.dispatcher
        return IncidentChanged(
            incident=incident,
            alarm=self._brief(held).model_copy(update={"dispatcher": chosen, "chain": None}),
            by_second_reader=True,
            loud=before.urgency < LIFE_AT_RISK <= incident.urgency,
            why="; ".join([*(news or ["the incident is already typed as high"]), why]),
        )
