"""One centre's running directory: its file's entries, and the changes made since."""

from tocsin_common.centre import Centre
from tocsin_common.centre.directory import Entry
from tocsin_common.centre.entries import Marks, listed, read_entry, written
from tocsin_common.events import directory as told
from tocsin_common.runtime import RefusedError, Turn
from tocsin_common.runtime.editors import Editors, Thing
from tocsin_common.runtime.stale_orders import Facts
from tocsin_language.directory import Directory
from tocsin_notifier import directory_store
from tocsin_notifier.amending import amend, combine

DIRECTORY_COMMANDS = (told.PutEntry, told.RemoveEntry, told.OverrideEntry, told.SetResponseDelay)


class DirectoryDesk:
    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._filed = {entry.id: written(entry) for entry in centre.contacts}
        self._entries = {entry.id: entry for entry in centre.contacts}
        self._marks: dict[str, Marks] = {}
        self._editors = Editors(centre.id, self._facts_of, _tell)
        #: Always shows the entries as they are now.
        self.directory = Directory(self._entries, centre)

    async def load(self, turn: Turn) -> None:
        self._marks = await directory_store.marks(turn.db, self._centre.id)
        for id, was_filed, live in await directory_store.changes(turn.db, self._centre.id):
            self._set(id, read_entry(live) if live else None)
            if was_filed != self._filed.get(id):
                entry, why = combine(was_filed, self._filed.get(id), live)
                await self._change(id, entry, "file-edited", "the centre file", why, turn)

    async def obey(self, command: told.DirectoryCommand, turn: Turn) -> None:
        id, by = command.entry, command.by
        before = await self._editors.check(command, [("entry", id)], turn.db)
        try:
            entry, change, done = amend(
                self._entries.get(id),
                command,
                turn.now,
                self._centre.time_zone,
                self._marks.get(id),
            )
        except ValueError as error:
            raise RefusedError(str(error)) from None
        await self._change(id, entry, change, by, f"{by} {done}", turn)
        await self._editors.note(before, by, turn.db)

    def _facts_of(self, thing: Thing) -> Facts | None:
        """Every key of its listing. All are None for an entry that is not there."""
        kind, id = thing
        entry = self._entries.get(id)
        listing = listed(entry, self._marks.get(id)) if entry else {}
        return dict.fromkeys(Entry.model_fields) | listing if kind == "entry" else None

    async def _change(
        self, id: str, entry: Entry | None, change: told.Change, by: str, why: str, turn: Turn
    ) -> None:
        filed, live = self._filed.get(id), written(entry) if entry else None
        old = self._entries.get(id)
        marks = self._marks[id] = (self._marks.get(id) or Marks.in_order(old)).carried(old, entry)
        await directory_store.keep(turn.db, self._centre.id, id, filed, live, marks)
        self._set(id, entry)
        listing = listed(entry, marks) if entry else None
        renumbered = listing != (listed(entry) if entry else None)
        turn.emit(
            told.DirectoryChanged(
                entry=id,
                change=change,
                by=by,
                listing=listing,
                as_in_file=filed == live,
                renumbered=renumbered,
                why=why,
            )
        )

    def _set(self, id: str, entry: Entry | None) -> None:
        if entry is None:
            self._entries.pop(id, None)
        else:
            self._entries[id] = entry


def _tell(thing: Thing, changed: Facts, who: str) -> str:
    who, id = who or "the centre file", thing[1]
    if "id" in changed:
        return f"{who} {'added' if changed['id'] else 'removed'} the entry {id}"
    words = {"default": "first contact", "alternates": "further contacts"}
    keys = ", ".join(words.get(key, key.replace("_", " ")) for key in changed)
    return f"{who} changed the {keys} of {id}"
