"""Lessons as YAML for a person: one entry a line, the commonest first."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence

from tocsin_common.centre.learned import Learned, Lesson

_GUIDE = """\
Use it in the centre file:  vocabulary: {learned: THIS_FILE}
Change any `urgency` (1 is routine, 5 a life at risk) or `services`, or add or delete a line;
then run `tocsin check` on the centre file. `calls` counts past calls by their priority and
`sent` by their service: they are evidence, and decide nothing.
Nothing here lowers what the rules put at urgency 4 or 5, or overrides what a sender states."""
_PLAIN = re.compile(r"[A-Za-z][A-Za-z0-9 /&;-]*(?<! )")
_YAML_WORDS = frozenset({"y", "n", "yes", "no", "on", "off", "true", "false", "null"})
_ORDER = ("urgency", "services", "weight", "codes", "calls", "sent", "note")


def as_yaml(learned: Learned, heading: Sequence[str] = ()) -> str:
    comments = [" ".join(_printable(each).split()) for each in heading]
    lines = [f"# {each}".rstrip() for each in (*comments, "", *_GUIDE.splitlines())]
    if learned.priorities:
        lines += ["", "# The urgency that each priority stood for. `--priority` chooses others."]
        lines.append(f"priorities: {_flow(learned.priorities)}")
    lines += ["", "# An alarm's whole type, its whole text, or both as `type: text`."]
    lines += _table("types", learned.types)
    lines += ["", "# For other wordings. The three words of most weight decide, with the rules."]
    lines += _table("words", learned.words)
    return "\n".join(lines) + "\n"


def _table(name: str, lessons: Mapping[str, Lesson]) -> Iterator[str]:
    yield f"{name}:"
    for wording, lesson in lessons.items():
        fields = {key: value for key in _ORDER if (value := getattr(lesson, key, None))}
        yield f"  {_flow(wording)}: {_flow(fields)}"


def _flow(value: object) -> str:
    if isinstance(value, Mapping):
        return f"{{{', '.join(f'{_flow(key)}: {_flow(each)}' for key, each in value.items())}}}"
    if isinstance(value, tuple):
        return f"[{', '.join(map(_flow, value))}]"
    if not isinstance(value, str) or (_PLAIN.fullmatch(value) and value.lower() not in _YAML_WORDS):
        return str(value)
    return json.dumps(_printable(value), ensure_ascii=False)


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text)
