import pytest

from tests.support.alarms import NOON, typed_alarm
from tests.support.rig import Rig
from tocsin_common.centre import Centre
from tocsin_common.events.arrivals import MessageTyped
from tocsin_common.events.incidents import CorrectMessage, IncidentOpened, MergeIncident
from tocsin_common.model import Flag, Message, MessageTyping
from tocsin_common.reports import IncidentReport, UnitTimes
from tocsin_common.runtime import Service
from tocsin_console.model.corrections import doubtful_messages, list_corrections
from tocsin_console.model.dossiers import dossier_of
from tocsin_console.service import Console
from tocsin_dedup.service import Dedup

CENTRE = Centre(id="c")


@pytest.fixture(autouse=True)
def no_tokens(monkeypatch):
    """Reading tokens needs a broker, and these tests make no request."""
    monkeypatch.setattr(Console, "start", Service.start)


async def test_a_correction_outlives_a_merge_and_a_restart_and_reaches_exports(settings):
    line = MessageTyped(
        message=Message(id="m", incident="c-1", at=NOON, text="ANOTHER TANKER"),
        typing=MessageTyping(
            type="update", kind="incident", flags=(Flag(code="doubtful", detail="weak"),)
        ),
    )
    alarms = typed_alarm(), typed_alarm(50_000)
    async with Rig(Dedup, CENTRE, settings) as dedup, Rig(Console, CENTRE, settings) as console:
        await console.give(*alarms, *await dedup.give(*alarms, line))
        assert [each["message"] for each in await doubtful_messages(console.pool)] == ["m"]
        await console.give(*await dedup.give(MergeIncident(incident="c-1", into="c-2", by="d1")))
        await dedup.restart()

        wish = CorrectMessage(incident="c-2", message="m", type="request", criticality=4, by="d1")
        for wrong, reason in (({"message": "x"}, "no message"), ({"kind": "team"}, "mutual-aid")):
            decision = await dedup.command(wish.model_copy(update=wrong))
            assert not decision.accepted
            assert reason in decision.why
        await console.give(*await dedup.give(wish))

        (made,) = await list_corrections(console.pool)
        assert (made["by"], made["was"], made["type"]) == ("d1", "update", "request")
        assert await doubtful_messages(console.pool) == []
        (logged,) = (await dossier_of(console.pool, {"c": CENTRE}, "c-2")).messages
        typing = logged.typing
        assert (typing.type, typing.criticality) == ("request", 4)
        assert typing.structure.access == "responders"


async def test_a_report_merges_with_nothing_and_leaves_its_unit_times(settings):
    past = typed_alarm()
    report = IncidentReport(number="7", units=(UnitTimes(unit="E4", at_scene=NOON),))
    past = past.model_copy(
        update={"alarm": past.alarm.model_copy(update={"incident_report": report})}
    )
    async with Rig(Dedup, CENTRE, settings) as dedup, Rig(Console, CENTRE, settings) as console:
        await console.give(*await dedup.give(typed_alarm(), past, typed_alarm()))
        opened = [each.incident for each in dedup.published(IncidentOpened)]
        assert [(each.id, each.status) for each in opened] == [("c-1", "open"), ("c-2", "closed")]
        assert dedup.events[-1].data.incident.id == "c-1"
        assert await dedup.give(past) == []
        (row,) = await console.pool.fetch("SELECT incident, unit, at_scene FROM unit_times")
        assert tuple(row) == ("c-2", "E4", NOON)
