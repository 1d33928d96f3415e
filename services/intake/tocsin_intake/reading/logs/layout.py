"""Which of a log's columns are read, and as what: the user's word first, then the finder's."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, get_args

from tocsin_common.model import SOURCES, Alarm, AlarmStatus, Caller, Message
from tocsin_intake.reading.logs.columns import Columns, Finder, mostly
from tocsin_intake.reading.logs.headings import squashed
from tocsin_intake.reading.options import Options
from tocsin_intake.reading.rows import UnreadableError

OWN_NAMES = {*Alarm.model_fields, *Message.model_fields, "centre", "device_id"}
OWN_NAMES |= {f"caller.{name}" for name in Caller.model_fields}

_CORE = ("id", "at", "text", "type", "lat", "lon", "position", "address")
_STATUSES = {*get_args(AlarmStatus), "drill", "training"}


class Layout(NamedTuple):
    columns: Columns
    #: Whether it is written in Tocsin's own field names, so that each means what it does here.
    own: bool


def layout_of(
    names: Sequence[str], sample: Sequence[Mapping[str, object]], options: Options, table: bool
) -> Layout:
    finder = Finder(names, sample)
    finder.found = {field: _stated(field, each, names) for field, each in options.mapping.items()}
    spelt = {_own_name(name) if table else name: name for name in reversed(names)}
    own = "text" in spelt or {"type", "at"} <= spelt.keys()
    if own or options.messages:
        _take_own(finder, spelt, _CORE)
    searching = table or not own
    finder.find_time(by_content=searching)
    if options.messages:
        for field in ("incident", "sender", "text") if searching else ():
            finder.take(field, finder.named(field))
    else:
        finder.find_position(by_content=searching)
        finder.find_address(by_content=not own)
        if searching:
            finder.find_words()
            own = own or all(
                finder.found[field] == (spelt.get(field),) for field in finder.found.keys() & _CORE
            )
            if own:
                _take_own(finder, spelt, ["id"])
            finder.find_id()
            own = own and ("text" in spelt or finder.found.get("id") in (None, (spelt.get("id"),)))
        if options.priorities:
            finder.take("urgency", finder.named("priority"))
            if "urgency" not in finder.found:
                raise UnreadableError(
                    "--priority needs a column: name it with --map urgency=COLUMN"
                )
    if own or options.messages:
        _take_own(finder, spelt, sorted(OWN_NAMES))
    else:
        _take_safe(finder, spelt)
    if not own and not table:
        _take_own(finder, spelt, ["centre"])
    if searching and not options.messages:
        for field in ("caller.phone", "caller.name"):
            finder.take(field, finder.named(field))
    return Layout({field: each for field, each in finder.found.items() if each}, own)


def _own_name(name: str) -> str:
    return name.lower().replace(" ", "_").replace("caller_", "caller.")


def _take_own(finder: Finder, spelt: Mapping[str, str], fields: Sequence[str]) -> None:
    taken = {name for names in finder.found.values() for name in names}
    for field in fields:
        if field in spelt and field in OWN_NAMES and spelt[field] not in taken:
            finder.take(field, [spelt[field]])


def _take_safe(finder: Finder, spelt: Mapping[str, str]) -> None:
    """In another agency's log, a name of ours counts only if the values are ours too."""
    for field, known in (("status", _STATUSES), ("source", set(SOURCES))):
        values = (
            [str(each).lower() for each in finder.values(spelt[field])] if field in spelt else []
        )
        if values and mostly([*set(values)], known.__contains__, 1):
            _take_own(finder, spelt, [field])


def _stated(field: str, column: str, names: Sequence[str]) -> tuple[str, ...]:
    if column in names:
        return (column,)
    alike = {squashed(name) or name: name for name in reversed(names)}
    parts = [part.strip() for part in column.split("+") if part.strip()]
    for part in parts:
        if part not in names and squashed(part) not in alike:
            raise UnreadableError(f"it has no column {part!r} for {field}; it has {list(names)}")
    return tuple(part if part in names else alike[squashed(part)] for part in parts)
