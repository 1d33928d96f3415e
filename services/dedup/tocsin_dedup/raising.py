"""Takes the second reader's opinion to the incident that now holds its alarm."""

from tocsin_common.events.incidents import IncidentChanged
from tocsin_common.model import Flag, Typing
from tocsin_dedup.board import Board
from tocsin_dedup.cases import HeldOpinion
from tocsin_dedup.opinions import heed_opinions

SECOND_READER = "second-reader"
LIFE_AT_RISK = 4
_UNTYPED = "untyped"


class RaisingBoard(Board):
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
        flag = Flag(code=SECOND_READER, detail=why[:300])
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
