"""An agency's part in an incident, which follows that of its units and responders."""

from tocsin_common.operations import AgencyState, State
from tocsin_operations import asks
from tocsin_operations.board import Board
from tocsin_operations.state import Step, without


def engage(board: Board, incident: str, name: str, step: Step) -> AgencyState:
    agency = board.agency(incident, name)
    return call(board, incident, name, step) if agency.state == "dormant" else agency


def call(board: Board, incident: str, name: str, step: Step) -> AgencyState:
    """Has it paged, even if it has come already: more is wanted of it."""
    agency = board.agency(incident, name)
    state = "dispatched" if agency.state == "dormant" else agency.state
    return board.set_agency(agency, step, called=True, state=state)


def align(board: Board, incident: str, id: str | None, step: Step) -> None:
    """It is as far on as the furthest of its members, and leaves with the last of them,
    unless it is asked for more."""
    if id is None:
        return
    members = (*board.units_at(incident), *board.responders_at(incident))
    states = {each.state for each in members if each.agency == id}
    agency = board.scene(incident).agencies.get(id) or AgencyState(id=id, incident=incident)
    if not states:
        if not any(each.type and each.unnamed for each in asks.of(board, incident, id)):
            dismiss(board, agency, step)
        return
    if agency.state == "dormant":
        agency = board.set_agency(agency, step, state="dispatched")
    if states == {"dispatched"} and agency.state == "dispatched":
        return
    state: State = "active" if "active" in states else "cold"
    if state != agency.state:
        board.set_agency(agency, step, state=state)


def dismiss(board: Board, agency: AgencyState, step: Step) -> None:
    """For one that has no member left at the incident."""
    if agency.state == "dormant":
        return
    scene = board.scene(agency.incident)
    for ask in asks.of(board, agency.incident, agency.id):
        asks.withdraw(board, ask, step)
    for task in list(scene.tasks.values()):
        if agency.id in task.agencies:
            board.set_task(task, step, agencies=without(task.agencies, agency.id))
    if aid := scene.aids.get(agency.aid or ""):
        board.set_aid(aid, step, agencies=without(aid.agencies, agency.id))
    board.set_agency(agency, step, state="dormant", commander=None, aid=None)
