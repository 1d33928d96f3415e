"""Turns YAML into plain data, and notes the line of each key.

YAML 1.1 would read `NO` as false, `02134` as octal, `+1703` as 1703 and `7:30` as 450. Here a value
stays text unless it is a number that prints as it was written; its section then gives it a type.
"""

import re
from collections.abc import Iterator
from pathlib import Path

import yaml

from tocsin_common.centre.faults import CentreFileError, Fault, Key, Source

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NOTHING = ("", "~", "null", "Null", "NULL")
_NUMBER = re.compile(r"-?[0-9]{1,15}(\.[0-9]+)?")
_CURLY_QUOTED = re.compile("[\u2018\u201c\u201e].*[\u2019\u201c\u201d]")
_DEEPEST = 40


def parse(file: Path, text: str) -> tuple[object, Source, list[Fault]]:
    """Returns the faults that leave the rest readable, and raises CentreFileError for others."""
    reader = _Reader(file, yaml.parse(text, _LOADER))
    try:
        return reader.document(), reader.source, reader.faults
    except yaml.MarkedYAMLError as error:
        raise CentreFileError([*reader.faults, *_syntax_faults(file, text, error)]) from None


class _Reader:
    def __init__(self, file: Path, events: Iterator[yaml.Event]) -> None:
        self.faults: list[Fault] = []
        self._lines: dict[Key, int] = {}
        self.source = Source(file, self._lines)
        self._events = events
        self._anchors: dict[str, object] = {}

    def document(self) -> object:
        data = None
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                value = self._value(event, ())
                if data is None:
                    data = value
                elif value is not None:
                    self._fault(event, "a second document begins; give each centre its own file")
        return data

    def _value(self, event: yaml.Event, key: Key) -> object:
        self._lines.setdefault(key, _line(event))
        if len(key) > _DEEPEST:
            self._fault(event, "it is nested too deeply; check the brackets")
            raise CentreFileError(self.faults)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                self._fault(event, f"no &{event.anchor} ends above; if this is text, quote it")
            return self._anchors.get(event.anchor or "")
        tag = getattr(event, "tag", None)
        if tag and not re.fullmatch(r"tag:yaml\.org,2002:(str|int|float|bool|seq|map)", tag):
            self._fault(event, "a value that begins with ! is a YAML tag; remove it or quote it")
        value: object
        if isinstance(event, yaml.ScalarEvent):
            value = self._scalar(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._value(each, (*key, index)) for index, each in enumerate(self._inside())]
        else:
            value = self._mapping(key)
        if anchor := getattr(event, "anchor", None):
            self._anchors[anchor] = value
        return value

    def _inside(self) -> Iterator[yaml.Event]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _scalar(self, event: yaml.ScalarEvent) -> object:
        if event.style or event.tag:
            return event.value
        text = event.value.strip()
        if _CURLY_QUOTED.fullmatch(text):
            self._fault(event, 'curly quotes would become part of the value; use straight ones (")')
        if match := _NUMBER.fullmatch(text):
            number = float(text) if match[1] else int(text)
            return number if str(number) == text else text
        return None if text in _NOTHING else text

    def _mapping(self, key: Key) -> dict[str, object]:
        own: dict[str, object] = {}
        inherited: dict[str, object] = {}
        for event in self._inside():
            if not isinstance(event, yaml.ScalarEvent):
                self._fault(event, "a key must be plain text; check the brackets, or quote it")
                raise CentreFileError(self.faults)
            name = event.value
            if name in own:
                first = self._lines[*key, name]
                self._fault(event, f"the key {name!r} is already on line {first}; keep only one")
                self._value(next(self._events), (*key, name, "repeated"))
                continue
            self._lines[*key, name] = _line(event)
            value = self._value(next(self._events), (*key, name))
            items = value if isinstance(value, list) else [value]
            bases = [item for item in items if isinstance(item, dict)]
            if name == "<<" and len(bases) == len(items):
                for base in bases:
                    inherited = base | inherited
            else:
                own[name] = value
        return inherited | own

    def _fault(self, event: yaml.Event, message: str) -> None:
        self.faults.append(Fault(self.source.file, _line(event), "", message))


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


def _syntax_faults(file: Path, text: str, error: yaml.MarkedYAMLError) -> list[Fault]:
    lines = text.rstrip("\n").split("\n")
    found = min(error.problem_mark.line + 1 if error.problem_mark else 1, len(lines))
    begun = min(error.context_mark.line + 1, found) if error.context_mark else found
    if re.match(r" *\t", lines[found - 1]):
        tabbed = (n for n, line in enumerate(lines, 1) if re.match(r" *\t", line))
        return [Fault(file, n, "", "it is indented with a tab; use spaces") for n in tabbed]
    context, problem = error.context or "", error.problem or ""
    if lines[found - 1].startswith("```"):
        line, mend = found, "remove the lines of backticks"
    elif "escape" in problem:
        line, mend = found, "put text that has a backslash in single quotes"
    elif "quoted" in context:
        line, mend = begun, "close the quote that opens here"
    elif "flow" in context:
        line, mend = begun, f"a comma or a closing bracket is missing, here or up to line {found}"
    elif "simple key" in context:
        line, mend = begun, "write `key: value`, with a colon and a space"
    elif "mapping values" in problem:
        line = found
        mend = "check the indentation and the colon above, and quote any value with ': ' in it"
    elif "block" in context:
        line, mend = found, "indent it like its neighbours, and check its quotes and brackets"
    else:
        line, mend = found, "put a value that begins with punctuation in quotes"
    return [Fault(file, line, "", f"not valid YAML ({problem}); {mend}")]
