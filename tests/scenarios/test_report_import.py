import httpx

from tests.support.county import incident_of
from tests.support.reports import REPORT
from tests.support.stack import rows, tocsin


def test_a_report_is_imported_once_as_history_and_can_be_corrected(county, integrator):
    tocsin(county, "send", "-", "--wait", input=REPORT)
    incident = incident_of(county, "2025-0000815-000")
    assert (incident["status"], incident["dispatchers"]) == ("closed", {})

    url = rows(county, "status")[0]["intake_url"]
    reply = httpx.post(f"{url}/v1/alarms", content=REPORT, headers=integrator)
    assert reply.json()["accepted"][0]["id"] == "2025-0000815-000"
    changed = tocsin(county, "send", "-", "--wait", input=REPORT + "Relit.\n", check=False)
    assert (changed.returncode, "imported before" in changed.stderr) == (1, True)

    tocsin(county, "correct", incident["id"], "comment-3", "request")
    assert '"NOTIFY GAS CO": "request"' in tocsin(county, "corrections", "--export").stdout

    timeline = rows(county, "timeline", incident["id"])
    queued = [each for each in timeline if each["type"] == "message.queued"]
    assert [each["message_type"] for each in queued] == ["notification", "response", "notification"]
    assert all(isinstance(each["channel"], int) for each in queued)
    types = [each["type"] for each in timeline]
    assert (types.count("report.imported"), types.count("message.corrected")) == (1, 1)
    assert types.count("alarm.resent") == 1, "only the changed copy is noted"
    assert "message.sent" not in types
