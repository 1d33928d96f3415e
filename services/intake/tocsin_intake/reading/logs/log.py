"""A log's rows under the alarm's own field names."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from itertools import islice

from tocsin_intake.reading.logs import positions
from tocsin_intake.reading.logs.call_types import code_of, meanings_for
from tocsin_intake.reading.logs.calls import Calls
from tocsin_intake.reading.logs.columns import look_coded
from tocsin_intake.reading.logs.dates import ClockChanges, is_day_first, time_of
from tocsin_intake.reading.logs.headings import rank, squashed
from tocsin_intake.reading.logs.layout import OWN_NAMES, layout_of
from tocsin_intake.reading.logs.tables import MOST_COLUMNS
from tocsin_intake.reading.options import Options
from tocsin_intake.reading.rows import Row, UnreadableError
from tocsin_intake.reading.values import is_blank

Fields = Mapping[str, object]

_SAMPLE = 500
#: Where a call stands in another agency's workflow, which says nothing about drills.
_STAGES = {"open", "closed", "active", "pending", "cancelled", "canceled", "complete", "completed"}
_STAGES |= {"dispatched", "cleared", "resolved", "new", "assigned", "in progress", "archived"}


class Log:
    """`rows` starts again from the top each time it is called. `header` is None for JSON."""

    def __init__(
        self,
        rows: Callable[[], Iterable[Row]],
        header: Sequence[str] | None,
        options: Options,
        live: bool,
    ) -> None:
        self._rows, self._options, self._table = rows, options, header is not None
        good = (row.fields for row in rows() if row.error is None and not row.standard)
        sample = list(islice(good, _SAMPLE))
        good.close()
        names = header or list(dict.fromkeys(name for row in sample for name in row))
        if len(names) > MOST_COLUMNS:
            raise UnreadableError(f"it has over {MOST_COLUMNS} columns or different keys")
        self._columns, self._own = layout_of(names, sample, options, self._table)
        if self._table and not {"text", "type"} & self._columns.keys():
            raise UnreadableError(
                "it holds no alarm: no column is a text or a type. Name one with"
                f" --map text=COLUMN; it has {', '.join(names)[:600]}"
            )
        if self._is_code_table(sample):
            raise UnreadableError(
                "it holds no alarm: it looks like a table of call types, for --call-types."
                " If it is a log, name its text with --map text=COLUMN"
            )
        #: Our own JSON is taken as it stands.
        self._exact = self._own and not self._table
        self._used = {name for each in self._columns.values() for name in each}
        self._tell()
        self._day_first, self._doubt = is_day_first(self._times(sample), options)
        if self._doubt and not (live or self._exact):
            raise UnreadableError(self._doubt)
        self._clock = ClockChanges(options.zone) if options.zone else None
        self._utc = "utc" in squashed("".join(self._columns.get("at", ())))
        pairs = [pair for row in sample if (pair := self._pair(row)) and all(pair)]
        self._swapped, self._middle = positions.are_swapped(pairs), positions.middle_of(pairs)
        types = [each for row in sample if (each := self._value(row, "type")) is not None]
        expands = options.call_types or (types and not self._exact and "text" not in self._columns)
        self._meanings = meanings_for(types, options) if expands else {}
        self._urgencies = {code_of(theirs): ours for theirs, ours in options.priorities.items()}
        self._calls = Calls()

    def __iter__(self) -> Iterator[Row]:
        for row in self._rows():
            if row.error or row.standard:
                yield row
            else:
                yield Row(row.number, row.raw, self._fields(row), code=self._code(row.fields))

    def _code(self, row: Fields) -> str | None:
        code = self._value(row, "type") if self._meanings else None
        return str(code) if code is not None and code_of(code) in self._meanings else None

    def _is_code_table(self, sample: Sequence[Fields]) -> bool:
        if self._own or self._options.mapping or self._columns.keys() != {"type", "text"}:
            return False
        codes = [str(self._value(row, "type")) for row in sample]
        return self._table and len(set(codes)) > 0.9 * len(codes) > 2 and look_coded(codes)

    def _tell(self) -> None:
        pairs = [f"{field}={'+'.join(names)}" for field, names in self._columns.items()]
        if pairs and not (self._exact and all(each == (f,) for f, each in self._columns.items())):
            self._options.note(f"Columns: {', '.join(pairs)}. --map FIELD=COLUMN overrides.")
        if not self._own and pairs and "at" not in self._columns:
            self._options.note("No column holds a time, so each row is taken as raised now.")

    def _times(self, sample: Sequence[Fields]) -> Iterator[str]:
        names = self._columns.get("at", ())
        rows = sample if len(sample) < _SAMPLE else (row.fields for row in self._rows())
        for row in rows if names else ():
            yield " ".join(str(row.get(name, "")) for name in names)

    def _value(self, row: Fields, field: str) -> object:
        names = self._columns.get(field, ())
        if len(names) == 1:
            return row.get(names[0])
        parts = {name: str(row[name]) for name in names if not is_blank(row.get(name))}
        if field == "address":
            parts = {
                name: f"& {part}" if rank("cross", name) == 0 else part
                for name, part in parts.items()
                if part != "0"
            }
        return " ".join(parts.values()) or None

    def _fields(self, row: Row) -> dict[str, object]:
        given = row.fields
        fields = {
            field: given.get(names[0]) if len(names) == 1 else self._value(given, field)
            for field, names in self._columns.items()
        }
        rest = {
            name: value
            for name, value in given.items()
            if name not in self._used and value is not None and value != ""
        }
        if self._exact:
            # A key that the first rows lacked still means what it says.
            late = (rest.keys() & OWN_NAMES) - self._options.mapping.keys()
            fields |= {name: rest.pop(name) for name in late if is_blank(fields.get(name))}
        flags: dict[str, str] = {}
        if row.short:
            flags["short-row"] = "the row has too few columns; the last are taken as empty"
        time = self._read_time(given, fields, rest, flags)
        self._read_place(given, fields, rest, flags)
        self._read_codes(fields, rest, flags)
        if (
            not self._exact
            and "\ufffd" in f"{fields.get('text')}{fields.get('type')}{fields.get('address')}"
        ):
            flags["bad-bytes"] = "some characters could not be read; see --encoding"
        if not is_blank(fields.get("id")) and not self._options.messages:
            first, call = self._calls.first_rows(row.number, fields, time)
            if first != call:
                fate = "so it counts as a repeat" if self._own else "so this one's id is changed"
                flags["repeated-id"] = f"row {first} is another call with the same id, {fate}"
                if not self._own:
                    fields["id"] = f"{fields['id']}~{call}"
        kept, raised = fields.get("extra") or {}, fields.get("flags") or []
        if rest and isinstance(kept, dict):
            fields["extra"] = kept | rest
        elif rest:
            fields["extra"] = {"extra": kept} | rest
        if flags and isinstance(raised, list):
            fields["flags"] = [*raised, *({"code": c, "detail": d} for c, d in flags.items())]
        return fields

    def _set_aside(self, field: str, given: Fields, rest: dict[str, object]) -> None:
        rest |= {name: given[name] for name in self._columns.get(field, ()) if name in given}

    def _read_time(
        self,
        given: Fields,
        fields: dict[str, object],
        rest: dict[str, object],
        flags: dict[str, str],
    ) -> datetime | None:
        names = self._columns.get("at", ())
        parts = [str(given[name]).strip() for name in names if not is_blank(given.get(name))]
        if not parts:
            if names and not self._own:
                flags["no-time"] = "the row has no time, so it is taken as raised now"
            return None
        try:
            time = time_of(parts, self._day_first)
        except ValueError as error:
            del fields["at"]
            self._set_aside("at", given, rest)
            flags["bad-field"] = f"`at` was left out: {error}"
            return None
        if (
            self._doubt
            and time.day != time.month
            and time.day <= 12
            and parts[0][:4] != str(time.year)
        ):
            flags["ambiguous-date"] = f"day and month are ambiguous; it is read as {time:%d %B %Y}"
        if time.tzinfo is None:
            midnight = not (time.hour or time.minute or time.second)
            if midnight and len(parts) == 1 and ":" not in parts[0] and len(parts[0]) != 14:
                flags["no-time"] = "the row has a date but no time of day, so midnight is used"
            if self._utc:
                time = time.replace(tzinfo=UTC)
            elif self._clock:
                time, doubt = self._clock.place(time)
                if doubt:
                    flags["clock-change"] = doubt
        fields["at"] = time.isoformat()
        return time

    def _pair(self, row: Fields) -> positions.Pair | None:
        if "position" in self._columns:
            pair = positions.pair_of(self._value(row, "position"))
            lon_first = squashed(self._columns["position"][0]).startswith(("lon", "lng"))
            return (pair[1], pair[0]) if pair and lon_first and self._table else pair
        lat, lon = self._value(row, "lat"), self._value(row, "lon")
        if lat is None or lon is None:
            return None
        north, east = positions.number_of(lat), positions.number_of(lon)
        return None if north is None or east is None else (north, east)

    def _read_place(
        self,
        given: Fields,
        fields: dict[str, object],
        rest: dict[str, object],
        flags: dict[str, str],
    ) -> None:
        if self._exact and "position" not in self._columns:
            return
        if isinstance(address := fields.get("address"), str):
            fields["address"] = positions.without_pair(address)
        pair, whole = self._pair(given), fields.pop("position", None)
        if pair is None:
            if not is_blank(whole):
                self._set_aside("position", given, rest)
                flags["no-position"] = 'a position must be "(lat, lon)", WKT or GeoJSON'
            return
        turned, middle = (pair[1], pair[0]), self._middle
        stray = middle and positions.is_near(turned, middle) and not positions.is_near(pair, middle)
        if all(pair) and self._swapped != bool(stray):
            pair = turned
            flags["swapped-position"] = "latitude and longitude were the wrong way round"
        if max(map(abs, pair)) > 1000 or (not self._own and pair in ((0, 0), (-1, -1))):
            for field in ("lat", "lon", "position"):
                fields.pop(field, None)
                self._set_aside(field, given, rest)
            if max(pair) > 0 or min(pair) < -1:
                flags["no-position"] = "the position is projected (feet or metres), not in degrees"
        else:
            fields["lat"], fields["lon"] = pair

    def _read_codes(
        self, fields: dict[str, object], rest: dict[str, object], flags: dict[str, str]
    ) -> None:
        code = fields.get("type")
        if self._meanings and code is not None and (meaning := self._meanings.get(code_of(code))):
            fields["type"], rest[self._columns.get("type", ("code",))[0]] = meaning, code
        if self._urgencies and not is_blank(priority := fields.pop("urgency", None)):
            rest[self._columns["urgency"][0]] = priority
            fields["urgency"] = self._urgencies.get(code_of(priority))
            if fields["urgency"] is None:
                flags["unknown-priority"] = f"--priority does not list {str(priority)[:20]!r}"
        if "status" in self._columns and str(fields["status"]).lower() in _STAGES:
            rest[self._columns["status"][0]] = fields.pop("status")
