"""Readers that take a path: the tables beside a centre file, and warning scenarios."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from tocsin_common.centre import CentreFileError, load_centre
from tocsin_warning import zones
from tocsin_warning.preview.scenario import ScenarioError, read_scenario


def places(data: bytes) -> None:
    _load(data, "places_file: table")


def roster(data: bytes) -> None:
    """The table's first word says what it lists."""
    kinds = {b"Badg": "responders", b"FDID": "agencies", b"Faci": "sites", b"Addr": "premises"}
    agencies = "agencies: [{id: cfd, name: County Fire}]"
    _load(data, f"{agencies}\n{kinds.get(data[:4], 'units')}_file: table")


def scenario(data: bytes) -> None:
    """Each person is taken or rejected, and each danger that is taken can be drawn."""
    with _saved(data) as path:
        try:
            read = read_scenario(path)
        except ScenarioError as error:
            assert str(error).encode()
            return
    with suppress(ValueError, KeyError):
        given = json.loads(data)["people"]
        rejected = [each for each in read.rejected if each.startswith("people")]
        assert len(read.people) + len(rejected) == len(given), "a person is lost"
    for danger in read.dangers:
        zones.drawn(danger)


def _load(data: bytes, keys: str) -> None:
    with _saved(data) as table:
        path = table.with_name("centre.yaml")
        path.write_text(f"id: c\n{keys}\n")
        try:
            centre = load_centre(path)
        except CentreFileError as error:
            assert str(error).encode(errors="backslashreplace")
            return
    for each in (*centre.places, *centre.units, *centre.responders, *centre.sites):
        each.model_dump_json()


@contextmanager
def _saved(data: bytes) -> Iterator[Path]:
    with TemporaryDirectory() as folder:
        path = Path(folder, "table")
        path.write_bytes(data)
        yield path
