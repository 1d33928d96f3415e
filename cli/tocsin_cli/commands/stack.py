"""`tocsin up`, `down` and `status`: the local stack."""

import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import Annotated, Any

import typer
from pydantic import ValidationError

from tocsin_cli.output import REFUSED, WRONG_USAGE, JsonFlag, fail, print_json, print_rows, say
from tocsin_cli.second_reader import WITHOUT, reader_report
from tocsin_cli.stack import LocalStack, NotRunningError, StackError, control, default_data_dir
from tocsin_cli.stack.child import how_it_ended
from tocsin_cli.stack.folder import Folder
from tocsin_cli.stack.ports import LOOPBACK
from tocsin_common.centre import CentreFileError
from tocsin_common.environment import explain
from tocsin_common.settings import Settings


def up(
    centre: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="A centre file; may be repeated.")
    ] = None,
    detach: Annotated[
        bool, typer.Option("--detach", "-d", help="Return once ready, and leave it running.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Start Kafka, PostgreSQL and every service on this machine."""
    data_dir = default_data_dir()
    _interrupt_once()
    try:
        settings = Settings(centres=tuple(centre)) if centre else Settings()
        say(f"Starting the stack in {data_dir}")
        began = time.monotonic()
        supervisor = control.start(data_dir, settings, detach=detach)
    except ValidationError as error:
        fail(explain(error), WRONG_USAGE)
    except CentreFileError as error:
        fail(str(error), WRONG_USAGE)
    except StackError as error:
        fail(str(error))
    except KeyboardInterrupt:
        fail("stopped before the stack was ready")
    try:
        how = "`tocsin down`" if detach else "Ctrl-C"
        _announce(data_dir, f"Ready in {time.monotonic() - began:.0f} s. {how} stops it.", as_json)
        if detach:
            return
        _attend(data_dir, supervisor)
    except (KeyboardInterrupt, NotRunningError):
        pass
    control.finish(data_dir, supervisor)
    if supervisor.returncode:
        fail(f"the supervisor {how_it_ended(supervisor.returncode)}, and the stack has stopped")
    say("Stopped. The data is kept.")


def down() -> None:
    """Stop the local stack. Its data is kept."""
    data_dir = default_data_dir()
    try:
        stopped = control.stop(data_dir)
    except StackError as error:
        fail(str(error))
    say("Stopped. The data is kept." if stopped else f"No stack is running in {data_dir}.")


def status(as_json: JsonFlag = False) -> None:
    """Show whether each part of the local stack is ready. The exit status is 1 if one is not."""
    data_dir = default_data_dir()
    try:
        report = _report(data_dir)
    except StackError as error:
        if as_json:
            nowhere = dict.fromkeys(("kafka", "intake_url", "console_url", "warner_url", "pid"))
            stopped = {"ready": False, "phase": "stopped", "services": [], "servers": []}
            print_json(nowhere | stopped | {"data_dir": data_dir})
        fail(str(error))
    if as_json:
        print_json(report)
    else:
        parts = [*report["servers"], *report["services"]]
        rows = [part | {"ready": "yes" if part["ready"] else "NO"} for part in parts]
        print_rows(rows, ("name", "ready", "pid", "restarts", "address"), False, "It has no parts.")
        say(f"The stack is {report['phase']}. Its logs are in {report['data_dir'] / 'logs'}")
        for centre, trouble in report["map_faults"].items():
            say(f"The map of {centre} is at fault: {trouble}.", "yellow")
        reader = report["second_reader"]
        if reader["state"] == "reading":
            say("The second reader is reading.")
        else:
            say(f"The second reader is {reader['state']}: {reader['why']}. {WITHOUT}", "yellow")
    if not report["ready"]:
        raise typer.Exit(REFUSED)


def _report(data_dir: Path) -> dict[str, Any]:
    stack = LocalStack(data_dir)
    readiness, state = stack.readiness(), stack.state
    urls = {name: state.url(name) for name in state.services}

    def row(name: str) -> dict[str, object]:
        part = state.parts[name]
        address = urls.get(name, f"{LOOPBACK}:{part.port}")
        health = {"pid": part.pid, "ready": readiness[name], "restarts": part.restarts}
        return {"name": name, **health, "address": address}

    return {
        "kafka": state.kafka,
        "intake_url": urls.get("intake"),
        "console_url": urls.get("console"),
        "warner_url": urls.get("warner"),
        "pid": state.supervisor.pid if state.supervisor else None,
        "ready": state.phase == "running" and all(readiness.values()),
        "phase": state.phase,
        "services": [row(name) | {"metrics_url": f"{url}/metrics"} for name, url in urls.items()],
        "servers": [row(name) for name in state.servers],
        "data_dir": stack.data_dir,
        "map_faults": state.map_faults,
        "second_reader": reader_report(state),
    }


def _announce(data_dir: Path, headline: str, as_json: bool) -> None:
    state = LocalStack(data_dir).state
    say(headline, "green")
    for name in ("console", "intake"):
        say(f"  {name:8} {state.url(name)}")
    say(f"  {'kafka':8} {state.kafka}")
    if as_json:
        print_json(_report(data_dir))
        sys.stdout.flush()


def _attend(data_dir: Path, supervisor: "subprocess.Popen[bytes]") -> None:
    """Repeats what the supervisor logs, such as restarts, until it ends."""
    fresh_lines = Folder(data_dir).log("supervisor").follow()
    while supervisor.poll() is None:
        for line in fresh_lines():
            say(line, "yellow")
        time.sleep(0.2)


def _interrupt_once() -> None:
    """Makes each signal that asks for an end act as Ctrl-C. A second does not cut it short."""
    signals = [signal.SIGINT, signal.SIGTERM]
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # As it is under nohup.
        signals.append(signal.SIGHUP)

    def interrupt(*_: object) -> None:
        for each in signals:
            signal.signal(each, signal.SIG_IGN)
        raise KeyboardInterrupt

    for each in signals:
        signal.signal(each, interrupt)
