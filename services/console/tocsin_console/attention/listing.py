"""The attention list: every rule's needs, with like ones as one row, and what Seen has done."""

from datetime import datetime, timedelta

from pydantic import BaseModel, Field

from tocsin_common.centre import Centre
from tocsin_console.attention.need import URGENT, Need
from tocsin_console.attention.rules import RULES
from tocsin_console.attention.state import State
from tocsin_console.attention.titles import title_of

#: A row gives the reasons of this many of its needs, the latest.
_REASONS = 3
_NAMED = 10


class Row(BaseModel):
    """All the needs of one kind on one incident."""

    id: str = Field(description="What `POST /v1/board/seen` names it by.")
    incident: str | None = Field(description="None for one that belongs to no incident.")
    kind: str = Field(description="Such as `needs-units`, `unassigned` or `nobody-reached`.")
    title: str
    why: str
    since: datetime = Field(description="When the oldest of them began.")
    at: datetime = Field(description="When the latest began.")
    count: int = 1
    about: tuple[str, ...] = Field((), description="Such as the roles that were not reached.")
    urgent: bool = False
    drill: bool = False
    news: bool = Field(False, description="It ends when it is acknowledged. No other need does.")
    seen_by: str | None = None
    seen_at: datetime | None = None
    sounded_at: datetime | None = Field(
        None, description="When it was last due to sound. None while it is silent."
    )
    for_supervisor: bool = Field(False, description="It is urgent, and has lasted too long.")
    why_for_one_centre: str = Field("", exclude=True)
    events: tuple[str, ...] = Field((), exclude=True, description="Of news; the oldest first.")


def attention_list(state: State, centre: Centre, now: datetime) -> list[Row]:
    """Real before drills, then the urgent, then by the incident's urgency, then the oldest."""
    alike: dict[tuple[str | None, str, bool], list[Need]] = {}
    for rule in RULES:
        for need in rule(state, centre, now):
            alike.setdefault((need.incident, need.kind, need.news is None), []).append(need)

    def rank(row: Row) -> tuple[object, ...]:
        case = state.cases.get(row.incident or "")
        return row.drill, not row.urgent, -(case.incident.urgency if case else URGENT), row.since

    return sorted((_row(needs, state, centre, now) for needs in alike.values()), key=rank)


def _row(needs: list[Need], state: State, centre: Centre, now: datetime) -> Row:
    needs.sort(key=lambda need: need.began)
    first, last = min(needs, key=lambda need: need.since), needs[-1]
    case = state.cases.get(last.incident or "")
    drill = case is not None and case.incident.alarm_status != "actual"
    grave = case is not None and case.incident.urgency >= URGENT
    urgent = not drill and any(grave if each.urgent is None else each.urgent for each in needs)
    seen = (case.seen if case else state.seen).get(last.kind)
    if seen and (last.news or seen.at < last.began):
        seen = None
    quiet = centre.attention.seen_for
    start = seen.at if seen else last.began
    rounds = max(0, (now - start) // quiet) if urgent else 0
    return Row(
        id=last.news or last.kind,
        incident=last.incident,
        kind=last.kind,
        title=title_of(last.kind),
        why=_joined([each.why for each in needs]),
        why_for_one_centre=_joined([each.why_for_one_centre or each.why for each in needs]),
        since=first.since,
        at=last.began,
        count=sum(each.count for each in needs),
        about=tuple(each.about for each in needs if each.about)[:_NAMED],
        urgent=urgent,
        drill=drill,
        news=last.news is not None,
        seen_by=seen.by if seen else None,
        seen_at=seen.at if seen else None,
        sounded_at=None if drill or (seen and not rounds) else start + rounds * quiet,
        for_supervisor=urgent and now - first.since >= quiet + _patience(first, state, centre),
        events=tuple(each.news for each in needs if each.news),
    )


def _joined(reasons: list[str]) -> str:
    return " · ".join(list(dict.fromkeys(reversed(reasons)))[:_REASONS])


def _patience(need: Need, state: State, centre: Centre) -> timedelta:
    """How long the need lasted before it was listed."""
    if need.kind != "needs-units" or need.incident is None:
        return timedelta()
    return (
        centre.attention.no_unit_after[state.cases[need.incident].incident.urgency] or timedelta()
    )
