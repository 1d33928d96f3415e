"""Loads bundled vocabulary, and lays a centre's own words over it."""

from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Any, TypeVar

import yaml

from tocsin_common.centre.vocabulary import Words

W = TypeVar("W", bound=Words)

# The base loader keeps words such as "no" and "on" as text.
_LOADER = yaml.CBaseLoader if yaml.__with_libyaml__ else yaml.BaseLoader
#: Every other English pack builds on this one.
_BASE = "us"


@cache
def _read(package: str, pack: str) -> list[Any]:
    """A regional pack may have words for messages alone, or for alarms alone."""
    folder = files(package) / "packs" / pack
    paths = sorted(folder.iterdir(), key=lambda path: path.name) if folder.is_dir() else []
    return [yaml.load(path.read_bytes(), _LOADER) for path in paths if path.name.endswith(".yaml")]


def _overlay(under: Any, over: Any, key: object = None) -> Any:
    if isinstance(under, dict):
        return under | {name: _overlay(under.get(name), over[name], name) for name in over}
    if isinstance(under, tuple) and key not in ("services", "also"):
        return under + over
    return over


def layers(package: str, packs: Iterable[str], own: W, base: str = _BASE) -> list[W]:
    """Each file of the packs in `package`, and last the centre's own words."""
    names = dict.fromkeys([base, *packs])
    return [own.model_validate(data) for pack in names for data in _read(package, pack)] + [own]


def combine(stack: list[W]) -> W:
    """All layers as one. Lists of phrases add up; any other value is the last one given."""
    whole: dict[str, Any] = {}
    for layer in stack:
        whole = _overlay(whole, layer.model_dump(exclude_unset=True))
    return stack[0].model_validate(whole)
