"""A centre's open incidents with what needs attention on each, and its roster."""

from collections.abc import Mapping, Sequence

from tocsin_common.centre import Centre
from tocsin_common.database import Readable
from tocsin_console.attention.listing import Row
from tocsin_console.attention.lookout import Look
from tocsin_console.attention.state import Case
from tocsin_console.model.incident_places import sought_spelling
from tocsin_console.model.incidents import View, duty_of, loads_of

#: Beyond this many, half are the first that need attention, the rest one's own and the most urgent.
MOST = 1000


def board_of(
    look: Look, seat: str, *, troubled: bool = False, words: Sequence[str] = ()
) -> tuple[list[View], View]:
    """Real before drills, then the most urgent, then the oldest; and how many there are in all."""
    needs: dict[str, list[Row]] = {}
    for row in look.rows:
        if row.incident in look.state.cases:
            needs.setdefault(row.incident, []).append(row)
    # A corner is written many ways.
    sought = [(word.lower(), sought_spelling(word)) for word in words if word not in ("&", "/")]
    found = [
        case
        for case in look.state.cases.values()
        if (case.id in needs or (case.is_open and not troubled)) and _fits(case, sought)
    ]
    kept = found if len(found) <= MOST else _foremost(found, needs, seat)
    kept.sort(key=lambda case: (_is_drill(case), -case.incident.urgency, case.incident.number))
    counts = {
        "open": sum(1 for _ in look.state.open),
        "troubled": sum(not rows[0].drill for rows in needs.values()),
        "found": len(found),
    }
    return [_view(case, needs.get(case.id, [])) for case in kept], counts


async def roster_of(db: Readable, centre: Centre) -> list[View]:
    on_duty, loads = await duty_of(db, centre.id), await loads_of(db, centre.id)
    return [
        {
            "id": each.id,
            "name": each.name,
            "services": each.services,
            "on_duty": on_duty.get(each.id, each.on_duty),
            "incidents": len(loads.get(each.id, ())),
            "load": sum(loads.get(each.id, ())),
        }
        for each in centre.dispatchers
    ]


def _is_drill(case: Case) -> bool:
    return case.incident.alarm_status != "actual"


def _fits(case: Case, sought: Sequence[tuple[str, str]]) -> bool:
    if not sought:
        return True
    one = case.incident
    parts = (str(one.number), one.summary, one.address, *one.keywords, *one.services)
    text = " ".join(filter(None, (*parts, *case.posts.values()))).lower()
    return all(word in text or (spelt and spelt in f" {case.spelling} ") for word, spelt in sought)


def _foremost(cases: Sequence[Case], needs: Mapping[str, object], seat: str) -> list[Case]:
    among = {case.id for case in cases}
    first = set([id for id in needs if id in among][: MOST // 2])

    def rank(case: Case) -> tuple[int, ...]:
        others = seat not in case.posts.values()
        weight = (-case.incident.urgency, case.id not in needs, -case.incident.number)
        return case.id not in first, _is_drill(case), others, *weight

    return sorted(cases, key=rank)[:MOST]


def _view(case: Case, needs: list[Row]) -> View:
    held = {name: case.posts[name] for name in case.incident.services if case.posts.get(name)}
    return case.incident.model_dump(mode="json") | {"dispatchers": held, "troubles": needs}
