"""One line of the log while it is followed, and what tells a late one from a new one."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime

from tocsin_common.events.commands import Command
from tocsin_common.structure import ElementKind, Structure
from tocsin_operations import statuses
from tocsin_operations.board import Board
from tocsin_operations.state import RuleError, Step

_MOST_REMEMBERED = 500


@dataclass(slots=True)
class Line:
    board: Board
    incident: str
    id: str
    said: Structure
    step: Step
    text: str = ""
    broken: list[RuleError] = field(default_factory=list)
    #: What it asks of proposals and negotiations.
    asks: list[Command] = field(default_factory=list)

    def noting(self, note: str | None) -> Step:
        return self.step.because(f"{self.step.why} ({note})") if note else self.step

    def kind_of(self, name: str) -> ElementKind:
        return next((each.kind for each in self.said.elements if each.name == name), "resource")

    @contextmanager
    def questioning(self) -> Iterator[None]:
        """A fact that breaks a rule goes to the dispatcher, and the line's others still count."""
        try:
            yield
        except RuleError as error:
            if all(str(error) != str(known) for known in self.broken):
                statuses.question(self.board, error, self.step, self.incident, self.id)
                self.broken.append(error)

    def predates(self, *times: datetime | None) -> bool:
        """Many senders give whole seconds."""
        return any(at and self.step.when < at.replace(microsecond=0) for at in times)

    def last(self, what: str) -> datetime | None:
        """The time of the latest line that said this at the incident."""
        scene = self.board.scenes.get(self.incident)
        return scene.logged.get(what) if scene else None

    def is_news(self, what: str) -> bool:
        last = self.last(what)
        return last is None or last < self.step.when

    def remember(self, what: str, at: datetime | None = None) -> None:
        logged = self.board.touch(self.incident).logged
        at = at or self.step.when
        logged[what] = max(at, logged.pop(what, at))
        if len(logged) > _MOST_REMEMBERED:
            del logged[next(iter(logged))]
