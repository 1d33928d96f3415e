"""Tells another row of one call from another call under the same id."""

from collections.abc import Mapping
from datetime import UTC, datetime
from typing import NamedTuple

_SOON_S = 30 * 60
_DAY_S = 24 * 3600


class _Call(NamedTuple):
    row: int
    time: float | None
    #: Hashes, so that a long log takes little memory.
    words: int
    place: int | None

    def differs_from(self, other: "_Call") -> bool:
        apart = abs(self.time - other.time) if self.time and other.time else 0
        if self.place is None or other.place is None:
            signs = [self.words != other.words, apart > 0 or not self.time]
        else:
            signs = [self.words != other.words, self.place != other.place, apart > _SOON_S]
            signs.append(self.place != other.place and apart > 0)
        return apart > _DAY_S or sum(signs) >= 2


class Calls:
    def __init__(self) -> None:
        self._seen: dict[str, tuple[_Call, ...]] = {}

    def first_rows(
        self, row: int, fields: Mapping[str, object], time: datetime | None
    ) -> tuple[int, int]:
        """The first row with this row's id, and the first row of this row's call."""
        place = fields.get("address") or fields.get("lat")
        call = _Call(
            row,
            time.replace(tzinfo=time.tzinfo or UTC).timestamp() if time else None,
            hash(str(fields.get("type") or fields.get("text"))),
            hash(str(place)) if place else None,
        )
        key = f"{fields.get('centre', '')}:{fields.get('source', '')}:{fields['id']}"
        earlier = self._seen.get(key, ())
        for each in earlier:
            if not call.differs_from(each):
                return earlier[0].row, each.row
        self._seen[key] = (*earlier[:1], *earlier[1:][-20:], call)
        return (earlier[0].row if earlier else row), row
