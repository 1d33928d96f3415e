"""The script."""

from datetime import timedelta

from tocsin_cli.demo import ground
from tocsin_cli.demo.stage import BY, Stage
from tocsin_common import topics
from tocsin_common.events.assignments import SetDuty
from tocsin_common.events.escalations import EscalationAcknowledged
from tocsin_common.events.incidents import CloseIncident
from tocsin_common.events.negotiations import ChooseWayOut
from tocsin_common.events.orders import ConfirmProposal, DispatchUnit
from tocsin_common.events.radio import MessageQueued, MessageSent

_LATER = timedelta(minutes=20)


async def play(stage: Stage) -> None:
    fire = await _one_fire(stage)
    await _early_radio(stage, fire)
    await ground.move_up(stage)
    others = await _load_moves(stage)
    await _unit_conflict(stage, others[0])
    others += [await ground.wrong_place(stage), await ground.closed_bridge(stage)]
    await _later_radio(stage, fire)
    leak = await _gas_leak(stage)
    await stage.scene("A sensor sends rubbish. It is kept, with the reason.")
    await stage.publish(topics.ALARMS_IN, b'{"source": "building-sensor", "text": "smo')
    await stage.scene("The crews finish, and their incidents are closed.")
    await stage.radio(fire, "C91", "FIRE IS OUT, RELEASING ALL UNITS", _LATER)
    for incident in (*others, leak):
        await stage.command(CloseIncident(incident=incident, by=BY))


async def _one_fire(stage: Stage) -> str:
    await stage.scene("Three callers report one fire, each in their own way. The map places them.")
    fire = await stage.call("smoke showing from a house", "400 Mill St")
    await stage.call("there are flames on the roof", "Mill and 4th")
    await stage.call("house fire at 404 Mill Street, a man is trapped upstairs")
    await stage.scene("Its run card proposes free units by road, and the dispatcher confirms.")
    await stage.until(lambda: fire in stage.narrator.proposed)
    await stage.command(ConfirmProposal(incident=fire, by=BY))
    return fire


async def _early_radio(stage: Stage, fire: str) -> None:
    await stage.scene("Early radio traffic is spread over three channels, and moves the units.")
    await stage.radio(fire, "dispatch", "POWER COMPANY NOTIFIED")
    await stage.radio(fire, "E4", "E4, L2 AND M7 AT SCENE")
    await stage.radio(fire, "C91", "C91 IN CHARGE, E4 ATTACKING THE FIRE")
    await stage.radio(fire, "E4", "HEAVY SMOKE FROM THE SECOND FLOOR")
    await stage.radio(fire, "E4", "REQ POLICE FOR THE CROWD")


async def _load_moves(stage: Stage) -> list[str]:
    await stage.scene("More calls come, and each goes to whoever has the least load.")
    incidents = [
        await stage.call("my father has chest pain", "16 Orchard Lane"),
        await stage.call("two cars crashed on I-470 at mile marker 14, no injuries"),
    ]
    await stage.scene("A dispatcher signs off, and the open incidents move to a colleague.")
    await stage.command(SetDuty(dispatcher="medical-2", on_duty=False, by=BY))
    await stage.command(SetDuty(dispatcher="medical-2", on_duty=True, by=BY))
    return incidents


async def _unit_conflict(stage: Stage, patient: str) -> None:
    await stage.scene("The dispatcher wants M7 for the chest pain, but the fire has it.")
    await stage.command(DispatchUnit(incident=patient, unit="M7", by=BY))
    await stage.until(lambda: patient in stage.narrator.negotiations)
    await stage.scene("The dispatcher leaves M7 at the fire, and sends another.")
    if negotiation := stage.narrator.negotiations.get(patient):
        for way in [each for each in negotiation.ways_out if each.action == "substitute"][:1]:
            await stage.command(ChooseWayOut(negotiation=negotiation.id, way_out=way.id, by=BY))


async def _later_radio(stage: Stage, fire: str) -> None:
    await stage.scene("Twenty minutes into the fire, its traffic moves to one channel.")
    await stage.radio(fire, "E4", "FIRE KNOCKED DOWN, OCCUPANT IS OUT", _LATER)
    await stage.radio(fire, "dispatch", "RED CROSS NOTIFIED", _LATER)
    await stage.until(lambda: stage.count(MessageSent) >= stage.count(MessageQueued))


async def _gas_leak(stage: Stage) -> str:
    await stage.scene("A gas leak needs a technician. One line is busy, and the next is silent.")
    before = stage.count(EscalationAcknowledged)
    leak = await stage.call("strong smell of gas in the street", "75 Canal Rd")
    await stage.until(lambda: stage.count(EscalationAcknowledged) > before)
    return leak
