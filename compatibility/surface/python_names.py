"""Python's names and signatures: all of the libraries', and elsewhere those that the docs give."""

import ast
import dis
import inspect
import pkgutil
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, Literal, NamedTuple, get_args, get_origin

from pydantic import BaseModel

#: Outside `libs`. A class is held with the members listed, or with all if none is.
DOCUMENTED: dict[str, tuple[str, ...]] = {
    "tocsin_cli.main:main": (),
    "tocsin_cli.stack:AlreadyRunningError": (),
    "tocsin_cli.stack:LocalStack": (),
    "tocsin_cli.stack:NotRunningError": (),
    "tocsin_cli.stack:StackError": (),
    "tocsin_cli.stack:connect": (),
    "tocsin_cli.stack:default_data_dir": (),
    "tocsin_cli.stack:running": (),
    "tocsin_assigner.board:Board": ("follow", "dispatchers_of"),
    "tocsin_assigner.board:Outcome": ("events",),
    "tocsin_dedup.board:Board": ("take", "lookalikes", "idle_since", "close"),
    "tocsin_dedup.board:Lookalike": (),
    "tocsin_notifier.channels:Channel": (),
    "tocsin_notifier.channels:Page": (),
    "tocsin_notifier.channels:Report": (),
    "tocsin_notifier.channels:set_up_channels": (),
}

Description = dict[str, Any]


class Parameter(NamedTuple):
    name: str
    kind: str
    required: bool


def describe() -> dict[str, Description]:
    names = dict.fromkeys(_library_names(), ()) | DOCUMENTED
    described = {name: _describe(pkgutil.resolve_name(name)) for name in names}
    for name, members in DOCUMENTED.items():
        if members:
            described[name]["members"] = {m: described[name]["members"][m] for m in members}
    return described


def breaks(released: dict[str, Description]) -> Iterator[str]:
    for name, was in released.items():
        try:
            found = pkgutil.resolve_name(name)
        except (ImportError, AttributeError):
            yield f"{name} is gone"
        else:
            yield from _changes(name, was, _describe(found))


def packages() -> dict[str, Path]:
    """The folder of each of Tocsin's packages."""
    names = sorted({each.name for each in pkgutil.iter_modules() if each.name[:7] == "tocsin_"})
    return {name: Path(import_module(name).__path__[0]) for name in names}


def _library_names() -> Iterator[str]:
    for folder in packages().values():
        if folder.parents[1].name != "libs":
            continue
        for path in sorted(folder.rglob("*.py")):
            parts = path.relative_to(folder.parent).with_suffix("").parts
            module = ".".join(parts).removesuffix(".__init__")
            names = {*_defined(path), *getattr(import_module(module), "__all__", ())}
            yield from (f"{module}:{name}" for name in sorted(names) if name[0] != "_")


def _defined(path: Path) -> Iterator[str]:
    for statement in ast.parse(path.read_bytes()).body:
        if isinstance(statement, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield statement.name
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
            for node in (node for target in targets for node in ast.walk(target)):
                if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                    yield node.id


def _is_ours(thing: object) -> bool:
    return str(getattr(thing, "__module__", "")).startswith("tocsin_")


def _describe(thing: Any) -> Description:
    if get_origin(thing) is Literal:
        return {"kind": "value", "members": {repr(v): {"kind": "value"} for v in get_args(thing)}}
    if inspect.isclass(thing) and _is_ours(thing):
        return {
            "kind": "class",
            "parameters": _parameters(thing),
            "bases": [base.__name__ for base in thing.__mro__[1:] if base.__name__[0] != "_"],
            "members": _members(thing),
        }
    return _describe_member(thing)


def _describe_member(thing: Any) -> Description:
    if callable(thing) and inspect.isroutine(inspect.unwrap(thing)):
        kind = "async function" if inspect.iscoroutinefunction(thing) else "function"
        return {"kind": kind, "parameters": _parameters(thing)}
    return {"kind": "value"}


def _members(kind: type) -> dict[str, Description]:
    names: set[str] = set()
    for base in filter(_is_ours, kind.__mro__):
        names |= {*vars(base), *inspect.get_annotations(base), *_set_by_constructor(base)}
    protocols = {"__call__", "__iter__", "__len__", "__contains__", "__getitem__", "__enter__"}
    public = sorted(name for name in names if name[0] != "_" or name in protocols)
    return {name: _describe_member(getattr(kind, name, None)) for name in public}


def _set_by_constructor(kind: type) -> set[str]:
    code = getattr(vars(kind).get("__init__"), "__code__", None)
    steps = dis.get_instructions(code) if code else ()
    return {step.argval for step in steps if step.opname == "STORE_ATTR"}


def _parameters(thing: Any) -> list[Parameter]:
    if inspect.isclass(thing) and issubclass(thing, BaseModel):
        fields = thing.model_fields.items()
        return [Parameter(name, "KEYWORD_ONLY", field.is_required()) for name, field in fields]
    try:
        parameters = inspect.signature(thing).parameters.values()
    except ValueError:  # An exception that keeps the built-in constructor.
        return [Parameter("args", "VAR_POSITIONAL", False)]
    return [
        Parameter(p.name, p.kind.name, p.default is p.empty and not p.kind.name.startswith("VAR"))
        for p in parameters
    ]


def _changes(name: str, was: Description, now: Description) -> Iterator[str]:
    if was["kind"] not in ("value", now["kind"]):
        yield f"{name} is no longer a {was['kind']}".replace(" a async", " an async")
        return
    if "parameters" in was:
        old = [Parameter(*each) for each in was["parameters"]]
        yield from (f"{name} {change}" for change in _call_changes(old, now["parameters"]))
    for base in was.get("bases", ()):
        if base not in now["bases"]:
            yield f"{name} is no longer a kind of {base}"
    for member, described in was.get("members", {}).items():
        if member in now.get("members", {}):
            yield from _changes(f"{name}.{member}", described, now["members"][member])
        else:
            yield f"{name}.{member} is gone"


def _call_changes(old: list[Parameter], new: list[Parameter]) -> Iterator[str]:
    """Every call that was right must still be, by position and by keyword."""
    by_position = [each for each in new if each.kind.startswith("POSITIONAL")]
    by_keyword = {each.name: each for each in new if each.kind.endswith(("_OR_KEYWORD", "D_ONLY"))}
    given = set()
    for place, was in enumerate(old):
        if was.kind.startswith("VAR"):
            if was.kind not in {each.kind for each in new}:
                yield f"no longer takes any number of `{was.name}`"
            continue
        in_place = by_position[place] if place < len(by_position) else None
        now = in_place if was.kind == "POSITIONAL_ONLY" else by_keyword.get(was.name)
        if now is None:
            yield f"no longer takes `{was.name}`"
        elif was.kind == "POSITIONAL_OR_KEYWORD" and now != in_place:
            yield f"no longer takes `{was.name}` as argument {place + 1}"
        if now and was.required:
            given.add(now.name)
    yield from (f"now needs `{p.name}`" for p in new if p.required and p.name not in given)
