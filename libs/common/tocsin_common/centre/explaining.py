"""Puts pydantic's errors into the words of someone who edits a centre file."""

import re
from collections.abc import Iterator, Mapping
from typing import get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from tocsin_common.centre.faults import Key, closest, suggest

_SECTION = "expected `key: value` lines, indented under it, but found {found}"
_LIST = "expected a list, but found {found}; write [a, b], or begin each item's line with `- `"
_NUMBER = "expected a number, but found {found}; write digits alone, with a point for decimals"
_WHOLE = "expected a whole number, but found {found}"
_BOOL = "expected true or false, but found {found}"
_MESSAGES = {
    "model_type": _SECTION,
    "dict_type": _SECTION,
    "tuple_type": _LIST,
    "list_type": _LIST,
    "frozen_set_type": _LIST,
    "float_type": _NUMBER,
    "float_parsing": _NUMBER,
    "finite_number": _NUMBER,
    "int_type": _WHOLE,
    "int_parsing": _WHOLE,
    "int_from_float": _WHOLE,
    "bool_type": _BOOL,
    "bool_parsing": _BOOL,
    "string_type": "expected text, but found {found}; quote text that has brackets or ': ' in it",
    "string_too_short": "it is too short; give {min_length} or more characters",
    "string_too_long": "it is too long; give at most {max_length} characters",
    "too_short": "it has too few items; give at least {min_length}",
    "too_long": "it has too many items; give at most {max_length}",
    "greater_than": "{found} is too small; give more than {gt}",
    "greater_than_equal": "{found} is too small; give at least {ge}",
    "less_than": "{found} is too large; give less than {lt}",
    "less_than_equal": "{found} is too large; give at most {le}",
    "missing": "it is missing; add it",
    "value_error": "{error}",
}


def explain(error: ValidationError, data: object, model: type[BaseModel]) -> dict[Key, str]:
    """One message for each place, without those that merely follow from another."""
    found: dict[Key, ErrorDetails] = {}
    for each in error.errors():
        key = _key_of(each, data)
        # Each branch of a union reports; the one that got past the type knows most.
        if key not in found or found[key]["type"].endswith("_type"):
            found[key] = each
    echoes = {key[:length] for key in found for length in range(len(key))}
    misspelt = {
        (*key[:-1], closest(key[-1], _keys_at(model, key[:-1])))
        for key, each in found.items()
        if each["type"] == "extra_forbidden"
    }
    return {
        key: _message(each, key, model)
        for key, each in found.items()
        if not (key in echoes and each["type"].endswith(("_type", "too_short")))
        and not (key in misspelt and each["type"] == "missing")
    }


def _key_of(error: ErrorDetails, data: object) -> Key:
    """The error's place in the data: pydantic's also names the branches of unions."""
    key: Key = ()
    for part in error["loc"]:
        if isinstance(data, list):
            data = dict(enumerate(data))
        if isinstance(data, dict) and part in data:
            key, data = (*key, part), data[part]
    if error["type"] == "missing" and key[-1:] != error["loc"][-1:]:
        return (*key, error["loc"][-1])
    return key


def _message(error: ErrorDetails, key: Key, model: type[BaseModel]) -> str:
    kind, context, found = error["type"], error.get("ctx", {}), _describe(error["input"])
    if kind == "extra_forbidden":
        return f"unknown key; {_mend_key(key, model)}"
    if kind in ("literal_error", "enum"):
        choices = [each.strip("'") for each in re.split(", | or ", context["expected"])]
        return f"{found} is not known here; {suggest(error['input'], choices)}"
    if kind in _MESSAGES:
        return _MESSAGES[kind].format(found=found, **context)
    return error["msg"][:1].lower() + error["msg"][1:]


def _describe(value: object) -> str:
    if isinstance(value, dict):
        return "keys and values"
    if isinstance(value, list):
        return "a list"
    return "nothing" if value is None else repr(value)[:60]


def _mend_key(key: Key, model: type[BaseModel]) -> str:
    name, known = str(key[-1]), _keys_at(model, key[:-1])
    if ":" in name:
        return "put a space after the colon"
    if any(name in _keys_at(model, key[:length]) for length in range(len(key) - 1)):
        return "it belongs further out, so indent it less"
    if homes := [each for each in known if name in _keys_at(model, (*key[:-1], each))]:
        return f"it belongs under {' or '.join(homes)}, so indent it there"
    return suggest(name, known) if known else "remove it"


def _keys_at(model: type[BaseModel], key: Key) -> Mapping[str, object]:
    """The keys that the section at `key` takes. An index or a free name changes no section."""
    keys = _keys_of(model)
    for part in key:
        if isinstance(part, str) and part in keys:
            sections = _sections_in(keys[part])
            keys = {name: kind for each in sections for name, kind in _keys_of(each).items()}
    return keys


def _keys_of(model: type[BaseModel]) -> dict[str, object]:
    return {field.alias or name: field.annotation for name, field in model.model_fields.items()}


def _sections_in(annotation: object) -> Iterator[type[BaseModel]]:
    if arguments := get_args(annotation):
        for each in arguments:
            yield from _sections_in(each)
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
