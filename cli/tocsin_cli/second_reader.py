"""The second reader, as commands get it ready and tell of it."""

from contextlib import closing
from http.client import HTTPConnection, HTTPException
from pathlib import Path

from prometheus_client.parser import text_string_to_metric_families

from tocsin_cli.output import say
from tocsin_cli.stack.state import State
from tocsin_common import topics
from tocsin_common.settings import Settings
from tocsin_language.model_files import (
    FILES,
    FetchError,
    fault_in,
    fetch_model,
    model_folder,
)

WITHOUT = "Alarms are typed by keywords alone, which miss many threats to life."

#: A command that has other work to do waits no longer than this for a silent network.
_PATIENCE_S = 8
_BEHIND_S = 10


def announce_fetch(folder: Path) -> None:
    megabytes = sum(each.size for each in FILES) / 1e6
    say(f"Fetching the second reader's model, once, into {folder} ({megabytes:.0f} MB)")


def ready_model(settings: Settings) -> Path | None:
    """Its folder, or None after saying why not. Only the user's cache is filled unasked."""
    if not settings.second_reader:
        say(f"The second reader is switched off. {WITHOUT}")
        return None
    folder = model_folder(settings)
    if (fault := fault_in(folder)) and settings.model_dir is None:
        announce_fetch(folder)
        try:
            fetch_model(folder, _PATIENCE_S)
            fault = None
        except FetchError as error:
            fault = str(error)
    if fault:
        say(
            f"The second reader has no model: {fault}. {WITHOUT} Run `tocsin model fetch`.",
            "yellow",
        )
        return None
    return folder


def reader_report(state: State) -> dict[str, str]:
    """Its `state` and `why`, by the classifier's metrics."""
    try:
        port = state.parts["classifier"].port
        with closing(HTTPConnection(state.host, port, timeout=5)) as connection:
            connection.request("GET", "/metrics")
            page = connection.getresponse().read().decode()
    except (KeyError, OSError, HTTPException):
        return {"state": "unavailable", "why": "the classifier does not answer"}
    now, waited = "starting", 0.0
    for family in text_string_to_metric_families(page):
        for name, labels, value, *_ in family.samples:
            if name == "tocsin_second_reader_state" and value:
                now = labels["state"]
            elif name == "tocsin_consumer_lag_seconds" and labels["topic"] == topics.READINGS:
                waited = value
    if now == "unavailable":
        fault = state.model_dir and fault_in(state.model_dir)
        why = f"{fault}; run `tocsin model fetch`" if fault else "see the classifier's log"
        return {"state": now, "why": why}
    if waited > _BEHIND_S:
        return {"state": "behind", "why": f"a call has waited {waited:,.0f} s for it"}
    causes = {"off": "TOCSIN_SECOND_READER switches it off", "starting": "it is loading its model"}
    return {"state": now, "why": causes.get(now, "")}
