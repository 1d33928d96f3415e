"""Checks a command's basis for a service whose state does not say who changed it."""

import json
from collections.abc import Callable, Iterable
from functools import partial

from pydantic import JsonValue

from tocsin_common.database import Db
from tocsin_common.events import derive_id
from tocsin_common.events.commands import AsSeen, Command
from tocsin_common.runtime.stale_orders import AsItStands, Facts, refuse_if_changed

#: A kind and an id.
Thing = tuple[str, str]

_EDITS = "SELECT fact, digest, name FROM editors WHERE centre = $1 AND kind = $2 AND id = $3"
_NOTE = """
    INSERT INTO editors SELECT $1, $2, $3, *, $6 FROM unnest($4::text[], $5::text[])
    ON CONFLICT (centre, kind, id, fact)
    DO UPDATE SET digest = excluded.digest, name = excluded.name
"""


class Editors:
    """Call `check` before a command is carried out, and `note` with what it returned afterwards.

    `facts_of` gives None for a kind that is another service's, and no facts where the command's
    own rules have the better refusal, as for a closed incident. `tell` gives the news from a thing,
    the facts that have changed as they are now, and who changed them: nobody, if no command did.
    """

    def __init__(
        self,
        centre: str,
        facts_of: Callable[[Thing], Facts | None],
        tell: Callable[[Thing, Facts, str], str],
    ) -> None:
        self._centre = centre
        self._facts_of = facts_of
        self._tell = tell

    async def check(self, command: Command, edits: Iterable[Thing], db: Db) -> dict[Thing, Facts]:
        """Raises ChangedError. Returns how the things that the command `edits` stand before it."""
        known: dict[Thing, AsItStands] = {}
        for seen in command.based_on:
            thing = seen.kind, seen.id
            if (facts := self._facts_of(thing)) is not None:
                rows = await db.fetch(_EDITS, self._centre, *thing) if facts else []
                names = {fact: who for fact, was, who in rows if was == _digest(facts.get(fact))}
                known[thing] = AsItStands(facts, partial(self._news, thing, facts, names))

        def look_up(seen: AsSeen) -> AsItStands | None:
            return known.get((seen.kind, seen.id))

        refuse_if_changed(command.based_on, look_up)
        return {thing: self._facts_of(thing) or {} for thing in edits}

    async def note(self, before: dict[Thing, Facts], by: str, db: Db) -> None:
        for thing, old in before.items():
            new = self._facts_of(thing) or {}
            if changed := [fact for fact in new if new[fact] != old.get(fact)]:
                digests = [_digest(new[fact]) for fact in changed]
                name = by.replace("\0", "")
                await db.execute(_NOTE, self._centre, *thing, changed, digests, name)

    def _news(self, thing: Thing, facts: Facts, names: dict[str, str], outdated: Facts) -> str:
        by_editor: dict[str, dict[str, JsonValue]] = {}
        for fact in outdated:
            by_editor.setdefault(names.get(fact, ""), {})[fact] = facts[fact]
        return ", and ".join(self._tell(thing, theirs, who) for who, theirs in by_editor.items())


def changes_in_words(name: str, changed: Facts, who: str) -> str:
    """Such as `ann changed county-3 (urgency: 5)`."""
    details = "; ".join(f"{fact.replace('_', ' ')}: {_plain(now)}" for fact, now in changed.items())
    return f"{who} changed {name} ({details})" if who else f"{name} changed ({details})"


def _plain(value: JsonValue) -> str:
    if isinstance(value, dict):
        value = [f"{key} {_plain(each)}" for key, each in value.items()]
    if isinstance(value, list):
        value = ", ".join(map(_plain, value))
    return "none" if value in (None, "") else str(value).removesuffix(".0")


def _digest(value: JsonValue) -> str:
    return derive_id(json.dumps(value, sort_keys=True))
