"""One running stack for all the tests that use Tocsin from outside.

They share its centre, so each takes ids and a place of its own.
"""

import asyncio
import itertools
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import yaml
from aiokafka import AIOKafkaProducer

from tests.support.stack import rows, tocsin
from tocsin_cli.stack import running
from tocsin_common.broker import reading
from tocsin_common.centre import EXAMPLE

_places = itertools.count()
#: Tests leave their incidents open at seats that nobody is at.
PATIENT_WITH_SEATS = {"unattended_after": "1h", "not_accepted_after": "1h"}


def somewhere():
    """A position 11 km or more from every other that was handed out."""
    number = next(_places)
    return {"lat": round(10 + number // 100 / 10, 1), "lon": round(10 + number % 100 / 5, 1)}


def lines(*records):
    return "".join(f"{json.dumps(record)}\n" for record in records)


def send(stack, *records, flags=()):
    """Returns once each has been handled."""
    tocsin(stack, "send", "-", "--wait", *flags, input=lines(*records))


def incident_of(stack, alarm_id):
    """The incident that holds this alarm, or None."""
    found = [each for each in rows(stack, "incidents") if alarm_id in each["alarms"]]
    assert len(found) <= 1
    return found[0] if found else None


def produce(stack, topic, *values, key=None, **options):
    """As an integrator would: with no key, unless one is given."""

    async def publish():
        async with AIOKafkaProducer(bootstrap_servers=stack.settings.kafka, **options) as producer:
            for value in values:
                await producer.send_and_wait(topic, value, key=b"any" if value is None else key)

    asyncio.run(publish())


def published(stack, *names):
    """Every event that these topics hold now."""

    async def read():
        async with reading(stack.settings, *names) as consumer:
            values = []
            for partition, end in (await consumer.end_offsets(list(consumer.assignment()))).items():
                while await consumer.position(partition) < end:
                    batches = await consumer.getmany(partition, timeout_ms=100)
                    values += [record.value for record in batches.get(partition, ())]
            return values

    return [json.loads(value) for value in asyncio.run(read()) if value.startswith(b'{"spec')]


class _Line(BaseHTTPRequestHandler):
    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        heard = self.server.warnings if self.path.startswith("/people/") else self.server.calls
        heard.append({"line": self.path.strip("/"), **body})
        self.send_response(503 if self.path == "/busy" else 204)
        self.send_header("Content-Length", "0")
        self.end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def switchboard():
    """A webhook server. Its line /busy refuses; the others take the call and stay silent."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Line) as server:
        server.calls, server.warnings = [], []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="session")
def county(tmp_path_factory, switchboard):
    """The example centre, with a gas technician for postal code 99999 on the switchboard."""
    url = f"http://127.0.0.1:{switchboard.server_port}"
    centre = yaml.safe_load(EXAMPLE.read_text())
    centre["contacts"] = [
        {
            "id": "gas-company",
            "role": "gas technician",
            "areas": ["99999"],
            "response_delay": "3s",
            "default": f"{url}/busy",
            "alternates": [f"{url}/first", f"{url}/second"],
            "complaint": f"{url}/manager",
        }
    ]
    centre.setdefault("warning", {})["delivery"] = {"destinations": [f"{url}/people/*"]}
    centre["radio"] = {"airtime": {"key_up": "1ms", "words_per_minute": 100_000}}
    centre["attention"] = centre.get("attention", {}) | PATIENT_WITH_SEATS
    home = tmp_path_factory.mktemp("county")
    (home / "centre.yaml").write_text(yaml.safe_dump(centre))
    # No test of this stack cuts the power, and what a killed process wrote is kept without fsync.
    (home / "stack").mkdir(mode=0o700)
    (home / "stack/kafka.properties").write_text(f"log.flush.interval.messages={10**9}\n")
    with running(home / "stack", [home / "centre.yaml"]) as stack:
        yield stack


@pytest.fixture(scope="session")
def integrator(county):
    """The headers of an integrator's requests."""
    (made,) = rows(county, "token", "create", "sensors", "--role", "integrator")
    return {"Authorization": f"Bearer {made['token']}"}
