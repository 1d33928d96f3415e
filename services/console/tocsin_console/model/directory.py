"""The running directory, with its secrets hidden: the centre file, and the changes made since."""

import json

from tocsin_common.centre import Centre
from tocsin_common.centre.entries import Written, listed, read_entry
from tocsin_common.database import Readable
from tocsin_common.events import Event
from tocsin_common.events.directory import DirectoryChanged
from tocsin_console.model.batch import Rows
from tocsin_language.directory import Directory


class DirectoryRows(Rows):
    def __init__(self) -> None:
        columns = {"centre": "text", "id": "text", "as_in_file": "boolean", "listing": "json"}
        super().__init__("directory", columns, ["centre", "id"])

    def follow(self, event: Event) -> None:
        if isinstance(data := event.data, DirectoryChanged):
            as_in_file = data.as_in_file and not data.renumbered
            self.add(event.centre, data.entry, as_in_file, json.dumps(data.listing))


async def listings_of(db: Readable, centre: Centre) -> dict[str, Written]:
    query = "SELECT id, listing FROM directory WHERE centre = $1 AND NOT as_in_file ORDER BY seq"
    changed = {id: json.loads(listing) for id, listing in await db.fetch(query, centre.id)}
    filed = {entry.id: listed(entry) for entry in centre.contacts}
    return {id: listing for id, listing in (filed | changed).items() if listing}


async def directory_of(db: Readable, centre: Centre) -> Directory:
    listings = await listings_of(db, centre)
    return Directory({id: read_entry(each) for id, each in listings.items()}, centre)
