import json

import httpx
import pytest

from tests.support.exporting import house_fire, logged, read_back
from tests.support.rig import Rig
from tocsin_common.events.arrivals import AlarmTyped
from tocsin_common.events.incidents import IncidentOpened, IncidentsMerged, MessageLogged
from tocsin_common.events.tokens import TokenChanged
from tocsin_common.model import AlarmBrief, Typing
from tocsin_common.tokens import TokenBook, digest_of
from tocsin_console.service import Console

FIRE = house_fire()
TOKENS = {
    "dispatcher": ("dispatcher", ("county",)),
    "supervisor": ("supervisor", ()),
    "integrator": ("integrator", ()),
    "neighbour": ("administrator", ("city",)),
}


async def know_tokens(book):
    for name, (role, centres) in TOKENS.items():
        token = TokenChanged(digest=digest_of(name), name=name, role=role, centres=centres)
        book.tokens[token.digest] = token


def opening(number):
    incident = FIRE.incident.model_copy(
        update={"id": f"county-{number}", "number": number, "summary": "house on fire"}
    )
    alarm = FIRE.alarms[0].model_copy(update={"id": f"a-{number}"})
    brief = AlarmBrief(key=alarm.key, id=alarm.id, at=alarm.at, received_at=alarm.at)
    typing = Typing(services=("fire",), urgency=4)
    typed = AlarmTyped(alarm=alarm, received_at=alarm.at, typing=typing)
    return typed, IncidentOpened(incident=incident, alarm=brief, why="it is new")


def said(opened, line):
    return MessageLogged(incident=opened.incident, message=line.message, typing=line.typing, why="")


@pytest.fixture
async def rig(settings, monkeypatch):
    monkeypatch.setattr(TokenBook, "start", know_tokens)
    async with Rig(Console, FIRE.centre, settings) as rig:
        yield rig


async def get(rig, id="county-1", format="cap", token="dispatcher"):
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    async with httpx.AsyncClient(transport=httpx.ASGITransport(rig.service.app())) as client:
        url = f"http://127.0.0.1/v1/incidents/{id}/export?format={format}"
        return await client.get(url, headers=headers)


async def test_export_needs_a_role_and_the_incidents_centre(rig):
    await rig.give(*opening(1))
    tokens = [*TOKENS, None]
    statuses = [(await get(rig, token=token)).status_code for token in tokens]
    # The neighbour's centre is not served here, so it is refused before any incident is sought.
    assert statuses == [200, 200, 403, 403, 401]


async def test_a_wrong_request_gets_a_problem_that_names_the_cause(rig):
    reply = await get(rig, format="pdf")
    assert (reply.status_code, "'ucore'" in reply.json()["detail"]) == (422, True)
    for id in ("county-9", "a%00b"):
        reply = await get(rig, id)
        assert reply.status_code == 404
        assert reply.headers["content-type"] == "application/problem+json"


async def test_an_incident_is_not_exported_without_its_alarm(rig):
    typed, opened = opening(1)
    await rig.give(opened)
    assert (await get(rig)).status_code == 503
    await rig.give(typed)
    assert read_back((await get(rig)).content).text == "house on fire"


async def test_a_merge_brings_alarms_and_structured_messages_along_in_order(rig):
    first, second = opening(1), opening(2)
    late, early = logged("late", minutes=9), logged("early", "E4 AT SCENE", None, minutes=1)
    await rig.give(*first, *second, said(first[1], late), said(second[1], early))
    gone = second[1].incident.model_copy(update={"status": "merged", "merged_into": "county-1"})
    await rig.give(IncidentsMerged(incident=first[1].incident, absorbed=gone, why="one fire"))

    kept = (await get(rig, format="eido")).json()
    lines = [json.loads(each["additionalDataByValue"]) for each in kept["additionalDataComponent"]]
    assert [line["id"] for line in lines] == ["early", "late"]
    assert lines[1]["structure"] == late.typing.structure.model_dump(mode="json")
    assert len(kept["callComponent"]) == 2
    alarm = read_back((await get(rig, "county-2")).content)
    assert (alarm.text, alarm.alert.expires) == ("house on fire", rig.now)
