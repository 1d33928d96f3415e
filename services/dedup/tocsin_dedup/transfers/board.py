"""What a transfer does to the incidents on a board."""

from dataclasses import replace
from datetime import datetime

from tocsin_common.events.incidents import IncidentClosed
from tocsin_common.events.transfers import TRANSFER_FLAGS, Offer, OfferedAlarm
from tocsin_common.model import Alarm, AlarmBrief, Flag, Incident, Typing
from tocsin_dedup.answering import AnsweringBoard
from tocsin_dedup.cases import OWN_FLAGS, POSSIBLE_DUPLICATE, Case
from tocsin_dedup.held_alarms import HeldAlarm
from tocsin_dedup.index import Spot
from tocsin_dedup.interview import Interview
from tocsin_dedup.relocating import RelocatingBoard
from tocsin_dedup.unmerging import UnmergingBoard

#: An offer carries this many of an incident's first alarms, and this many of its latest.
_FIRST, _LATEST = 10, 40


class TransferBoard(AnsweringBoard, RelocatingBoard, UnmergingBoard):
    def mark(self, incident: str, *flags: tuple[str, str]) -> Incident:
        """Replaces the flags that say where its transfer stands, each a code and a detail."""
        case = self._open(incident)
        others = (flag for flag in case.flags if flag.code not in TRANSFER_FLAGS)
        case.flags = (*(Flag(code=code, detail=detail) for code, detail in flags), *others)
        return self._changed(case)

    def pack(self, incident: str) -> tuple[OfferedAlarm, ...]:
        alarms = self._alarms[self._open(incident).number]
        return tuple(map(_packed, alarms[:_FIRST] + alarms[_FIRST:][-_LATEST:]))

    def hand_over(self, incident: str, to: str | None, why: str) -> IncidentClosed:
        self.mark(incident)
        self._open(incident).transferred_to = to
        return self.close(incident, why)

    def unpack(
        self, offer: Offer, incident: str | None, accepted: bool, now: datetime
    ) -> tuple[Incident, list[tuple[OfferedAlarm, AlarmBrief]]]:
        """Opens an incident, or brings one up to date. Returns it with the alarms that are new."""
        case = self._open(incident) if incident else None
        new = []
        for each in offer.alarms:
            names = {"source": "centre", "id": f"{offer.transfer}/{each.alarm.key}"}
            alarm = each.alarm.model_copy(update=names)
            if alarm.key in self._by_key:
                continue
            held = HeldAlarm.of(alarm, each.typing, now)
            held.on_offer = not accepted
            if case is None:
                case = self._begin(held)
                case.transferred_from = offer.incident.id
            else:
                case.count(held)
            self._place(held, case, Spot.of(held))
            new.append((OfferedAlarm(alarm=alarm, typing=each.typing), held.brief()))
        case = case or self._open(incident or "")
        known = case.correction
        _take_up(case, offer.incident, accepted)
        if case.correction != known:
            self._gather(case)
        return self._changed(case), new

    def admit(self, incident: str) -> Incident:
        """From now on alarms can join it. One that is already here is only pointed out."""
        case = self._open(incident)
        for alarm in self._let_go(case):
            alarm.on_offer = False
            self._place(alarm, case, Spot.of(alarm))
        for other, why in self.lookalikes(incident, 1):
            case.possible_duplicate_of = other.id
            case.flag(POSSIBLE_DUPLICATE, f"possible duplicate of {other.id}: {why}")
        return self.mark(incident)


def _take_up(case: Case, theirs: Incident, accepted: bool) -> None:
    """Until it is accepted it mirrors the sender's. After that, news only adds to it."""
    news = replace(
        case,
        services=theirs.services,
        keywords=theirs.keywords,
        urgency=theirs.urgency,
        position=theirs.position,
        address=theirs.address,
        postal_code=theirs.postal_code,
        raised_at=theirs.raised_at,
        expires=theirs.expires,
        withdrawn=theirs.withdrawn,
        flags=tuple(flag for flag in theirs.flags if flag.code not in OWN_FLAGS),
        candidates=theirs.candidates,
        correction=theirs.place_correction,
        interview=Interview(theirs.answers),
        alarm_count=0,
        possible_duplicate_of=None,
    )
    if not accepted:
        case.summary, case.interview = theirs.summary, news.interview
        for name in ("services", "keywords", "urgency"):
            setattr(case, name, getattr(news, name))
        case.expires, case.withdrawn = news.expires, news.withdrawn
    ours, later = case.correction, news.correction
    if not accepted or (later and (ours is None or later.at > ours.at)):
        case.move_to(news.place())
    case.absorb(news)


def _packed(held: HeldAlarm) -> OfferedAlarm:
    lat, lon = held.position or (None, None)
    alarm = Alarm(
        id=held.id,
        source=held.source,
        at=held.at,
        status=held.status,
        text=held.words or held.summary or None,
        lat=lat,
        lon=lon,
        address=held.address,
        postal_code=held.postal_code,
    )
    typing = Typing(
        services=held.services,
        keywords=held.keywords,
        urgency=held.urgency,
        limits=held.limits or {},
        why="as typed by the centre that transferred it",
    )
    return OfferedAlarm(alarm=alarm, typing=typing)
