"""Changes to a running directory. Commands may hold contacts in full; events never do."""

from typing import Literal

from pydantic import Field, JsonValue

from tocsin_common import topics
from tocsin_common.events.commands import Command
from tocsin_common.events.envelope import Payload

Change = Literal["put", "removed", "overridden", "delay-set", "file-edited"]


class DirectoryCommand(Command):
    topic = topics.NOTIFIER_COMMANDS
    secret = True

    entry: str = Field(description="The entry's id.")


class PutEntry(DirectoryCommand):
    """Adds the entry, or replaces it."""

    event_type = "directory.put"

    fields: dict[str, JsonValue] = Field(repr=False, description="As in a centre file.")
    keep_schedule: bool = Field(False, description="Whether its rotation and overrides stay.")


class RemoveEntry(DirectoryCommand):
    event_type = "directory.remove"


class OverrideEntry(DirectoryCommand):
    event_type = "directory.override"

    override: dict[str, JsonValue] | None = Field(
        repr=False, description="As in a centre file; null clears all of the entry's overrides."
    )


class SetResponseDelay(DirectoryCommand):
    event_type = "directory.set-delay"

    response_delay: str = Field(description="Such as 20s or 15m.")


class DirectoryChanged(Payload):
    event_type = "directory.changed"
    topic = topics.DIRECTORY

    entry: str
    change: Change
    by: str
    listing: dict[str, JsonValue] | None = Field(
        description="The entry as it now is, with its secrets hidden; null if it is gone."
    )
    as_in_file: bool = Field(description="Whether it is now just as the centre file has it.")
    renumbered: bool = Field(False, description="Its hidden contacts' marks are not in order.")
