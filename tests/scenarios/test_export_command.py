import httpx

from tests.support.county import send, somewhere
from tests.support.exporting import read_back
from tests.support.stack import rows, tocsin


def test_the_command_and_the_api_export_an_incident_that_reads_back(county):
    alarm = {"id": "export-1", "text": "car crash ]]> <b>é</b>", **somewhere()}
    send(county, alarm)
    message = {"id": "export-m", "incident": "export-1", "text": "E4 AT SCENE"}
    send(county, message, flags=["--messages"])

    written = tocsin(county, "export", "export-1", "--format", "edxl").stdout
    back = read_back(written.encode())
    assert (back.text, back.position) == (alarm["text"], (alarm["lat"], alarm["lon"]))
    assert "E4 AT SCENE" in written

    (made,) = rows(county, "token", "create", "records", "--role", "dispatcher")
    reply = httpx.get(
        f"{county.url('console')}/v1/incidents/{back.id}/export?format=eido",
        headers={"Authorization": f"Bearer {made['token']}"},
        timeout=60,
    )
    assert read_back(reply.content).text == alarm["text"]
