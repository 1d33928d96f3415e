"""One centre's incidents and alarms in PostgreSQL. A merged alarm costs two rows, never more."""

from collections.abc import Sequence

from pydantic import TypeAdapter

from tocsin_common.database import Db
from tocsin_common.events import derive_id
from tocsin_common.events.arrivals import MessageTyped
from tocsin_common.model import Alarm, alarm_key
from tocsin_dedup.cases import Case
from tocsin_dedup.held_alarms import HeldAlarm

_CASE = TypeAdapter(Case)
_ALARM = TypeAdapter(HeldAlarm)


class Store:
    """Changes are noted, then written together. Each read sees all that has been noted."""

    def __init__(self, centre: str) -> None:
        self._centre = centre
        self._cases: dict[Case, None] = {}
        self._alarms: dict[HeldAlarm, None] = {}

    def keep_case(self, case: Case) -> None:
        self._cases[case] = None

    def keep_alarm(self, alarm: HeldAlarm) -> None:
        self._alarms[alarm] = None

    async def save(self, db: Db) -> None:
        cases, alarms, self._cases, self._alarms = self._cases, self._alarms, {}, {}
        if not (cases or alarms):
            return
        await db.execute(
            "WITH cases AS (INSERT INTO incidents"
            "  SELECT $1::text, * FROM unnest($2::bigint[], $3::boolean[], $4::json[])"
            "  ON CONFLICT (centre, number) DO UPDATE SET open = excluded.open, doc = excluded.doc)"
            " INSERT INTO alarms"
            " SELECT $1::text, * FROM unnest($5::text[], $6::text[], $7::bigint[], $8::json[])"
            " ON CONFLICT (centre, id, source)"
            " DO UPDATE SET incident = excluded.incident, doc = excluded.doc",
            self._centre,
            [case.number for case in cases],
            [case.status == "open" for case in cases],
            [_CASE.dump_json(case, exclude_defaults=True).decode() for case in cases],
            [alarm.id for alarm in alarms],
            [alarm.source for alarm in alarms],
            [alarm.incident for alarm in alarms],
            [_ALARM.dump_json(alarm, exclude_defaults=True).decode() for alarm in alarms],
        )

    async def load(self, db: Db) -> tuple[list[Case], list[HeldAlarm], int]:
        """The open incidents, their alarms, and the last number that was given out."""
        query = "SELECT doc FROM incidents WHERE centre = $1 AND open ORDER BY number"
        cases = [_CASE.validate_json(row[0]) for row in await db.fetch(query, self._centre)]
        rows = await db.fetch(
            "SELECT doc FROM alarms WHERE centre = $1"
            " AND incident IN (SELECT unnest($2::bigint[]))",
            self._centre,
            [case.number for case in cases],
        )
        query = "SELECT max(number) FROM incidents WHERE centre = $1"
        last = await db.fetchval(query, self._centre)
        return cases, [_ALARM.validate_json(row[0]) for row in rows], last or 0

    async def case(self, db: Db, number: int) -> Case:
        """A copy of an incident that exists, open or not."""
        await self.save(db)
        query = "SELECT doc FROM incidents WHERE centre = $1 AND number = $2"
        return _CASE.validate_json(await db.fetchval(query, self._centre, number))

    async def held_keys(self, db: Db, alarms: Sequence[Alarm]) -> set[str]:
        """The keys of those alarms that some incident holds, open or not."""
        await self.save(db)
        rows = await db.fetch(
            "SELECT given.* FROM unnest($2::text[], $3::text[]) AS given (source, id),"
            # The subquery with a limit keeps to the index however small the table was when planned.
            " LATERAL (SELECT FROM alarms"
            "  WHERE centre = $1 AND id = given.id AND source = given.source LIMIT 1) AS found",
            self._centre,
            [alarm.source for alarm in alarms],
            [alarm.id for alarm in alarms],
        )
        return {alarm_key(*row) for row in rows}

    async def holders(self, db: Db, reference: str) -> dict[str, int]:
        """The incident's number for each alarm that has this key or, failing that, this id."""
        await self.save(db)
        source, _, id = reference.partition(":")
        rows = await db.fetch(
            "SELECT source, id, incident FROM alarms WHERE centre = $1 AND id = $2"
            " UNION ALL SELECT source, id, incident FROM alarms"
            " WHERE centre = $1 AND id = $3 AND source = $4",
            self._centre,
            reference,
            id,
            source,
        )
        found = {alarm_key(row["source"], row["id"]): row["incident"] for row in rows}
        return {reference: found[reference]} if reference in found else found

    async def log_message(self, db: Db, incident: int, typed: MessageTyped) -> bool | None:
        """Notes a message. None if its id is new to the incident, else whether its text is too."""
        digest = derive_id(typed.message.text)
        earlier = await db.fetchval(
            "WITH noted AS (INSERT INTO logged_messages VALUES ($1, $2, $3, $4, $2, $5)"
            "  ON CONFLICT DO NOTHING)"
            " SELECT digest FROM logged_messages WHERE centre = $1 AND incident = $2 AND id = $3",
            self._centre,
            incident,
            typed.message.id,
            digest,
            typed.model_dump_json(exclude_defaults=True),
        )
        return None if earlier is None else bool(earlier != digest)

    async def message(self, db: Db, incident: int, id: str) -> tuple[int, MessageTyped] | None:
        """The number of the incident that logged it, and the message as it is typed now."""
        row = await db.fetchrow(
            "SELECT origin, doc FROM logged_messages WHERE centre = $1 AND id = $3 AND incident ="
            " (SELECT origin FROM logged_messages WHERE centre = $1 AND incident = $2 AND id = $3)",
            self._centre,
            incident,
            id,
        )
        return (row["origin"], MessageTyped.model_validate_json(row["doc"])) if row else None

    async def retype_message(self, db: Db, origin: int, typed: MessageTyped) -> None:
        await db.execute(
            "UPDATE logged_messages SET doc = $4 WHERE centre = $1 AND incident = $2 AND id = $3",
            self._centre,
            origin,
            typed.message.id,
            typed.model_dump_json(exclude_defaults=True),
        )

    async def share_messages(self, db: Db, giver: int, taker: int) -> None:
        """The messages that one incident has logged now count as logged by the other."""
        await db.execute(
            "INSERT INTO logged_messages SELECT centre, $3, id, digest, origin, doc"
            " FROM logged_messages WHERE centre = $1 AND incident = $2 ON CONFLICT DO NOTHING",
            self._centre,
            giver,
            taker,
        )

    async def unshare_messages(self, db: Db, giver: int, taker: int) -> None:
        """Undoes `share_messages`, but for those that have been moved to the taker."""
        await db.execute(
            "DELETE FROM logged_messages WHERE centre = $1 AND incident = $3 AND origin <> $3"
            " AND (id, origin) IN"
            " (SELECT id, origin FROM logged_messages WHERE centre = $1 AND incident = $2)",
            self._centre,
            giver,
            taker,
        )

    async def move_message(self, db: Db, origin: int, target: int, typed: MessageTyped) -> bool:
        """False if the target has another of that id. The origin still knows a repeat of it."""
        moved = await db.fetchval(
            "INSERT INTO logged_messages AS old VALUES ($1, $3, $4, $5, $3, $6)"
            " ON CONFLICT (centre, incident, id) DO UPDATE SET origin = $3, doc = excluded.doc"
            " WHERE old.origin = $2 RETURNING true",
            *(self._centre, origin, target, typed.message.id, derive_id(typed.message.text)),
            typed.model_dump_json(exclude_defaults=True),
        )
        if moved:
            await db.execute(
                "UPDATE logged_messages SET origin = $3"
                " WHERE centre = $1 AND id = $4 AND origin = $2",
                *(self._centre, origin, target, typed.message.id),
            )
        return bool(moved)
