"""The recent calls of a centre, which all replicas share."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from tocsin_common.centre import Centre
from tocsin_common.database import Db
from tocsin_common.model import Alarm
from tocsin_intake.repeats import RepeatedCalls

#: How late a call may arrive and still be counted with the others.
_GRACE = timedelta(hours=1)


class CallLog:
    """Serves one transaction, during which the runtime holds the centre's lock."""

    def __init__(self, centre: Centre, now: datetime) -> None:
        self._centre = centre.id
        self._window = centre.intake.repeated_calls.window
        self._now = now
        self._rule = RepeatedCalls(centre)
        self._new: list[tuple[str, datetime]] = []

    async def load(self, db: Db, alarms: Sequence[Alarm]) -> None:
        calls = [(caller, each.at) for each in alarms if (caller := self._rule.caller_of(each))]
        if not calls:
            return
        callers, times = zip(*calls, strict=True)
        rows = await db.fetch(
            "SELECT caller, at FROM calls WHERE caller = ANY($1::text[]) AND at BETWEEN $2 AND $3",
            list(set(callers)),
            min(times) - self._window,
            max(times) + self._window,
        )
        for row in rows:
            self._rule.remember(row["caller"], row["at"])

    def check(self, alarm: Alarm) -> Alarm:
        if caller := self._rule.caller_of(alarm):
            self._new.append((caller, alarm.at))
        return self._rule.check(alarm)

    async def save(self, db: Db) -> None:
        new, self._new = self._new, []
        if new:
            await db.execute(
                "WITH old AS (DELETE FROM calls WHERE centre = $1 AND kept_until < $4)"
                " INSERT INTO calls SELECT $1, *, $5 FROM unnest($2::text[], $3::timestamptz[])",
                self._centre,
                [caller for caller, _ in new],
                [at for _, at in new],
                self._now,
                self._now + self._window + _GRACE,
            )
