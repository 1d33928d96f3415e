import json
import subprocess

from tests.support.stack import command_line


def test_the_demo_plays_its_shift():
    command = command_line("demo", "--speed", "20", "--json")
    done = subprocess.run(command, capture_output=True, text=True, check=False)

    assert done.returncode == 0, done.stderr
    told = [json.loads(line) for line in done.stdout.splitlines()]
    totals = dict(each["text"].split(": ") for each in told if each["who"] == "total")
    assert totals["repeat alarms merged"] == "2"
    assert totals["calls to reach a technician"] == "3"
    assert int(totals["changes of channel"]) > 0
    assert any("acknowledged" in each["text"] for each in told)
    assert "send -" in done.stderr
