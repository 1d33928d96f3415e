"""Reads centre files."""

from collections.abc import Sequence
from pathlib import Path

import yaml

from tocsin_common.centre.model import Centre

EXAMPLE = Path(__file__).with_name("example.yaml")


class CentreFileError(ValueError):
    """A centre file cannot be used."""


def load_centre(path: Path) -> Centre:
    return Centre.model_validate(yaml.safe_load(path.read_bytes()))


def load_centres(paths: Sequence[Path]) -> dict[str, Centre]:
    """The centres by id, in the order given. No paths means the bundled example."""
    return {centre.id: centre for centre in map(load_centre, paths or [EXAMPLE])}
