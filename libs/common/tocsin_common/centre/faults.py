"""What is wrong with a centre file, and where."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

#: The way from the top of a file to a value, such as `("units", 2, "agency")`.
Key = tuple[str | int, ...]

_MOST_LISTED = 20


@dataclass(frozen=True)
class Fault:
    """`message` gives the cause and the mend. Only a file that cannot be opened has no line."""

    file: Path
    line: int | None
    key: str
    message: str

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else str(self.file)
        return ": ".join(part for part in (place, self.key, self.message) if part)


class CentreFileError(ValueError):
    """A centre file cannot be used. Its text has a line for each fault."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__("\n".join(map(str, faults)))
        self.faults = tuple(faults)

    @property
    def unreadable(self) -> bool:
        return any(fault.line is None for fault in self.faults)


@dataclass(frozen=True)
class Source:
    """A file, and the line of each key in it."""

    file: Path
    lines: Mapping[Key, int]

    def line(self, key: Key) -> int:
        """For a key that is not written out, the line of the nearest that is."""
        while key and key not in self.lines:
            key = key[:-1]
        return self.lines.get(key, 1)

    def fault(self, key: Key, message: str) -> Fault:
        name = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in key)
        return Fault(self.file, self.line(key), name.removeprefix("."), message)


def closest(word: object, choices: Iterable[str]) -> str | None:
    by_spelling = {choice.casefold(): choice for choice in choices}
    matches = get_close_matches(str(word).casefold()[:100], by_spelling, n=1, cutoff=0.7)
    return by_spelling[matches[0]] if matches else None


def suggest(word: object, choices: Iterable[str], otherwise: str = "") -> str:
    """The mend for an unknown word: the nearest choice, else all if few, else `otherwise`."""
    choices = list(choices)
    if match := closest(word, choices):
        return f"did you mean {match!r}?"
    if otherwise and not 0 < len(choices) <= _MOST_LISTED:
        return otherwise
    return f"choose from {', '.join(choices)}"
