"""Chains in PostgreSQL, and those of open incidents in memory."""

from collections.abc import Sequence

import asyncpg
from pydantic import TypeAdapter

from tocsin_common.database import Db, Documents
from tocsin_notifier.chain import Callout, Chain

_CHAIN = TypeAdapter(Chain)


class Chains:
    """One centre's chains."""

    def __init__(self, centre: str) -> None:
        self.by_id: dict[str, Chain] = {}
        self._by_incident: dict[str, list[Chain]] = {}
        self._by_member: dict[tuple[str, str | None], dict[str, Chain]] = {}
        self._centre = centre
        self._ended: set[str] = set()
        self._rows = Documents("chains", Chain, centre)

    async def load(self, db: Db) -> None:
        for _, chain in sorted((await self._rows.load(db)).items()):
            self._index(chain)

    def of(self, incident: str) -> Sequence[Chain]:
        return self._by_incident.get(incident, ())

    def calling(self, kind: str, id: str | None) -> list[tuple[Chain, Callout]]:
        """The dispatches that wait for news of this unit, responder or agency."""
        chains = self._by_member.get((kind, id), {}).values()
        return [(each, each.callout) for each in chains if each.callout and not each.callout.over]

    def add(self, chain: Chain) -> None:
        self._index(chain)
        self.note(chain)

    def note(self, chain: Chain) -> None:
        """Has `save` write the chain as it is by then."""
        self._rows.put(chain.id, chain)

    def remove(self, chain: Chain) -> None:
        """Turns one chain into history, unless it is added again."""
        self._by_incident[chain.incident.id].remove(chain)
        if not self._by_incident[chain.incident.id]:
            del self._by_incident[chain.incident.id]
        self._drop(chain)

    def strike(self, chain: Chain, call: Callout, unit: str) -> None:
        """Takes a unit off those that an agency is asked for."""
        call.units.remove(unit)
        self._by_member["unit", unit].pop(chain.id)
        self.note(chain)

    def retire(self, incident: str) -> Sequence[Chain]:
        """Turns an incident's chains into history, and returns them."""
        self._ended.add(incident)
        chains = self._by_incident.pop(incident, [])
        for chain in chains:
            self._drop(chain)
        return chains

    async def reopen(self, db: Db, incident: str) -> None:
        self._ended.discard(incident)
        query = "DELETE FROM ended_incidents WHERE centre = $1 AND id = $2"
        await db.execute(query, self._centre, incident)

    async def has_ended(self, db: Db, incident: str) -> bool:
        """Whether it is closed or merged. A command may be behind the times."""
        query = "SELECT true FROM ended_incidents WHERE centre = $1 AND id = $2"
        return incident in self._ended or bool(await db.fetchval(query, self._centre, incident))

    async def save(self, db: Db) -> None:
        await self._rows.save(db)
        ended, self._ended = list(self._ended), set()
        if ended:
            await db.execute(
                "INSERT INTO ended_incidents SELECT $1, unnest($2::text[]) ON CONFLICT DO NOTHING",
                self._centre,
                ended,
            )

    def _index(self, chain: Chain) -> None:
        self.by_id[chain.id] = chain
        self._by_incident.setdefault(chain.incident.id, []).append(chain)
        for member in chain.callout.members if chain.callout else ():
            self._by_member.setdefault(member, {})[chain.id] = chain

    def _drop(self, chain: Chain) -> None:
        del self.by_id[chain.id]
        self._rows.put(chain.id, chain, live=False)
        for member in chain.callout.members if chain.callout else ():
            self._by_member[member].pop(chain.id, None)


async def find_chain(pool: asyncpg.Pool, id: str) -> tuple[str, Chain] | None:
    """A chain of any centre as last committed, with that centre's id."""
    row = await pool.fetchrow("SELECT centre, doc FROM chains WHERE id = $1", id)
    return None if row is None else (row["centre"], _CHAIN.validate_json(row["doc"]))


async def find_texted(pool: asyncpg.Pool, centre: str) -> list[Chain]:
    """Among the chains of open incidents, at least all those that have tried an `sms:` contact."""
    query = """SELECT doc FROM chains WHERE centre = $1 AND live AND doc::text LIKE '%"sms:%'"""
    return [_CHAIN.validate_json(row["doc"]) for row in await pool.fetch(query, centre)]
