"""What matters about an incident to a command that was based on it. Its log does not."""

from functools import partial

from tocsin_common.events.incidents import IncidentCommand, MergeIncident
from tocsin_common.runtime.editors import Editors, Thing, changes_in_words
from tocsin_common.runtime.stale_orders import Facts
from tocsin_dedup.board import Board

_FACTS = {"urgency", "services", "keywords", "address", "alarm_count", "alerts"}


def editors_of(centre: str, board: Board) -> Editors:
    return Editors(centre, partial(_facts_of, board), _tell)


def edited_by(command: IncidentCommand) -> list[Thing]:
    return [("incident", command.into if isinstance(command, MergeIncident) else command.incident)]


def _facts_of(board: Board, thing: Thing) -> Facts | None:
    kind, id = thing
    if kind != "incident":
        return None
    incident = board.find(id)
    return incident.model_dump(mode="json", include=_FACTS) if incident else {}


def _tell(thing: Thing, changed: Facts, who: str) -> str:
    named = {("calls" if fact == "alarm_count" else fact): now for fact, now in changed.items()}
    return changes_in_words(thing[1], named, who or ("a new call" if "calls" in named else ""))
