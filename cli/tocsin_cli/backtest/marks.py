"""The column in which an agency marks its own duplicates."""

from collections.abc import Mapping

from tocsin_common.model import Alarm
from tocsin_intake.reading.values import is_blank

_NO = {"", "0", "0.0", "n", "no", "f", "false"}
_COLUMNS_KEPT = 60


def _folded(value: object) -> str:
    return "" if value is None else str(value).strip().casefold()


class Marks:
    """`COLUMN=VALUE,VALUE`, or `COLUMN` alone for any value but a blank, 0, no or false."""

    def __init__(self, flag: str) -> None:
        column, equals, values = flag.partition("=")
        self.column = column.strip()
        self._name = _folded(column)
        self._values = {_folded(value) for value in (values, *values.split(","))} - {""}
        if not self.column or (equals and not self._values):
            raise ValueError("write COLUMN=VALUE, such as disposition=DUP")
        #: Whether any row has had the column, and until then the columns that rows did have.
        self.found = False
        self.columns: dict[str, None] = {}

    def is_marked(self, alarm: Alarm, fields: Mapping[str, object]) -> bool:
        """`fields` are the row's as it was read, blanks too."""
        for cells in (alarm.extra, fields):
            if (name := self._name_in(cells)) is not None:
                self.found = True
                value = _folded(cells[name])
                if self._values:
                    return value in self._values
                return value not in _NO and not is_blank(cells[name])
        if not self.found and len(self.columns) < _COLUMNS_KEPT:
            self.columns |= dict.fromkeys([*fields, *alarm.extra])
        return False

    def _name_in(self, cells: Mapping[str, object]) -> str | None:
        if self.column in cells:
            return self.column
        return next((name for name in cells if name.casefold() == self._name), None)
