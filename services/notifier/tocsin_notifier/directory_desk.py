"""One centre's running directory: its file's entries, and the changes made since."""

from tocsin_common.centre import Centre
from tocsin_common.centre.directory import Entry
from tocsin_common.centre.entries import listed, read_entry, written
from tocsin_common.events import directory as told
from tocsin_common.runtime import RefusedError, Turn
from tocsin_language.directory import Directory
from tocsin_notifier import directory_store
from tocsin_notifier.amending import amend, combine

DIRECTORY_COMMANDS = (told.PutEntry, told.RemoveEntry, told.OverrideEntry, told.SetResponseDelay)


class DirectoryDesk:
    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._filed = {entry.id: written(entry) for entry in centre.contacts}
        self._entries = {entry.id: entry for entry in centre.contacts}
        #: Always shows the entries as they are now.
        self.directory = Directory(self._entries, centre)

    async def load(self, turn: Turn) -> None:
        for id, was_filed, live in await directory_store.changes(turn.db, self._centre.id):
            if was_filed == self._filed.get(id):
                self._set(id, read_entry(live) if live else None)
            else:
                entry, why = combine(was_filed, self._filed.get(id), live)
                await self._change(id, entry, "file-edited", "the centre file", why, turn)

    async def obey(self, command: told.DirectoryCommand, turn: Turn) -> None:
        id, by = command.entry, command.by
        try:
            entry, change, done = amend(
                self._entries.get(id), command, turn.now, self._centre.time_zone
            )
        except ValueError as error:
            raise RefusedError(str(error)) from None
        await self._change(id, entry, change, by, f"{by} {done}", turn)

    async def _change(
        self, id: str, entry: Entry | None, change: told.Change, by: str, why: str, turn: Turn
    ) -> None:
        filed, live = self._filed.get(id), written(entry) if entry else None
        await directory_store.keep(turn.db, self._centre.id, id, filed, live)
        self._set(id, entry)
        listing = listed(entry) if entry else None
        turn.emit(
            told.DirectoryChanged(
                entry=id, change=change, by=by, listing=listing, as_in_file=filed == live, why=why
            )
        )

    def _set(self, id: str, entry: Entry | None) -> None:
        if entry is None:
            self._entries.pop(id, None)
        else:
            self._entries[id] = entry
