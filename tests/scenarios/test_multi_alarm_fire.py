from datetime import UTC, datetime, timedelta

import httpx

from tests.support.desks import desk, raise_alarms
from tests.support.stack import wait_for

CALL = {"text": "the warehouse is on fire, a man is trapped", "services": ["fire", "medical"]}
#: Of the example centre. No roster lists E55.
UNITS = ("E1", "E7", "L31", "219")
FIGHT = (
    ("dispatch", "E1 AND 219 DISPATCHED"),
    ("E1", "RESPONDING"),
    ("EMS", "UNIT: 219 STATUS: EN"),
    ("E1", "E1 AT SCENE, HEAVY SMOKE SHOWING"),
    ("E1", "ESTABLISHING COMMAND"),
    ("E1", "E1 ATTACKING THE FIRE, STRIKE A SECOND ALARM"),
    ("EMS", "UNIT: 219 STATUS: AS"),
    ("dispatch", "DISPATCHED E7, L31 AND E55"),
    ("C9", "C9 ON SCENE, TAKING OVER COMMAND FROM E1"),
    ("C9", "THIRD ALARM EMS"),
    ("C9", "MAY NEED A FOURTH ALARM"),
    ("dispatch", "E7 AND L31 ON SCENE"),
    ("C9", "E7 ASSIGNED SEARCH"),
    ("L31", "VENTILATING THE ROOF"),
    ("E7", "STARTING PRIMARY SEARCH"),
    ("dispatch", "GAS CO ON SCENE"),
    ("C9", "CANCEL E55"),
    ("C9", "PAR CHECK"),
    ("dispatch", "E1, E7 AND 219 HAVE PAR"),
    ("C9", "C9 PAR"),
)
FINISH = (
    ("L31", "ALL ACCOUNTED FOR"),
    ("E7", "PRIMARY SEARCH COMPLETE, ONE VICTIM"),
    ("EMS", "UNIT: 219 STATUS: TR"),
    ("E1", "FIRE OUT"),
    ("L31", "VENTILATION COMPLETE"),
    ("C9", "RELEASING L31"),
    ("EMS", "UNIT: 219 STATUS: AH"),
    ("C9", "RELEASE ALL UNITS"),
    ("EMS", "UNIT: 219 STATUS: AV"),
)


def test_a_multi_alarm_fire_goes_from_its_first_call_to_its_report_on_log_lines_alone(
    county, integrator
):
    client, console = desk(county, "supervisor"), county.url("console")
    intake = httpx.Client(base_url=county.url("intake"), headers=integrator, timeout=40)
    # The stack is shared, and another test's incident may still hold them.
    for path in (*(f"units/{unit}" for unit in UNITS), "responders/C9"):
        client.post(f"{console}/v1/{path}/release", json={})
    start, said = datetime.now(UTC), {}
    id = raise_alarms(county, integrator, client, CALL)

    def log(lines, until):
        for sender, text in lines:
            said[text] = start + timedelta(milliseconds=len(said))
            line = {"incident": id, "sender": sender, "text": text, "at": said[text].isoformat()}
            intake.post("/v1/messages", json=line).raise_for_status()
        return wait_for(lambda: until(now := client.get(f"{id}/operations").json()) and now)

    scene = log(FIGHT, lambda now: (now["roll_call"] or {}).get("missing") == ["L31"])
    states = {each["id"]: each["state"] for each in scene["units"]}
    assert states == {"E1": "active", "E7": "active", "L31": "active", "219": "cold"}
    assert scene["command"]["commander"] == "C9"
    assert {(each["type"], each["level"]) for each in scene["aid"]} == {
        ("fire", 2),
        ("medical", 3),
    }
    tasks = {each["name"]: each["units"] for each in scene["tasks"]}
    assert tasks == {"fire attack": ["E1"], "search": ["E7"], "ventilation": ["L31"]}

    scene = log(FINISH, lambda now: not now["units"])
    assert (scene["responders"], scene["roll_call"]["state"]) == ([], "complete")
    client.post(f"{id}/close", json={}).raise_for_status()

    report = client.get(f"{id}/report").json()
    trips = {run["unit"]: len(run.pop("transports")) for run in report["units"]}
    assert {unit: count for unit, count in trips.items() if count} == {"219": 1}
    runs = {
        run.pop("unit"): {k: datetime.fromisoformat(v) for k, v in run.items() if v and k != "name"}
        for run in report["units"]
    }
    assert runs.keys() == {*UNITS, "E55"}
    assert runs["219"] == {
        "dispatched": said["E1 AND 219 DISPATCHED"],
        "en_route": said["UNIT: 219 STATUS: EN"],
        "at_scene": said["UNIT: 219 STATUS: AS"],
        "transport": said["UNIT: 219 STATUS: TR"],
        "at_hospital": said["UNIT: 219 STATUS: AH"],
        "available": said["UNIT: 219 STATUS: AV"],
    }
    assert runs["L31"] == {
        "dispatched": said["DISPATCHED E7, L31 AND E55"],
        "at_scene": said["E7 AND L31 ON SCENE"],
        "available": said["RELEASING L31"],
    }
    assert runs["E1"]["available"] == said["RELEASE ALL UNITS"]
    assert len(report["log"]) == len(said)
    assert "report.questioned" not in client.get(f"{id}/timeline", params={"limit": 500}).text
    client.close()
    intake.close()
