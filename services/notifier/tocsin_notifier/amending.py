"""What a command, or an edit of the centre file, makes of a directory entry."""

from datetime import datetime
from zoneinfo import ZoneInfo

from tocsin_common.centre.directory import Entry
from tocsin_common.centre.entries import Marks, Written, read_entry, unhidden, written
from tocsin_common.centre.rotations import instant
from tocsin_common.events import directory as told


def amend(
    entry: Entry | None,
    command: told.DirectoryCommand,
    now: datetime,
    zone: ZoneInfo,
    marks: Marks | None = None,
) -> tuple[Entry | None, told.Change, str]:
    """The entry afterwards, and what was done to it. Raises ValueError with the reason why not."""
    if isinstance(command, told.PutEntry):
        return _put(entry, command, marks), "put", "replaced it" if entry else "added it"
    if entry is None:
        raise ValueError(f"the directory has no entry {command.entry!r}")
    if isinstance(command, told.SetResponseDelay):
        after = read_entry(written(entry) | {"response_delay": command.response_delay})
        old, new = (each.response_delay.total_seconds() for each in (entry, after))
        return after, "delay-set", f"changed its response delay from {old:g} s to {new:g} s"
    if isinstance(command, told.OverrideEntry):
        if command.override is None:
            return entry.model_copy(update={"overrides": ()}), "overridden", "cleared its overrides"
        zone = entry.time_zone or zone
        new_one = read_entry(written(entry) | {"overrides": [command.override]}).overrides[0]
        if instant(new_one.end, zone) <= now:
            raise ValueError(f"the override ended at {new_one.end} in {zone}, which is past")
        standing = (each for each in entry.overrides if instant(each.end, zone) > now)
        who = "nobody" if new_one.absent else new_one.person or "a stand-in"
        done = f"put {who} on call from {new_one.start} until {new_one.end}"
        return entry.model_copy(update={"overrides": (*standing, new_one)}), "overridden", done
    return None, "removed", "removed it"


def _put(entry: Entry | None, command: told.PutEntry, marks: Marks | None) -> Entry:
    fields: Written = {"id": command.entry} | command.fields
    if entry and command.keep_schedule:
        fields = {
            k: v for k, v in written(entry).items() if k in ("rotation", "overrides")
        } | fields
    after = read_entry(fields)
    if after.id != command.entry:
        raise ValueError(f"id: it is {after.id!r}, but the entry to put is {command.entry!r}")
    return unhidden(after, entry, marks)


def combine(
    was_filed: Written | None, filed: Written | None, live: Written | None
) -> tuple[Entry | None, str]:
    """The file was edited after a running change. Each key takes the later of the two."""
    if filed is None:
        return None, "the centre file no longer has it, so it is removed"
    if was_filed is None or live is None:
        return read_entry(filed), "the centre file has it anew, which replaces the running change"
    edited = sorted(key for key in filed | was_filed if filed.get(key) != was_filed.get(key))
    merged = {key: value for key, value in live.items() if key not in edited}
    try:
        entry = read_entry(merged | {key: filed[key] for key in edited if key in filed})
    except ValueError as error:
        return read_entry(filed), f"running changes no longer fit the file, and are lost: {error}"
    return entry, f"the centre file changed {', '.join(edited)}; other running changes stay"
