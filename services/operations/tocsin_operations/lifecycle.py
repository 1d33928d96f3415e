"""Follows incidents as they open, merge, split and close."""

from datetime import datetime

from tocsin_common.events.incidents import AlarmSplit, IncidentEvent, IncidentsMerged
from tocsin_common.model import Incident
from tocsin_operations import (
    agencies,
    aid,
    carrying,
    dispatching,
    notices,
    redirecting,
    roll_call,
    tasks,
    unmerging,
)
from tocsin_operations.board import Board
from tocsin_operations.state import Step


def follow(board: Board, event: IncidentEvent, now: datetime) -> None:
    changed = event.incidents
    if isinstance(event, AlarmSplit) and event.undoes_merge:
        unmerging.undo(board, event, now)
    for incident in changed:
        if incident.status == "open":
            if incident.id not in board.incidents:
                alarm = getattr(event, "alarm", None) if incident is event.incident else None
                board.first_alarms[incident.id] = alarm.key if alarm else None
            else:
                redirecting.redirect(board, board.incidents[incident.id], incident)
                redirecting.alert(board, board.incidents[incident.id], incident)
                notices.tell_if_cancelled(board, board.incidents[incident.id], incident, now)
            board.incidents[incident.id] = incident
            roll_call.resume(board, incident.id, now)
            board.unsaved.incidents.add(incident.id)
    if len(changed) > 1 and event.incident.status == "open":
        if isinstance(event, IncidentsMerged):
            redirecting.alert(board, event.absorbed, event.incident)
            unmerging.remember(board, event.absorbed.id, event.incident.id)
            carrying.merge(board, event.absorbed.id, event.incident.id, now)
        elif isinstance(event, AlarmSplit):
            carrying.split(board, event.origin.id, event.incident.id, event.alarm.key, now)
    for incident in changed:
        if incident.status != "open" and incident.id in board.incidents:
            if incident.id in board.scenes:
                _close(board, incident, event.why, now)
            del board.incidents[incident.id]
            board.first_alarms.pop(incident.id, None)
            board.unsaved.incidents.add(incident.id)


def _close(board: Board, incident: Incident, reason: str, now: datetime) -> None:
    """Releases all that it held, and tells them why. Transports and a roll call go on."""
    id, scene = incident.id, board.touch(incident.id)
    what = f"was merged into {incident.merged_into}" if incident.merged_into else "is closed"
    if incident.transferred_to:
        what = f"was handed to another centre, as {incident.transferred_to}"
    step = Step(now, why=f"{id} {what}")
    notice = notices.closed(incident, step.why, reason, now)
    roll_call.outlive(board, id, step)
    for task in list(scene.tasks.values()):
        if task.state == "active":
            tasks.move(board, id, task.id, "completed", step)
        else:
            tasks.cancel(board, id, task.id, step)
    if scene.command.commander:
        board.set_command(id, None, step)
    for unit in board.units_at(id):
        dispatching.release(board, unit.id, step, loud=bool(incident.transferred_to), notice=notice)
    for responder in board.responders_at(id):
        dispatching.release_responder(board, responder.id, step, notice=notice)
    for agency in list(scene.agencies.values()):
        agencies.dismiss(board, agency, step)
    for each in list(scene.aids):
        aid.end(board, id, each, step)
    del board.scenes[id]
