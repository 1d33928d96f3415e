"""A real Prometheus on loopback, with the shipped configuration and rules."""

import json
import os
import re
import shutil
from contextlib import contextmanager
from pathlib import Path

import httpx
import pytest
import yaml

from tocsin_cli.stack.child import Launch, serving
from tocsin_cli.stack.logs import Log
from tocsin_cli.stack.ports import choose_ports

ROOT = Path(__file__).parents[2]
SHIPPED = ROOT / "deploy" / "prometheus"
FASTER = 5


def program(name):
    if found := shutil.which(name):
        return found
    reason = f"{name} is not installed: apt-get install prometheus"
    return pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)


def panel_queries():
    return [
        target["expr"]
        for path in sorted(ROOT.glob("deploy/grafana/dashboards/*.json"))
        for panel in json.loads(path.read_text())["panels"]
        for target in panel["targets"]
    ]


def _faster(text):
    """Divides every interval, timeout and `for` by FASTER. Expressions stay as they are."""
    return re.sub(
        r"(_interval|_timeout| for): (\d+)([sm])\b",
        lambda m: f"{m[1]}: {int(m[2]) * {'s': 1000, 'm': 60_000}[m[3]] // FASTER}ms",
        text,
    )


class Prometheus:
    name = "prometheus"

    def __init__(self, home, stack):
        self._home, self._stack = home, stack
        self._address = f"127.0.0.1:{choose_ports([self.name])[self.name]}"
        self.http = httpx.Client(base_url=f"http://{self._address}")

    def prepare(self):
        config = yaml.safe_load(_faster((SHIPPED / "prometheus.yml").read_text()))
        for job in config["scrape_configs"]:
            (group,) = job["static_configs"]
            urls = [self._stack.url(each.removesuffix(":8000")) for each in group["targets"]]
            group["targets"] = [url.removeprefix("http://") for url in urls]
        (self._home / "prometheus.yml").write_text(yaml.safe_dump(config))
        (self._home / "rules.yml").write_text(_faster((SHIPPED / "rules.yml").read_text()))
        flags = ["--config.file=prometheus.yml", f"--web.listen-address={self._address}"]
        return Launch([program("prometheus"), *flags, "--storage.tsdb.path=data"], cwd=self._home)

    def is_ready(self):
        try:
            return self.http.get("/-/ready").is_success
        except httpx.TransportError:
            return False

    def query(self, expression):
        """The values, by the series' labels. Grafana's variables are filled in."""
        filled = expression.replace("$centre", "example").replace("$__rate_interval", "1m")
        answer = self.http.get("/api/v1/query", params={"query": filled})
        assert answer.is_success, answer.text
        return [
            (each["metric"], float(each["value"][1])) for each in answer.json()["data"]["result"]
        ]


@contextmanager
def watching(home, stack):
    prometheus = Prometheus(home, stack)
    with prometheus.http, serving(prometheus, Log(home / "prometheus.log")):
        yield prometheus
