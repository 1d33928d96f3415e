"""Follows one line: its facts in the order in which they depend on each other."""

from datetime import datetime

from tocsin_common.events.incidents import MessageLogged
from tocsin_common.structure import STAND_INS, Structure
from tocsin_operations import statuses
from tocsin_operations.board import Board
from tocsin_operations.following import asking, leading, moves, work
from tocsin_operations.following.line import Line
from tocsin_operations.state import RuleError, Step

_QUOTED = 120


def follow(board: Board, logged: MessageLogged, now: datetime) -> Line | None:
    """Returns the line if it stated anything. An imported one never moves today's units."""
    message, said = logged.message, logged.typing.structure
    if said is None or message.historic:
        return None
    by = message.sender or ("the log" if said.source in STAND_INS else said.source)
    _hear(board, logged, said, Step(now, by))
    if logged.typing.kind == "initial" or not _states_anything(said):
        return None
    words = " ".join(message.text[: 4 * _QUOTED].split())
    quote = words if len(words) <= _QUOTED else f"{words[: _QUOTED - 1]}…"
    step = Step(now, by, f'the log says "{quote}"', message.at, from_log=True)
    line = Line(board, logged.incident.id, message.id, said, step, message.text)
    if line.incident in board.incidents:
        _at_open_incident(line)
    else:
        _after_the_end(line)
    return line


def _states_anything(said: Structure) -> bool:
    facts = (said.statuses, said.tasks, said.aid, said.lowerings, said.needs, said.roads)
    return any(facts) or any((said.command, said.command_ended, said.release, said.roll_call))


def _hear(board: Board, logged: MessageLogged, said: Structure, step: Step) -> None:
    """A unit is heard when it sends a line, or when one without a sender begins with it."""
    if logged.incident.id in board.scenes:
        speaker = said.source
        if not logged.message.sender and said.elements and said.elements[0].words:
            first = said.elements[0]
            speaker = first.name if logged.message.text.startswith(first.words) else speaker
        unit = board.find_unit(speaker)
        # A line that was long on its way says nothing of the crew now.
        if unit and step.now - logged.message.at < board.centre.operations.silence:
            statuses.heard(board, unit.id, step)


def _at_open_incident(line: Line) -> None:
    """Those who leave go last, so that "FIRE OUT, E4 CLEAR" ends the task before E4 leaves it."""
    said = line.said
    final = {each.subject: each for each in said.statuses}
    leaving = [each for each in final.values() if each.status not in statuses.RUN]
    for each in said.statuses:
        if each not in leaving:
            with line.questioning():
                moves.report(line, each.subject, each.kind, each.status)
    if said.command:
        with line.questioning():
            leading.take_command(line, said.command)
    work.follow(line)
    for lowering in said.lowerings:
        with line.questioning():
            leading.lower_alarm(line, lowering)
    for request in said.aid:
        with line.questioning():
            leading.ask_for_aid(line, request)
    if said.roll_call:
        with line.questioning():
            leading.count(line, said.roll_call)
    if said.command_ended:
        leading.end_command(line)
    for each in leaving:
        with line.questioning():
            moves.report(line, each.subject, each.kind, each.status)
    if said.release:
        with line.questioning():
            moves.release_all(line, said.release)
    line.asks += [*asking.needs(line), *asking.closed_roads(line)]


def _after_the_end(line: Line) -> None:
    """Only transports and a roll call go on. Any other run, or a call for help, is a surprise."""
    board, said = line.board, line.said
    going_on = bool(said.aid or said.needs)
    for each in said.statuses:
        unit = board.find_unit(each.subject)
        if unit is None or line.predates(unit.status_at):
            continue
        if unit.transport_for:
            with line.questioning():
                moves.report(line, unit.id, "resource", each.status)
        elif each.status in statuses.RUN:
            going_on = True
        elif unit.incident is None:
            statuses.set_status(board, unit.id, each.status, line.step)
    if said.roll_call:
        leading.count(line, said.roll_call.model_copy(update={"called": False}))
    if going_on:
        with line.questioning():
            raise RuleError("open-incident", f"{line.incident} is no longer open")
