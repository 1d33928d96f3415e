"""A county's real call log, through the running stack."""

from tests.support.stack import rows, tocsin


def test_every_whole_row_ends_in_an_incident_with_its_dispatchers(county, corpus):
    before = {each["id"] for each in rows(county, "incidents")}
    done = tocsin(county, "send", corpus / "calls/montgomery-911.csv", "--wait", check=False)

    assert (done.returncode, "row 9227 is rejected" in done.stderr) == (1, True)
    (letter,) = [each for each in rows(county, "dead-letters") if "montgomery" in each["where"]]
    assert "columns" in letter["reason"]
    assert letter["raw"].startswith("40.0007630,")

    incidents = [each for each in rows(county, "incidents") if each["id"] not in before]
    alarms = [id for each in incidents for id in each["alarms"]]
    assert len(alarms) == len(set(alarms)) == 9226
    assert all(list(each["dispatchers"]) == each["services"] for each in incidents)
    three_desks = [
        each
        for each in incidents
        if set(each["services"]) == {"traffic", "fire", "medical"} and "crash" in each["keywords"]
    ]
    assert len([each for each in three_desks if len(each["alarms"]) == 3]) > 50
