"""Fetching the second reader's model, and doing without it."""

import json
import shutil
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from typer.testing import CliRunner

from tocsin_cli.main import build_app
from tocsin_language.model_files import FILES, REVISION, FetchError, fault_in, fetch_model

#: The keyword rules make nothing of them.
WORDS = "there is a rope around my brother and his feet are off the ground"


def tocsin(*args, **env):
    return CliRunner().invoke(build_app(args[0]), [*map(str, args)], env=env)


class _OtherFiles(BaseHTTPRequestHandler):
    def do_HEAD(self):
        self.server.paths.append(self.path)
        self.send_response(200)
        for name, value in {"ETag": '"1"', "X-Repo-Commit": REVISION, "Content-Length": 5}.items():
            self.send_header(name, str(value))
        self.end_headers()

    def do_GET(self):
        self.do_HEAD()
        self.wfile.write(b"other")

    def log_message(self, *_):
        pass


@pytest.fixture
def use_hub(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    return lambda port: monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{port}")


def test_the_pinned_revision_is_asked_for_and_other_bytes_are_refused(tmp_path, use_hub):
    with ThreadingHTTPServer(("127.0.0.1", 0), _OtherFiles) as hub:
        hub.paths = []
        threading.Thread(target=hub.serve_forever, daemon=True).start()
        use_hub(hub.server_port)
        done = tocsin("model", "fetch", tmp_path)
        hub.shutdown()
    assert (done.exit_code, list(tmp_path.iterdir())) == (1, [])
    assert "pinned SHA-256" in " ".join(done.stderr.split())
    assert any(path.endswith(f"/resolve/{REVISION}/{FILES[0].source}") for path in hub.paths)


def test_a_silent_hub_is_given_up_on(tmp_path, use_hub):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        use_hub(silent.getsockname()[1])
        with pytest.raises(FetchError, match="sent nothing"):
            fetch_model(tmp_path, patience_s=0.3)
    assert list(tmp_path.iterdir()) == []


def test_one_wrong_byte_is_found(model, tmp_path):
    for each in FILES:
        shutil.copy(model / each.name, tmp_path)
    assert tocsin("model", "check", tmp_path).exit_code == 0
    with (tmp_path / "tokenizer.json").open("r+b") as file:
        file.write(b"[")
    assert "tokenizer.json is damaged" in fault_in(tmp_path)
    assert tocsin("model", "check", tmp_path).exit_code == 1


def backtest(tmp_path, model):
    log = tmp_path / "log.jsonl"
    log.write_text(json.dumps({"text": WORDS, "at": "2026-03-09T12:00:00Z"}))
    done = tocsin(
        "backtest", log, "--json", TOCSIN_SECOND_READER="true", TOCSIN_MODEL_DIR=str(model)
    )
    assert done.exit_code == 0, done.output
    return json.loads(done.stdout), " ".join(done.stderr.split())


def test_backtest_gives_the_final_result_or_says_that_it_cannot(model, tmp_path):
    alone, said = backtest(tmp_path, tmp_path / "none")
    assert "model.onnx is missing" in said
    assert "The second reader did not run" in said
    row, said = backtest(tmp_path, model)
    assert "raised by the second reader 1" in said
    assert (alone["second_reader"], alone["urgency"] < 4 <= row["urgency"]) == (None, True)
    assert "second reader" in row["second_reader"]
    assert "medical" in row["dispatchers"]
    assert "untyped" not in row["flags"]
