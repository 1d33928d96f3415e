"""JSON as rows: one object, an array of objects, or JSON Lines."""

import json
from codecs import BOM_UTF8
from collections.abc import Iterable, Iterator

from tocsin_intake.reading.rows import Row, UnreadableError

_KINDS = {str: "a string", list: "an array", bool: "true or false", type(None): "null"}


def rows_of_document(raw: bytes | None) -> list[Row]:
    """The rows of a whole record or body. Raises UnreadableError if it has none."""
    if raw is None or not raw.strip():
        raise UnreadableError("the record has no value")
    try:
        value = _parse(raw)
    except UnreadableError:
        lines = list(rows_of_lines(raw.splitlines()))
        # A broken document that spans lines is one fault, not one for each line.
        if len(lines) > 1 and lines[0].error is None:
            return lines
        raise
    if not isinstance(value, list):
        return [_row(1, raw, value)]
    if not value:
        raise UnreadableError("it is an empty array")
    return [_row(n, json.dumps(each).encode(), each) for n, each in enumerate(value, 1)]


def rows_of_lines(lines: Iterable[bytes]) -> Iterator[Row]:
    """One row for each line that is not blank."""
    for number, line in enumerate(filter(None, map(bytes.strip, lines)), 1):
        try:
            yield _row(number, line, _parse(line))
        except UnreadableError as error:
            yield Row(number, line, error=str(error))


def _parse(raw: bytes) -> object:
    try:
        return json.loads(raw.removeprefix(BOM_UTF8).decode(), parse_constant=str, strict=False)
    except UnicodeDecodeError as error:
        raise UnreadableError(f"it is not UTF-8 text: byte {error.start + 1} is bad") from None
    except RecursionError:
        raise UnreadableError("its JSON is nested too deeply") from None
    except ValueError as error:
        raise UnreadableError(f"it is not valid JSON: {error}") from None


def _row(number: int, raw: bytes, value: object) -> Row:
    if isinstance(value, dict):
        return Row(number, raw, value)
    kind = _KINDS.get(type(value), "a number")
    return Row(number, raw, error=f"it is {kind}, where a JSON object is needed")
