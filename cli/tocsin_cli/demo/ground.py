"""The script's scenes about the map: a gap in coverage, a wrong address and a closed bridge."""

from datetime import timedelta

from tocsin_cli.demo.stage import BY, Stage
from tocsin_common.clock import wall_clock
from tocsin_common.events.incidents import ChangeIncident
from tocsin_common.events.orders import DispatchUnit, MoveUpUnit, ReportMoveUp
from tocsin_common.events.roads import CloseRoad, RoadPart
from tocsin_map.coverage.findings import ProposedMoveUp

_BRIDGE = RoadPart(road="Old Bridge Rd", between=("Water St", "Hillcrest Rd"))


async def move_up(stage: Stage) -> None:
    await stage.scene("With M7 at the fire, no ambulance reaches the east of town in time.")
    if move := await _tell_coverage(stage):
        await stage.scene("The dispatcher orders the move-up that covers most.")
        await stage.command(MoveUpUnit(unit=move.unit, station=move.station, why=move.why, by=BY))
        await stage.until(lambda: any("move up" in each for each in stage.narrator.pages))
        await stage.command(ReportMoveUp(unit=move.unit, stage="there", by=BY))
        await _tell_coverage(stage)


async def _tell_coverage(stage: Stage) -> ProposedMoveUp | None:
    coverage = await stage.coverage()
    for each in coverage.types if coverage else ():
        if each.type == "ambulance":
            gaps = [f"{area.name} {area.percent}%" for area in each.areas if not area.covered]
            reached = f"reached in {each.within_s / 60:g} min: {', '.join(gaps)}"
            stage.narrator.tell(
                "coverage", f"ambulance: {reached if gaps else 'every area is covered'}"
            )
            return each.move_up
    return None


async def wrong_place(stage: Stage) -> str:
    await stage.scene("A caller gives the wrong street, and a patrol sets out for it.")
    incident = await stage.call("a man is smashing windows", "310 Oak St")
    await stage.command(DispatchUnit(incident=incident, unit="P3", by=BY))
    await stage.until(lambda: any("310 Oak St" in each for each in stage.narrator.pages))
    await stage.scene("The dispatcher corrects it. The crew is paged the place, and its hazard.")
    await stage.command(ChangeIncident(incident=incident, address="310 Ash St", by=BY))
    await stage.until(lambda: any("310 Ash St" in each for each in stage.narrator.pages))
    return incident


async def closed_bridge(stage: Stage) -> str:
    await stage.scene("The nearest free engine for the next call is across the river.")
    incident = await stage.call("dumpster on fire", "200 Station Rd")
    proposed = stage.narrator.proposed
    await stage.until(lambda: incident in proposed)
    before = proposed.get(incident)
    await stage.scene("The bridge is closed, so another is proposed.")
    until = wall_clock() + timedelta(minutes=10)
    await stage.command(CloseRoad(part=_BRIDGE, until=until, why="a truck is stuck on it", by=BY))
    await stage.until(lambda: proposed.get(incident) != before)
    return incident
