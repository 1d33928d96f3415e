"""The demo's centre in its made-up town, and one running stack for the tests that need a map.

The county cannot hold it: with a second centre, each of its tests would have to name its own.
A test leaves the units as it found them, and takes an address and ids of its own.
"""

from contextlib import ExitStack

import pytest
import yaml

from tests.support.county import PATIENT_WITH_SEATS
from tocsin_cli.demo.setting import write_centre
from tocsin_cli.stack import running
from tocsin_common.centre.loading import read_centre

_SERVICES = ("intake", "classifier", "dedup", "assigner", "notifier", "operations", "console")


@pytest.fixture(scope="session")
def town_file(tmp_path_factory, switchboard):
    """Its id is `town`, and each unit is paged on the switchboard's line of its own name."""
    url = f"http://127.0.0.1:{switchboard.server_port}"
    path = write_centre(tmp_path_factory.mktemp("town"), url)
    centre = yaml.safe_load(path.read_text()) | {"id": "town"}
    for unit in centre["units"]:
        unit["contact"] = f"{url}/{unit['id']}"
    centre["premises"] = [
        *centre.get("premises", ()),
        {
            "address": "212 Canal Rd",
            "hazard": "armed <b>resident</b>",
            "access": "gate code 774411",
        },
        {"address": "218 Canal Rd", "hazard": "loose dog"},
    ]
    centre["attention"] = centre.get("attention", {}) | PATIENT_WITH_SEATS
    path.write_text(yaml.safe_dump(centre))
    return path


@pytest.fixture(scope="session")
def town_centre(town_file):
    return read_centre(town_file)[0]


@pytest.fixture(scope="session")
def town(town_file):
    home = town_file.with_name("stack")
    home.mkdir(mode=0o700)
    (home / "kafka.properties").write_text(f"log.flush.interval.messages={10**9}\n")
    with ExitStack() as held:
        with pytest.MonkeyPatch.context() as patch:
            # Its second reader has no model, until the test of that reader brings one.
            patch.setenv("TOCSIN_SECOND_READER", "true")
            patch.setenv("TOCSIN_MODEL_DIR", str(town_file.with_name("model")))
            stack = held.enter_context(running(home, [town_file], _SERVICES))
        yield stack
