"""The list of metrics, and the rules, dashboards and pages that rest on it."""

import re
import subprocess

import pytest
import yaml
from aiokafka import TopicPartition
from prometheus_client import REGISTRY
from typer.testing import CliRunner

from tests.support.prometheus import ROOT, SHIPPED, panel_queries, program
from tocsin_cli.main import build_app
from tocsin_cli.services import SERVICES
from tocsin_common import metrics
from tocsin_common.runtime.lag import Marks

RULES = yaml.safe_load((SHIPPED / "rules.yml").read_text())["groups"][0]["rules"]


def test_the_reference_page_is_current():
    page = CliRunner().invoke(build_app("metrics"), ["metrics"]).stdout
    assert page == (ROOT / "docs/metrics.md").read_text(), "run tocsin metrics > docs/metrics.md"


@pytest.mark.parametrize("command", ["check config prometheus.yml", "test rules rules.test.yml"])
def test_promtool_passes(command):
    line = [program("promtool"), *command.split()]
    done = subprocess.run(line, cwd=SHIPPED, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


def test_every_service_is_scraped():
    jobs = yaml.safe_load((SHIPPED / "prometheus.yml").read_text())["scrape_configs"]
    targets = {job["job_name"]: job["static_configs"][0]["targets"] for job in jobs}
    assert targets == {f"tocsin-{name}": [f"{name}:8000"] for name in SERVICES}


def test_every_alert_has_a_runbook_and_a_case_in_which_it_fires():
    cases = yaml.safe_load((SHIPPED / "rules.test.yml").read_text())["tests"]
    fired = {e["alertname"] for case in cases for e in case["alert_rule_test"] if e["exp_alerts"]}
    runbooks = re.findall(r"^### (\w+)$", (ROOT / "docs/monitoring.md").read_text(), re.MULTILINE)
    assert {rule["alert"] for rule in RULES} == fired == set(runbooks)
    for rule in RULES:
        assert rule["annotations"]["runbook"] == f"docs/monitoring.md#{rule['alert'].lower()}"


def test_rules_and_panels_name_only_metrics_that_exist():
    queries = " ".join([*panel_queries(), *(rule["expr"] for rule in RULES)])
    named = {re.sub("_(bucket|count)$", "", each) for each in re.findall(r"tocsin_\w+", queries)}
    assert named <= {each.name for each in metrics.METRICS}


def test_a_service_s_own_counters_start_at_zero():
    metrics.start_at_zero("notifier", centre=["new"])
    chains = {"centre": "new", "outcome": "exhausted"}
    assert REGISTRY.get_sample_value("tocsin_chains_total", chains) == 0
    assert REGISTRY.get_sample_value("tocsin_dead_letters_total", {"centre": "new"}) == 0
    assert REGISTRY.get_sample_value("tocsin_incidents_total", {"centre": "new"}) is None


def test_lag_is_the_wait_of_the_oldest_unfinished_record():
    marks, partition = Marks(), TopicPartition("t", 0)
    steps = [(0, 5, 5), (3, 8, 5), (6, 20, 5), (9, 30, 7), (12, 30, 8), (15, 30, 30)]
    waits = [marks.waits({partition: end}, {partition: at}, now)["t"] for now, end, at in steps]
    assert waits == [0, 0, 3, 6, 6, 0]
