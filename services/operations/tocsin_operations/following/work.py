"""Lines that assign, begin, suspend and finish tasks."""

from tocsin_common.operations import TaskStage, TaskState, UnitState
from tocsin_common.structure import Status, TaskReport, TaskStep
from tocsin_operations import tasks
from tocsin_operations.following import moves
from tocsin_operations.following.line import Line

_STAGING = "staging"
#: It is over, not abandoned, when those who do it turn to other work.
_SIZE_UP = "investigation"
_STAGES: dict[TaskStep, TaskStage] = {
    "assigned": "approved",
    "begun": "active",
    "suspended": "suspended",
    "done": "completed",
}
#: The stage that follows each on the way to a later one.
_ONWARD: dict[TaskStage, TaskStage] = {
    "dormant": "approved",
    "queued": "approved",
    "approved": "active",
    "suspended": "active",
}


def follow(line: Line) -> None:
    """A unit that one line gives several tasks is in the first."""
    given: set[str] = set()
    for report in line.said.tasks:
        with line.questioning():
            if report.task == _STAGING:
                _stage(line, report)
            elif report.step in ("assigned", "begun"):
                _set_to_work(line, report, given)
            else:
                _stop(line, report)


def _stage(line: Line, report: TaskReport) -> None:
    for name in _crew(line, report) if report.step in ("assigned", "begun") else ():
        if unit := line.board.find_unit(name):
            _leave_task(line, unit)


def _set_to_work(line: Line, report: TaskReport, given: set[str]) -> None:
    board, incident = line.board, line.incident
    if not line.is_news(f"done {report.task}"):
        return
    crew = _crew(line, report)
    if not crew and any(line.kind_of(name) != "agency" for name in report.by):
        return
    task = tasks.named(board, incident, report.task)
    task = task or tasks.create(board, incident, report.task, line.step)
    for name in crew:
        with line.questioning():
            if not (unit := board.find_unit(name)):
                tasks.act(board, incident, task.id, name, line.step)
            elif unit.task != task.id and unit.id not in given:
                _leave_task(line, unit)
                tasks.deploy(board, incident, task.id, unit.id, line.step)
            given.add(name)
    for name in report.by:
        if line.kind_of(name) == "agency":
            moves.report(line, name, "agency", "at-scene" if report.step == "begun" else "en-route")
            task = tasks.find(board, incident, task.id)
            if name in board.scene(incident).agencies and name not in task.agencies:
                board.set_task(task, line.step, agencies=(*task.agencies, name))
    task = tasks.find(board, incident, task.id)
    if report.step == "begun" or task.state in ("dormant", "queued"):
        _move(line, task, _STAGES[report.step])


def _stop(line: Line, report: TaskReport) -> None:
    task = tasks.named(line.board, line.incident, report.task)
    if task is None:
        if line.last(f"done {report.task}"):
            return
        task = tasks.create(line.board, line.incident, report.task, line.step)
    if _move(line, task, _STAGES[report.step]) and report.step == "done":
        line.remember(f"done {report.task}")


def _move(line: Line, task: TaskState, goal: TaskStage) -> bool:
    """Takes each step on the way, and notes it if the work was never said to have begun."""
    if task.state in ("active", "suspended") and line.predates(task.since):
        return False
    unbegun = goal in ("suspended", "completed") and task.state not in ("active", "suspended")
    step = line.noting("never reported: begun" if unbegun else None)
    while task.state != goal:
        stage = _ONWARD.get(task.state, goal)
        task = tasks.move(line.board, line.incident, task.id, stage, step)
    return True


def _crew(line: Line, report: TaskReport) -> list[str]:
    """The units and responders that it names, less those of whom a later line has told."""
    crew = []
    for name in report.by:
        if line.kind_of(name) == "agency" or line.predates(line.last(f"work {name}")):
            continue
        with line.questioning():
            there: Status = "staging" if report.task == _STAGING else "at-scene"
            if moves.imply(line, name, there if report.step == "begun" else "dispatched"):
                line.remember(f"work {name}")
                crew.append(name)
    return crew


def _leave_task(line: Line, unit: UnitState) -> None:
    if task := line.board.scene(line.incident).tasks.get(unit.task or ""):
        if (task.name, task.state, task.units) == (_SIZE_UP, "active", (unit.id,)):
            tasks.move(line.board, line.incident, task.id, "completed", line.step)
        else:
            tasks.take_off(line.board, task, unit, line.step, stays=True)
