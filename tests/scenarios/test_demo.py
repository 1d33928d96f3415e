import json
import signal
import subprocess

import httpx
import psutil

from tests.support.stack import command_line


def test_the_demo_plays_its_shift_and_goes_on_until_it_is_stopped():
    command = command_line("demo", "--speed", "20", "--json")
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as demo:
        try:
            lines = map(json.loads, demo.stdout)
            login, told = next(lines), []
            for each in lines:
                told.append(each)
                if each["who"] == "caller" and any(each["who"] == "total" for each in told):
                    break
            with httpx.Client(base_url=login["console_url"], timeout=40) as http:
                credentials = {"name": login["name"], "password": login["password"]}
                http.post("/login", json=credentials, headers={"X-Tocsin-Console": "1"})
                assert http.get("/v1/me").json()["role"] == "administrator"
                opened = dict(each["text"].split(": ") for each in told if each["who"] == "open")
                page, *_, token = opened["A survivor's page"].split()
                own = http.get(f"{page}v1/me", headers={"Authorization": f"Bearer {token}"})
                feed = http.get(opened["The public CAP feed"])
            children = psutil.Process(demo.pid).children(recursive=True)
        finally:
            demo.send_signal(signal.SIGTERM)
            _, said = demo.communicate()

    assert demo.returncode == 0, said
    assert psutil.wait_procs(children, timeout=30)[1] == []
    totals = dict(each["text"].split(": ") for each in told if each["who"] == "total")
    assert totals["repeat alarms merged"] == "2"
    assert totals["calls to reach a technician"] == "3"
    assert totals["units dispatched"] == "5"
    paged = [each["text"] for each in told if each["who"] == "pager"]
    assert any("M8: move up to Station" in text for text in paged)
    assert any("CORRECTION" in text and "310 Ash St" in text and "dogs" in text for text in paged)
    assert not any("it is in no area" in each["text"] for each in told)
    gaps = [each["text"] for each in told if each["who"] == "coverage"]
    assert "Orchard Hills" in gaps[0]
    assert gaps[-1] == "ambulance: every area is covered"
    said_by_operations = [each["text"] for each in told if each["who"] == "operations"]
    assert any("E4, free engine, first due in Old Town" in text for text in said_by_operations)
    closing = next(n for n, text in enumerate(said_by_operations) if "Old Bridge Rd" in text)
    assert ": E5, " in said_by_operations[closing - 1]
    assert "by road" in said_by_operations[closing + 1]
    assert "E5" not in said_by_operations[closing + 1]
    assert any("M7" in text and "Ways out" in text for text in said_by_operations)
    assert any(text.startswith("settled") and "M8" in text for text in said_by_operations)
    assert int(totals["changes of channel"]) > 0
    assert any("acknowledged" in each["text"] for each in told)
    to_cyclist = [each["text"] for each in told if each["text"].startswith("to cyclist")]
    assert "Ridge Hall" in to_cyclist[0]
    assert "Mill Street School" in to_cyclist[-1]
    assert "Mill Street School" in own.text
    assert not any(each["text"].startswith("to shopper") for each in told)
    assert any("cannot approve" in each["text"] for each in told)
    assert feed.text.count("<entry>") == 1
    assert b"send -" in said
