"""A stack as its users reach it, by command and by HTTP, and a webhook server for it to call."""

import json
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, TypeVar

import httpx
from typer.testing import CliRunner

from tocsin_cli.main import build_app
from tocsin_cli.stack import LocalStack

T = TypeVar("T")


class User:
    def __init__(self, stack: LocalStack, secrets: dict[str, str]) -> None:
        self.stack = stack
        #: Tokens, passwords and links, by their holder.
        self.secrets = secrets
        self._http = httpx.Client(timeout=30, trust_env=False)

    def run(
        self, *words: str, lines: object = None, status: int = 0, by: str = "supervisor"
    ) -> list[Any]:
        """What `tocsin WORDS --json` prints. `lines` is standard input: text, or a list of rows."""
        text = (
            "".join(f"{json.dumps(row)}\n" for row in lines) if isinstance(lines, list) else lines
        )
        env = {"TOCSIN_DATA_DIR": str(self.stack.data_dir), "LOGNAME": by}
        done = CliRunner().invoke(
            build_app(words[0]), [*words, "--json"], str(text or ""), env, catch_exceptions=False
        )
        if done.exit_code != status:
            raise RuntimeError(f"{words} ended with {done.exit_code}: {done.output}")
        return [json.loads(line) for line in done.stdout.split("\n") if line]

    def request(
        self, service: str, method: str, path: str, body: object = None, holder: str | None = None
    ) -> Any:
        """With that holder's token. Gives the answer's JSON, if it has any."""
        headers = {"Authorization": f"Bearer {self.secrets[holder]}"} if holder else {}
        url = self.stack.url(service) + path
        reply = self._http.request(method, url, json=body, headers=headers)
        self._http.cookies.clear()
        if reply.is_error:
            raise RuntimeError(f"{method} {path} gave {reply.status_code}: {reply.text}")
        return reply.json() if reply.content else None

    def ask(self, question: str) -> Any:
        """`tocsin WORDS`, or `SERVICE HOLDER PATH` for a GET."""
        first, *rest = question.split()
        if first == "tocsin":
            return self.run(*rest)
        return self.request(first, "GET", rest[1], holder=rest[0])

    def incident_of(self, alarm: str) -> Any:
        return next((each for each in self.run("incidents") if alarm in each["alarms"]), None)


def wait_for(condition: Callable[[], T], timeout: float = 60) -> T:
    deadline = time.monotonic() + timeout
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"after {timeout} s, {condition} still gives {result!r}")
        time.sleep(0.1)
    return result


@contextmanager
def switchboard() -> Iterator[tuple[str, list[dict[str, Any]]]]:
    """Its address and the calls that it has had. /busy refuses; other lines stay silent."""
    calls: list[dict[str, Any]] = []

    class Line(BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            calls.append({"line": self.path, **body})
            self.send_response(503 if self.path == "/busy" else 204)
            self.send_header("Content-Length", "0")
            self.end_headers()

        def log_message(self, *_: object) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Line) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", calls
        finally:
            server.shutdown()
