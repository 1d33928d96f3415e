"""One fire from its proposal to its last release, by the commands of operations."""

from functools import partial

from tests.support.county import lines
from tests.support.stack import invoke


def test_a_fire_is_run_from_the_command_line(county):
    run, fire, chief = partial(invoke, county), "scene-1", "C9"

    def column(name, *words):
        return [each[name] for each in run(*words)]

    # The stack is shared, and another test's incident may still hold them.
    for kind, id in (("unit", "E4"), ("responder", chief)):
        if any(each["id"] == id and each["incident"] for each in run(f"{kind}s")):
            run(kind, "release", id)
    within_reach = {fire: 38.95, "scene-2": 38.98}
    alarms = [
        {"id": id, "text": "bin on fire", "lat": lat, "lon": -77.2}
        for id, lat in within_reach.items()
    ]
    run("send", "-", "--wait", input=lines(*alarms))
    (proposal,) = run("propose", fire)
    (engine,) = column("id", "confirm", fire, "--proposal", proposal["id"])
    assert run("unit", "status", engine, "at-scene")[0]["state"] == "cold"

    assert run("responder", "available", chief, "no")[0]["available"] is False
    assert "not available" in run("responder", "dispatch", fire, chief, status=1)
    run("responder", "available", chief, "yes")
    assert run("responder", "dispatch", fire, chief)[0]["state"] == "dispatched"
    assert chief in [each["responder"] for each in run("command", fire, chief) if each["in_charge"]]

    (task,) = column("id", "task", "add", fire, "Salvage")
    assert task in run("task", "add", fire, "salvage", status=1)
    link = {"source": task, "relation": "deploy", "target": engine}
    assert any(link.items() <= each.items() for each in run("relations", fire, *link.values()))
    assert "state-machine" in run("task", "set", fire, "salvage", "completed", status=1)
    assert column("state", "task", "set", fire, "salvage", "approved") == ["approved"]
    assert column("ended", "task", "cancel", fire, "salvage") == [True]

    (ask,) = run("aid", "ask", fire, "westfield-fire", "boat", "--count", "2")
    assert (ask["state"], ask["page"], run("aid", "asks", fire)) == ("asked", "no-contact", [ask])
    assert column("state", "aid", "answer", fire, ask["id"], "agreed") == ["agreed"]
    (mutual,) = run("aid", "list", fire)
    run("aid", "end", fire, mutual["id"])
    assert column("state", "aid", "asks", fire) == ["ended"]
    _, aid = run("aid", "request", fire)
    assert (aid["level"], column("ended", "aid", "end", fire, aid["id"])) == (2, [True, True])
    assert engine in run("roll-call", fire, "--start")[0]["missing"]
    assert engine in run("roll-call", fire, "--answer", engine)[0]["answered"]

    assert run("unit", "move", engine, "scene-2")[0]["state"] == "dispatched"
    assert run("units", fire) == []
    assert run("unit", "release", engine)[0]["state"] == "dormant"
    assert run("responder", "release", chief)[0]["state"] == "dormant"
