"""The reference page of the settings, made from the classes that read them."""

import inspect
import pkgutil
import re
from collections.abc import Iterator
from importlib import import_module
from importlib.resources import files
from pathlib import Path
from typing import Any

from pydantic_settings import BaseSettings

from tocsin_common.environment import FromEnvironment
from tocsin_common.settings import Settings

_DEFINES = re.compile(r"^class \w+\(.*(Settings|FromEnvironment)\b", re.MULTILINE)
_BOUNDS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}
_KINDS = {"string": "text", "boolean": "`true` or `false`", "array": "list", "object": "JSON"}
_FORMATS = {"password": "secret", "path": "path", "file-path": "path"}
_INTRODUCTION = """\
# Settings

Each setting is an environment variable; an empty one counts as not set. To keep a value out of the
environment, put it in a file and name that file in the variable with `_FILE` added, such as
`TOCSIN_KAFKA_PASSWORD_FILE`. One newline at its end is dropped. It is an error to give both forms,
or a file that is missing or empty. A setting whose own name ends in `_FILE` takes a second one.

`tocsin settings > docs/settings.md` makes this page. See also [outside servers](servers.md) and the
[centre file](centre-file.md).
"""


def groups() -> list[type[BaseSettings]]:
    """Every class of settings in any of Tocsin's packages, the common one first."""
    found = {
        kind
        for module in _defining_modules()
        for _, kind in inspect.getmembers(import_module(module), inspect.isclass)
        if issubclass(kind, BaseSettings) and kind.__module__ == module
    }
    others = found - {Settings, FromEnvironment}
    return [Settings, *sorted(others, key=lambda kind: (kind.__module__, kind.__name__))]


def page() -> str:
    lines, listed = [_INTRODUCTION], set()
    for kind in groups():
        title = (inspect.getdoc(kind) or kind.__name__).splitlines()[0].rstrip(".")
        lines += [f"## {title}\n", "| Variable | Value | Default | Meaning |", "|---|---|---|---|"]
        for name, field in kind.model_json_schema(by_alias=False)["properties"].items():
            variable = f"{kind.model_config['env_prefix']}{name}".upper()
            if variable not in listed:
                listed.add(variable)
                cells = [f"`{variable}`", _value(field), _default(field), field.get("description")]
                lines.append(f"| {' | '.join(map(_cell, cells))} |")
        lines.append("")
    return "\n".join(lines)


def _defining_modules() -> Iterator[str]:
    """Reads the sources first, since importing every module would take seconds."""
    packages = {each.name for each in pkgutil.iter_modules() if each.name.startswith("tocsin_")}
    for package in packages:
        root = Path(str(files(package)))
        for path in root.rglob("*.py"):
            if _DEFINES.search(path.read_text(encoding="utf-8")):
                parts = path.relative_to(root.parent).with_suffix("").parts
                yield ".".join(parts).removesuffix(".__init__")


def _value(field: dict[str, Any]) -> str:
    field = field.get("anyOf", [field])[0]
    if "enum" in field:
        return ", ".join(f"`{each}`" for each in field["enum"])
    kind = field.get("type", "string")
    bounds = (f"{sign} {field[key]}" for key, sign in _BOUNDS.items() if key in field)
    return ", ".join([_FORMATS.get(field.get("format", "")) or _KINDS.get(kind, kind), *bounds])


def _default(field: dict[str, Any]) -> str:
    value = field.get("default")
    if isinstance(value, list):
        value = ",".join(map(str, value))
    if value in (None, "", {}):
        return ""
    return f"`{str(value).lower() if isinstance(value, bool) else value}`"


def _cell(text: str | None) -> str:
    return " ".join((text or "").split()).replace("|", r"\|")
