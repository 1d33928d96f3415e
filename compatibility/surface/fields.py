"""A JSON Schema as a flat table of fields, and the two ways in which a change breaks others.

A field's path is like `.alarms[].caller.phone`; `{}` stands for any key, and the whole is ``.
"""

from collections.abc import Iterator
from typing import Any, TypedDict

Schema = dict[str, Any]


class Field(TypedDict):
    types: list[str]
    required: bool
    #: All that it may hold, for each type that is limited to a list.
    values: dict[str, list[Any]]
    limits: dict[str, float]


Fields = dict[str, Field]

_LOWER = ("minimum", "exclusiveMinimum", "minLength", "minItems")
_UPPER = ("maximum", "exclusiveMaximum", "maxLength", "maxItems")


def fields_of(schema: Schema, document: Schema | None = None) -> Fields:
    """`document` is where the schema's references lead, if not into itself."""
    return dict(_walk([schema], "", False, document or schema, frozenset()))


def _walk(
    schemas: list[Schema], path: str, required: bool, document: Schema, above: frozenset[str]
) -> Iterator[tuple[str, Field]]:
    followed: set[str] = set()
    forms = [form for each in schemas for form in _forms(each, document, followed)]
    yield path, _field(forms, required)
    if followed & above:  # It holds itself.
        return
    objects = [form for form in forms if form.get("type") == "object"]
    inside: dict[str, list[Schema]] = {}
    for form in forms:
        parts = {f".{name}": each for name, each in form.get("properties", {}).items()}
        parts |= {f"[{index}]": each for index, each in enumerate(form.get("prefixItems", ()))}
        parts |= {"[]": form.get("items"), "{}": form.get("additionalProperties")}
        for step, part in parts.items():
            if isinstance(part, dict):
                inside.setdefault(step, []).append(part)
    for step, alternatives in inside.items():
        needed = bool(objects) and all(step[1:] in form.get("required", ()) for form in objects)
        yield from _walk(alternatives, path + step, needed, document, above | followed)


def _forms(schema: Schema, document: Schema, followed: set[str]) -> Iterator[Schema]:
    """The alternatives of a schema, each with one type."""
    if reference := schema.get("$ref"):
        followed.add(reference)
        target = document
        for step in reference.split("/")[1:]:
            target = target[step]
        yield from _forms(target, document, followed)
    elif "type" not in schema and (options := schema.get("anyOf") or schema.get("oneOf")):
        for option in options:
            yield from _forms(option, document, followed)
    elif isinstance(schema.get("type"), list):
        yield from (schema | {"type": each} for each in schema["type"])
    else:
        yield {"type": "any"} | schema | ({"enum": [schema["const"]]} if "const" in schema else {})


def _field(forms: list[Schema], required: bool) -> Field:
    field = Field(types=sorted({f["type"] for f in forms}), required=required, values={}, limits={})
    for kind in field["types"]:
        alike = [form for form in forms if form["type"] == kind]
        if all("enum" in form for form in alike):
            field["values"][kind] = [value for form in alike for value in form["enum"]]
        for limit in (*_LOWER, *_UPPER):
            if all(limit in form for form in alike):
                loosest = min if limit in _LOWER else max
                field["limits"][limit] = loosest(form[limit] for form in alike)
    return field


def _covers(types: list[str], kind: str) -> bool:
    return kind in types or "any" in types or (kind == "integer" and "number" in types)


def input_breaks(what: str, old: Fields, new: Fields) -> Iterator[str]:
    """Whatever was accepted must still be, and must still be read."""
    for path, was in old.items():
        if (now := new.get(path)) is None:
            if _parent(path) in new:
                yield f"{what}{path} is no longer read"
            continue
        if lost := [kind for kind in was["types"] if not _covers(now["types"], kind)]:
            yield f"{what}{path} no longer takes {' or '.join(lost)}"
        for narrowing in _narrowings(was, now):
            yield f"{what}{path} {narrowing}"
    for path, now in new.items():
        parent = old.get(_parent(path))
        was_required = path in old and old[path]["required"]
        if now["required"] and not was_required and parent and "object" in parent["types"]:
            yield f"{what}{path} is now required"


def _narrowings(was: Field, now: Field) -> Iterator[str]:
    for kind, values in now["values"].items():
        if kind in was["types"] and kind not in was["values"]:
            yield f"now takes only {values}"
        elif lost := [each for each in was["values"].get(kind, ()) if each not in values]:
            yield f"no longer takes {lost}"
    for limit, value in now["limits"].items():
        kinds = {"Length": {"string"}, "Items": {"array"}}.get(limit[3:], {"integer", "number"})
        before = was["limits"].get(limit)
        tighter = before is None or (value > before if limit in _LOWER else value < before)
        if tighter and kinds & set(was["types"]):
            yield f"now has the {limit} {value}"


def output_breaks(what: str, old: Fields, new: Fields) -> Iterator[str]:
    """Every field must still be written, with no type that its readers have not met."""
    for path, was in old.items():
        if (now := new.get(path)) is None:
            if _parent(path) in new:
                yield f"{what}{path} is no longer written"
        elif added := [kind for kind in now["types"] if not _covers(was["types"], kind)]:
            yield f"{what}{path} may now be {' or '.join(added)}"


def _parent(path: str) -> str:
    return path[: max(0, *(path.rfind(mark) for mark in ".[{"))]
