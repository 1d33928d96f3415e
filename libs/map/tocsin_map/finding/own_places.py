"""The centre's own address table, sites and places, as a gazetteer like the map's."""

import fcntl
import hashlib
import sqlite3
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path

from tocsin_common.addresses import Address, read_address
from tocsin_common.centre import Centre
from tocsin_common.centre.kept import digest_of, is_large, make_folder, maps_folder
from tocsin_common.geometry import Position
from tocsin_map.features import AddressPoint, Landmark, MileMarker, Side, Street
from tocsin_map.finding.gazetteer import Gazetteer
from tocsin_map.finding.tables import Writer
from tocsin_map.store import code_digest


def own_gazetteer(centre: Centre) -> Gazetteer:
    if shared := shared_table(centre):
        address = f"{shared.as_uri()}?mode=ro&immutable=1"
        db = sqlite3.connect(address, uri=True, check_same_thread=False)
    else:
        db = sqlite3.connect(":memory:", check_same_thread=False)
        _write(centre, db)
    return Gazetteer(lambda: db, "the centre's own list")


def shared_table(centre: Centre, maps: Path | None = None) -> Path | None:
    """A large address table is written once, beside the maps. None if it is not, or cannot be."""
    table = centre.intake.addresses_file
    if table is None or not is_large(table):
        return None
    listed = centre.intake.addresses, centre.sites, centre.places
    made_from = f"{code_digest()} {digest_of(table)} {listed!r}"
    folder = (maps or maps_folder()).absolute() / centre.id
    path = folder / f"{hashlib.sha256(made_from.encode()).hexdigest()[:20]}.addresses"
    with suppress(OSError, sqlite3.OperationalError):
        if not path.exists():
            _write_shared(centre, path)
        return path
    return None


def _write_shared(centre: Centre, path: Path) -> None:
    make_folder(path.parent)
    with path.with_name("addresses.lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if path.exists():
            return
        draft = path.with_name("addresses.unfinished")
        draft.unlink(missing_ok=True)
        with closing(sqlite3.connect(draft)) as db:
            db.execute("PRAGMA journal_mode = OFF")
            _write(centre, db)
        for old in list(path.parent.glob("*.addresses")):
            old.unlink()  # A process that has it open keeps it.
        draft.replace(path)


def _write(centre: Centre, db: sqlite3.Connection) -> None:
    """The table's rows stream into SQLite, and none is kept as an object."""
    writer, sorter = Writer(db), _Sorter()
    writer.add_houses(sorter.houses(centre))
    writer.add_streets(sorter.corners)
    writer.add_markers(sorter.markers)
    writer.add_landmarks(sorter.named)
    writer.add_landmarks(Landmark(it.name, it.position, address=it.address) for it in centre.sites)
    writer.add_landmarks(Landmark(it.name, it.position) for it in centre.places)
    writer.finish()
    db.commit()


class _Sorter:
    """Passes houses on, and keeps the few rows that are something else."""

    def __init__(self) -> None:
        self.corners: list[Street] = []
        self.markers: list[MileMarker] = []
        self.named: list[Landmark] = []
        self._streets: dict[str, Address] = {}

    def houses(self, centre: Centre) -> Iterator[AddressPoint]:
        for row in centre.intake.each_address():
            if row.position and (house := self._sort(row.address, row.position, row.postal_code)):
                yield house

    def _sort(self, text: str, at: Position, code: str | None) -> AddressPoint | None:
        number, address = self._read(text)
        code = code or address.postal_code
        if number and not address.is_block:
            return AddressPoint(number, address.streets[0], at, address.flat, address.town, code)
        if len(address.streets) > 1:
            side = Side(town=address.town, postal_code=code)
            self.corners += (Street(name, (at, at), side) for name in address.streets)
        elif address.streets and address.mile is not None:
            self.markers.append(MileMarker(address.streets[0], address.mile, at))
        else:
            self.named.append(Landmark(text, at, aliases=(text.partition(",")[0],)))
        return None

    def _read(self, text: str) -> tuple[str | None, Address]:
        """What follows a plain number is read once for all the houses of its street."""
        number, _, rest = text.partition(" ")
        if number.isdigit() and number[0] != "0" and rest in self._streets:
            return number, self._streets[rest]
        address = read_address(text)
        if address.number == number and not address.flat and len(self._streets) < 20_000:
            self._streets[rest] = address
        return address.number, address
