"""An alarm's way through every service, as the command shows it."""

import httpx

from tests.support.county import incident_of, lines, send, somewhere
from tests.support.stack import rows, tocsin, wait_for


def test_repeat_calls_are_one_incident_whose_timeline_gives_each_reason(county):
    here = somewhere()
    nearby = here | {"lat": here["lat"] + 0.001}
    send(
        county,
        {"id": "main-1", "at": "2026-03-09T23:58:00-04:00", "text": "house on fire", **here},
        {"id": "main-2", "at": "2026-03-09T23:59:30-04:00", "text": "blaze, man trapped", **nearby},
    )
    message = {"id": "main-m", "incident": "main-1", "text": "E4 AT SCENE"}
    send(county, message | {"at": "2026-03-10T00:03:00-04:00"}, flags=["--messages"])

    incident = incident_of(county, "main-1")
    assert incident["alarms"] == ["main-1", "main-2"]
    assert (incident["services"], incident["urgency"]) == (["fire", "medical"], 5)
    assert incident["dispatchers"].keys() == {"fire", "medical"}
    timeline = rows(county, "timeline", incident["id"])
    assert [each["at"] for each in timeline] == sorted(each["at"] for each in timeline)
    assert all(each["why"] for each in timeline)
    first = {each["type"]: each for each in reversed(timeline)}
    assert all(part in first["alarm.merged"]["why"] for part in ("111.2 m", "90 s", "fire"))
    assert first["incident.assigned"]["loads"].keys() == {"fire-1", "fire-2"}
    queued = first["message.queued"]
    assert (queued["message"], queued["message_type"]) == ("main-m", "response")
    assert queued["channel"] in (2, 3, 4)


def test_a_dispatcher_splits_merges_and_closes(county):
    here = somewhere()
    send(county, *({"id": f"hand-{n}", "text": "house on fire", **here} for n in (1, 2)))

    (split,) = rows(county, "split", "hand-1", "hand-2")
    assert split["alarms"] == ["hand-2"]
    tocsin(county, "merge", split["id"], "hand-1")
    (closed,) = rows(county, "close", "hand-2")
    assert (closed["status"], closed["alarms"]) == ("closed", ["hand-1", "hand-2"])

    for name, reason in ((closed["id"], "closed"), ("no-such", "no incident")):
        refused = tocsin(county, "close", name, check=False)
        assert (refused.returncode, reason in refused.stderr) == (1, True)


def test_the_same_source_and_id_is_one_alarm_and_a_differing_copy_is_kept(county):
    alarm = {"id": "twice", "source": "sms", "text": "car crash", **somewhere()}
    send(county, alarm, alarm, alarm | {"text": "car crash, driver hurt"})

    assert incident_of(county, "twice")["alarms"] == ["twice"]
    (resent,) = wait_for(
        lambda: [each for each in rows(county, "timeline", "twice") if "copy" in each]
    )
    assert resent["copy"]["text"] == "car crash, driver hurt"


def test_equal_rows_with_no_id_are_two_alarms_but_the_same_file_adds_none(county):
    here = somewhere()
    for _ in range(2):
        tocsin(county, "send", "-", "--wait", input=lines(*[{"text": "car crash", **here}] * 2))

    (incident,) = [each for each in rows(county, "incidents") if here.items() <= each.items()]
    assert len(set(incident["alarms"])) == incident["alarm_count"] == 2


def test_signing_off_hands_the_load_on(county):
    send(county, {"id": "duty-1", "text": "chest pain", "dispatcher": "medical-2", **somewhere()})
    try:
        roster = {each["id"]: each for each in rows(county, "duty", "medical-2", "off")}
        assert (roster["medical-2"]["on_duty"], roster["medical-2"]["load"]) == (False, 0)
        assert incident_of(county, "duty-1")["dispatchers"] == {"medical": "medical-1"}
    finally:
        tocsin(county, "duty", "medical-2", "on")


def test_every_service_has_probes_and_metrics(county):
    (status,) = rows(county, "status")
    for service in status["services"]:
        assert "tocsin_retries_total" in httpx.get(service["metrics_url"]).text
        for probe in ("healthz", "readyz"):
            assert httpx.get(f"{county.url(service['name'])}/{probe}").status_code == 200


def test_callers_details_stay_out_of_logs_and_metrics(county):
    caller = {"phone": "+17035550177", "name": "Zzyzx"}
    send(county, {"text": "Zzyzx fell down", "caller": caller, **somewhere()})
    tocsin(county, "send", "-", "--wait", input=lines({"caller": caller}), check=False)

    logs = [path.read_text() for path in county.data_dir.rglob("logs/*")]
    scrapes = [
        httpx.get(each["metrics_url"]).text for each in rows(county, "status")[0]["services"]
    ]
    assert logs
    assert not [text for text in logs + scrapes if "Zzyzx" in text or "5550177" in text]
