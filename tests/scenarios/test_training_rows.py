import csv
import io

import httpx

from tests.support.county import incident_of, send, somewhere
from tests.support.stack import rows, tocsin
from tocsin_common.centre.learned import read_learned


def test_corrections_are_exported_as_rows_that_learn_reads(county, tmp_path):
    alarms = {
        "train-1": {"type": "ZB71", "text": "=1+1", "caller": {"phone": "+17035550177"}},
        "train-2": {"type": "ZB72"},
        "train-3": {"type": "ZB73", "status": "exercise"},
        "train-4": {"type": "ZB74"},
    }
    send(county, *({"id": id, **fields, **somewhere()} for id, fields in alarms.items()))
    first, second, drill, reworded = (incident_of(county, id)["id"] for id in alarms)
    tocsin(county, "change", first, "--urgency", 2)
    tocsin(county, "change", first, "--urgency", 5)
    tocsin(county, "change", second, "--services", "fire,medical")
    tocsin(county, "change", drill, "--urgency", 5)
    tocsin(county, "change", reworded, "--keywords", "noise")

    printed = tocsin(county, "corrections", "--training").stdout
    exported = csv.DictReader(io.StringIO(printed.lstrip("\ufeff")))
    assert [
        (row["id"], row["text"], row["urgency"], row["services"], row["was_urgency"])
        for row in exported
        if row["type"].startswith("ZB7")
    ] == [(first, "'=1+1", "5", "", "3"), (second, "", "", "fire medical", "3")]
    assert "5550177" not in printed

    url = f"{rows(county, 'status')[0]['console_url']}/v1/reports/corrections.csv"
    token = rows(county, "token", "create", "trainer", "--role", "dispatcher")[0]["token"]
    assert httpx.get(url).status_code == 401
    reply = httpx.get(url, headers={"Authorization": f"Bearer {token}"})
    assert reply.content.decode().splitlines() == printed.splitlines()

    log, out = tmp_path / "corrections.csv", tmp_path / "learned.yaml"
    log.write_bytes(reply.content)
    flags = ("--urgency", "urgency=5,4,3,2,1", "--services", "services", "--out", out)
    tocsin(county, "learn", log, *flags)
    types = read_learned(out).types
    assert (types["ZB71"].urgency, types["ZB72"].services) == (5, ("fire", "medical"))
