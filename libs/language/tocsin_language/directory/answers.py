"""The answer to a query, as the command and the API give it."""

from datetime import datetime

from tocsin_common.centre.directory import Sensitivity
from tocsin_common.centre.rotations import instant
from tocsin_language.directory.ranking import Directory


def read_time(text: str | None, directory: Directory, now: datetime) -> datetime:
    """An ISO time, or a time of day today. With no offset it is the centre's. Raises ValueError."""
    if not text:
        return now
    zone, text = directory.centre.time_zone, text.strip()
    if ":" in text[:3]:
        text = f"{now.astimezone(zone).date()}T{'0' * (text[1:2] == ':')}{text}"
    try:
        time = datetime.fromisoformat(text)
    except ValueError:
        time = None
    if time is None or not 1900 <= time.year < 3000:
        raise ValueError("write the time as 2026-03-10T03:00, with or without an offset, or 03:00")
    return instant(time, zone)


def answer(
    directory: Directory,
    text: str,
    now: datetime,
    explain: bool,
    sensitivity: Sensitivity = "unclassified",
) -> list[dict[str, object]]:
    """The entries that are kept, the best first, and with `explain` all the others after them."""
    need, place = directory.understand(text)
    need = need.model_copy(update={"sensitivity": sensitivity})
    ranking = directory.rank(need, place, now)
    rows: dict[str, dict[str, object]] = {}
    for entry, relevance, area_unknown in ranking.kept:
        person = entry.on_call(now, directory.zone_of(entry))
        delay = entry.response_delay.total_seconds()
        area = "may not cover the place, which is unknown" if area_unknown else "covers the place"
        rows[entry.id] = {
            "id": entry.id,
            "role": entry.role,
            "left_out": False,
            "chain": entry.chain,
            "on_call": person and person.name,
            "relevance": relevance,
            "response_delay_s": delay,
            "area_unknown": area_unknown,
            "reason": f"it fits {need.name} with relevance {relevance:g}, is on duty, "
            f"answers in {delay:g} s and {area}",
        }
    for id in (*ranking.left_out, *directory.entries) if explain else ():
        reason = ranking.left_out.get(id, f"its role, tasks and names do not fit {need.name}")
        role = directory.entries[id].role
        rows.setdefault(
            id, {"id": id, "role": role, "left_out": True, "chain": (), "reason": reason}
        )
    return list(rows.values())
