"""Lines about command, alarm levels and the roll call."""

from tocsin_common.structure import AidRequest, AlarmLowering, Command, RollCallTalk
from tocsin_operations import aid, command, members, roll_call, statuses
from tocsin_operations.board import Board
from tocsin_operations.following import moves
from tocsin_operations.following.line import Line
from tocsin_operations.state import RuleError

_CALLED, _STARTED = "roll called", "roll call started"


def take_command(line: Line, said: Command) -> None:
    """Taking it from another is a handover, unless that one has the higher rank and is silent."""
    board, held = line.board, line.board.scene(line.incident).command
    new, old = members.responder_or_stranger(board, said.commander).id, held.commander
    if new == old or line.predates(held.since):
        return
    handed = said.relieves or line.said.source == old or " to " in said.words.lower()
    if old and not handed and 0 < _rank(board, new) < _rank(board, old):
        detail = f"{old} is in charge, outranks {new}, and has not handed over"
        raise RuleError("chain-of-command", detail, new, old)
    if board.find_unit(said.commander) and not moves.imply(line, said.commander, "at-scene"):
        return
    known = board.find_responder(new)
    if known and known.incident != line.incident and line.predates(known.since):
        return
    step = line.noting(f"never reported: a handover by {old}" if old and not handed else None)
    command.take(board, line.incident, said.commander, step, said.relieves or old)


def end_command(line: Line) -> None:
    if not line.predates(line.board.scene(line.incident).command.since):
        command.end(line.board, line.incident, line.step)


def ask_for_aid(line: Line, said: AidRequest) -> None:
    board, incident = line.board, line.incident
    services = board.incident(incident).services
    type = said.service or ("fire" if "fire" in services else services[0])
    now = board.level(incident, type)
    level = said.alarm_level and _not_since_cancelled(line, type, said.alarm_level)
    if level and level <= now:
        return
    if said.mutual_aid and not line.is_news(f"mutual aid {type}"):
        return
    skipped = ", ".join(map(str, range(now + 1, level or 0)))
    step = line.noting(f"never reported: alarm level {skipped}" if skipped else None)
    aid.request(board, incident, step, type, level, said.mutual_aid, asker(line))
    if said.mutual_aid:
        line.remember(f"mutual aid {type}")


def _not_since_cancelled(line: Line, type: str, level: int) -> int:
    """A late line raises the level no higher than a later one has left it."""
    kept = (each for each in range(1, level) if line.predates(line.last(f"lowered {type} {each}")))
    return next(kept, level)


def lower_alarm(line: Line, said: AlarmLowering) -> None:
    """With no service named it is the one whose level is raised, and of several, fire."""
    board, incident = line.board, line.incident
    aids = [each for each in board.scene(incident).aids.values() if each.level > said.level]
    types = [each.type for each in aids] or board.incident(incident).services
    type = said.service or ("fire" if "fire" in types else types[0])
    said_before = f"lowered {type} {said.level}"
    raised = (each.since for each in aids if each.type == type)
    if not line.is_news(said_before) or line.predates(*raised):
        return
    now = board.level(incident, type)
    if said.cancelled and said.cancelled < now:
        detail = f"{type} is at alarm level {now}: cancel that, or say which level stays"
        raise RuleError("alarm-level", detail)
    line.remember(said_before)
    mutual = line.last(f"mutual aid {type}") is not None
    mutual &= any(each.mutual for each in aids if each.type == type)
    aid.lower(board, incident, type, said.level, line.step, mutual)


def asker(line: Line) -> str | None:
    """The responder who speaks, or else whoever is in charge."""
    unit = line.board.find_unit(line.said.source)
    speaker = line.board.find_responder((unit and unit.user) or line.said.source)
    if speaker and speaker.incident == line.incident:
        return speaker.id
    return line.board.scene(line.incident).command.commander


def count(line: Line, said: RollCallTalk) -> None:
    """An answer from before the roll was called proves nothing, and does not count."""
    board, incident = line.board, line.incident
    call = roll_call.unfinished(board, incident)
    if said.called and line.is_news(_CALLED) and not (call and call.state == "running"):
        roll_call.start(board, incident, line.step)
        line.remember(_CALLED)
        line.remember(_STARTED, line.step.now)
    for name in said.accounted:
        if not (call := roll_call.unfinished(board, incident)):
            return
        by_the_log = line.last(_STARTED) == call.started_at
        if not line.predates(line.last(_CALLED) if by_the_log else call.started_at):
            with line.questioning():
                roll_call.answer(board, incident, name, line.step)
                statuses.heard(board, name, line.step)


def _rank(board: Board, id: str) -> int:
    listed = board.listed_responders.get(id)
    return listed.rank if listed else 0
