"""The `tocsin` command: its subcommands, their arguments and their flags."""

from collections.abc import Iterator
from enum import Enum
from pathlib import Path
from typing import Any, Literal, TypedDict, get_args, get_origin

from typer.main import get_command

from tocsin_cli.main import build_app


class Parameter(TypedDict):
    type: str
    required: bool
    repeats: bool
    choices: list[str] | None


#: By its flag, or for an argument by its place.
Parameters = dict[str, Parameter]


def describe() -> dict[str, Parameters]:
    return dict(_walk("tocsin", get_command(build_app())))


def _walk(name: str, command: Any) -> Iterator[tuple[str, Parameters]]:
    parameters: Parameters = {}
    places = iter(range(1, 100))
    for each in command.params:
        kind, choices = _type_of(each.type_descriptor.annotation)
        described = Parameter(
            type="switch" if getattr(each, "is_flag", False) else kind,
            required=each.required,
            repeats=each.multiple or each.nargs == -1,
            choices=choices,
        )
        if each.param_type_name == "argument":
            parameters[f"argument {next(places)}"] = described
        else:
            parameters |= dict.fromkeys([*each.opts, *each.secondary_opts], described)
    yield name, parameters
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from _walk(f"{name} {word}", subcommand)


def _type_of(annotation: Any) -> tuple[str, list[str] | None]:
    """Of one value, with all that it may be if they are few."""
    if get_origin(annotation) is Literal:
        return "choice", [str(each) for each in get_args(annotation)]
    if get_args(annotation):
        return _type_of(get_args(annotation)[0])
    if issubclass(annotation, Enum):
        return "choice", [str(each.value) for each in annotation]
    return "text" if annotation in (str, Path) else annotation.__name__, None


def breaks(released: dict[str, Parameters]) -> Iterator[str]:
    current = describe()
    for command, old in released.items():
        if command not in current:
            yield f"`{command}` is gone"
            continue
        new = current[command]
        for name, was in old.items():
            change = _change(was, new[name]) if name in new else "is gone"
            if change:
                yield f"`{command}`: {name} {change}"
        # A flag's other spellings are described by the same object.
        given = [now for name, now in new.items() if name in old and old[name]["required"]]
        for name, now in new.items():
            if now["required"] and not any(now is each for each in given):
                yield f"`{command}`: {name} is now required"


def _change(was: Parameter, now: Parameter) -> str | None:
    takes_anything = now["type"] == "text" and was["type"] != "switch"
    if now["type"] != was["type"] and not takes_anything:
        return f"was {was['type']}, and is now {now['type']}"
    if was["repeats"] and not now["repeats"]:
        return "can no longer be repeated"
    if now["choices"] and (lost := set(was["choices"] or ()) - set(now["choices"])):
        return f"no longer takes {', '.join(sorted(lost))}"
    return None
