"""Fetches what nobody has taken up: requests with no answer, and records that were rejected."""

from tocsin_common.database import Readable
from tocsin_console.attention.state import OpenRequest, Rejections, State

_REQUESTS = """
    SELECT radio.incident, coalesce((radio.doc ->> 'said_at')::timestamptz, messages.at, radio.at),
        radio.at, coalesce(left(messages.doc ->> 'text', 200), 'message ' || key)
    FROM radio LEFT JOIN messages ON messages.id = key
        AND messages.incident = coalesce(radio.doc ->> 'logged_in', radio.incident)
    WHERE centre = $1 AND kind = 'unanswered'
"""
_REJECTIONS = """
    SELECT origin, service, is_message, alike.centre_known, count, first_at, last_at,
        doc ->> 'reason', left(doc ->> 'raw', 8000)
    FROM (
        SELECT origin AS topic, service AS rejecter, centre_known,
            coalesce(starts_with(about, 'message:'), false) AS is_message, count(*),
            min(coalesce(first_arrival, at)) AS first_at, max(at) AS last_at, max(seq) AS seq
        FROM dead_letters WHERE (centre = $1 OR NOT centre_known)
            AND NOT EXISTS (SELECT FROM resends WHERE letter = id)
            AND NOT EXISTS (SELECT FROM dismissals WHERE letter = id)
        GROUP BY 1, 2, 3, 4
    ) alike JOIN dead_letters USING (seq)
"""


async def open_requests(db: Readable, centre: str, state: State) -> None:
    for incident, *request in await db.fetch(_REQUESTS, centre):
        if case := state.case_of(incident):
            case.open_requests.append(OpenRequest(*request))


async def rejections(db: Readable, centre: str, state: State) -> None:
    state.rejections = [Rejections(*row) for row in await db.fetch(_REJECTIONS, centre)]
