"""The radio as it stands: who holds each channel, what is on it, and what waits."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from pydantic_core import from_json

from tocsin_common.centre import Centre
from tocsin_common.database import Db, Readable
from tocsin_common.events import Event
from tocsin_common.events.radio import (
    ChannelLent,
    ChannelReleased,
    ChannelTaken,
    MessageLapsed,
    MessageLinked,
    MessageMarked,
    MessageQueued,
    MessageSent,
    MessageUnanswered,
    OnAir,
    RadioEvent,
)
from tocsin_console.model.batch import Rows

#: How many waiting and how many unanswered messages are listed for a channel.
LISTED = 50

_KEY = {"centre": "text", "kind": "text", "incident": "text", "key": "text"}
_REST = {"channel": "bigint", "criticality": "int", "at": "timestamptz", "doc": "json"}
_ENTRIES = """
    SELECT entry.*, messages.doc AS message, messages.typing FROM (
        SELECT *, count(*) OVER line AS depth, min(at) OVER line AS oldest,
               row_number() OVER (line ORDER BY criticality DESC,
                   CASE kind WHEN 'holder' THEN -seq ELSE seq END) AS place
        FROM radio WHERE centre = $1 WINDOW line AS (PARTITION BY channel, kind)
    ) AS entry
    LEFT JOIN messages ON kind IN ('waiting', 'unanswered')
        AND messages.id = key
        AND messages.incident = coalesce(entry.doc ->> 'logged_in', entry.incident)
    WHERE place <= $2 ORDER BY place
"""


class RadioRows:
    """Keeps the table `radio` from the router's events."""

    def __init__(self) -> None:
        self._rows = Rows("radio", _KEY | _REST, list(_KEY))
        line = dict.fromkeys(("id", "incident", "answer"), "text")
        self._answers = Rows("messages", line, ["id", "incident"])
        #: The latest word of this batch on each row. None removes it.
        self._changes: dict[tuple[str, ...], tuple[object, ...] | None] = {}

    def follow(self, event: Event) -> None:
        if not isinstance(data := event.data, RadioEvent):
            return

        def note(kind: str, key: object, keep: bool, incident: str = data.incident) -> None:
            criticality = getattr(data, "criticality", 0)
            row = (data.channel, criticality, event.time, data.model_dump_json()) if keep else None
            self._changes[event.centre, kind, incident, str(key)] = row

        match data:
            case MessageQueued(historic=False) | MessageSent():
                note("waiting", data.message, isinstance(data, MessageQueued))
            case MessageLapsed():
                note("unanswered", data.message, False)
            case MessageUnanswered() | MessageMarked() | MessageLinked(settles=True):
                line, answer = _answer_told(data)
                note("unanswered", line, answer == "unanswered")
                self._answers.add(line, data.logged_in or data.incident, answer)
            case ChannelTaken() | ChannelLent() | ChannelReleased():
                note("holder", data.channel, not isinstance(data, ChannelReleased))
        if isinstance(data, OnAir):
            note("air", data.channel, True, incident="")

    async def save(self, db: Db) -> None:
        changes, self._changes = self._changes, {}
        if gone := [key for key, row in changes.items() if row is None]:
            await db.execute(
                "DELETE FROM radio WHERE (centre, kind, incident, key) IN"
                " (SELECT * FROM unnest($1::text[], $2::text[], $3::text[], $4::text[]))",
                *zip(*gone, strict=True),
            )
        for key, row in changes.items():
            if row is not None:
                self._rows.add(*key, *row)
        await self._rows.save(db)
        await self._answers.save(db)


def _answer_told(data: MessageUnanswered | MessageMarked | MessageLinked) -> tuple[str, str | None]:
    """A line's id, and whether it is now `answered`, `unanswered` or neither."""
    if isinstance(data, MessageLinked):
        return data.answers, "answered"
    if isinstance(data, MessageUnanswered):
        return data.message, "unanswered"
    return data.message, "answered" if data.state == "answered" else None


async def radio_channels(db: Readable, centre: Centre, now: datetime) -> list[dict[str, Any]]:
    """One view for each channel. What waits is listed by criticality, then by arrival."""
    plan = centre.radio.channels
    entries = await db.fetch(_ENTRIES, centre.id, LISTED)
    in_use = {each["channel"] for each in entries if each["kind"] != "air"}
    views: dict[int, dict[str, Any]] = {}
    for channel in sorted(plan.numbers | in_use):
        uses = [use for use in ("initial", "dispatch", "police") if getattr(plan, use) == channel]
        views[channel] = {
            "centre": centre.id,
            "channel": channel,
            "uses": ["operations"] if channel in plan.operations else uses,
            "incidents": [],
            "on_air": None,
            "depth": 0,
            "longest_wait_s": 0.0,
            "waiting": [],
            "unanswered": [],
        }
    for entry in entries:
        if (view := views.get(entry["channel"])) is None:
            continue
        if entry["kind"] == "holder":
            view["incidents"].append(entry["incident"])
        elif entry["kind"] == "air":
            order = OnAir.model_validate_json(entry["doc"])
            if now < order.start + timedelta(seconds=order.airtime_s):
                view["on_air"] = from_json(entry["doc"])
        else:
            view[entry["kind"]].append(_message(dict(entry), now))
            if entry["kind"] == "waiting":
                view |= {"depth": entry["depth"], "longest_wait_s": _since(entry["oldest"], now)}
    return list(views.values())


def _message(entry: Mapping[str, Any], now: datetime) -> dict[str, Any]:
    """Its text is None until the log's own event has come. `access` says who may read it."""
    told, message, typing = (
        from_json(entry[each] or "{}") for each in ("doc", "message", "typing")
    )
    said = told.get("said_at")
    return {
        **told,
        "text": message.get("text"),
        "sender": message.get("sender"),
        "access": (typing.get("structure") or {}).get("access"),
        "wait_s": _since(datetime.fromisoformat(said) if said else entry["at"], now),
    }


def _since(then: datetime, now: datetime) -> float:
    return round(max(0.0, (now - then).total_seconds()), 1)
