"""The shift that is recorded. It leaves work unfinished in every service."""

from typing import Any
from urllib.parse import urlsplit

from compatibility.stored.user import User, wait_for

_MILL = {"address": "400 Mill St", "postal_code": "22222", "lat": 38.88, "lon": -77.1}
FIRE = {"id": "fire", "source": "phone", "text": "house on fire", **_MILL}
FIRE |= {"caller": {"phone": "+17035550142", "name": "Mill Bakery"}}
#: When the record is made, the first has been typed and the second has not been read.
TYPED = {"id": "typed", "text": "someone is breaking in", "lat": 38.80, "lon": -77.0}
UNREAD = {"id": "unread", "text": "my bicycle was stolen", "lat": 38.81, "lon": -77.2}

_ALARMS = [
    FIRE,
    {"id": "fire-again", "source": "sms", "text": "flames from the roof, house fire", **_MILL},
    {"id": "gas", "text": "smell of gas in the street", "address": "75 Canal Rd"},
    {"id": "chest", "text": "chest pain, señora de 80 años", "lat": 38.87, "lon": -77.08},
    {"id": "crash", "text": "car crash", "lat": 38.90, "lon": -77.13},
    {"id": "crash-far", "text": "two cars crashed", "lat": 38.91, "lon": -77.12},
    {"id": "bin", "text": "bin on fire", "lat": 38.84, "lon": -77.06},
    {"id": "nowhere", "text": "loud party next door"},
    {"id": "drill", "text": "house on fire", "status": "exercise", "lat": 38.83, "lon": -77.15},
]
_LOG = [
    ("E4", "E4 AT SCENE"),
    ("C9", "HEAVY SMOKE FROM SECOND FLOOR, 2 OCCUPANTS TRAPPED"),
    ("C9", "CAN WE GET A WATER TANKER"),
]
_COMMANDS = (
    *("incidents", "units", "responders", "negotiations", "chains", "duty", "dead-letters"),
    *("corrections", "radio --once", "directory list", "user list", "token list", "status"),
    *("warn dangers", "warn places", "warn people", "warn public", "warn deliveries"),
    *("timeline fire", "task list fire", "aid list fire", "relations fire", "roll-call fire"),
)
_ROUTES = (
    *("me", "board", "incidents", "map", "radio", "directory", "dead-letters", "calls/choices"),
    *("units", "units/E4", "units/E4/history", "agencies", "sites", "responders", "negotiations"),
    *("dangers", "places", "people", "people/counts", "notices", "bulletins", "case-studies"),
    *("reports/statistics", "surges"),
)
_OF_EACH_INCIDENT = ("", "/alarms", "/timeline", "/messages", "/chains", "/operations")


def play(user: User, switchboard: str, calls: list[dict[str, Any]]) -> None:
    _admit(user)
    _take_alarms(user)
    _send_units(user)
    _call_out(user, calls)
    _warn(user, switchboard, calls)


def questions(user: User) -> list[str]:
    """All that is asked at the end of the shift, in the form that `User.ask` takes."""
    ids = [each["id"] for each in user.run("incidents")]
    fire = user.incident_of("fire")["id"]
    paths = [*_ROUTES, *(f"incidents/{id}{part}" for id in ids for part in _OF_EACH_INCIDENT)]
    paths += [f"incidents/{fire}/{part}" for part in ("report", "surroundings", "choices")]
    return [
        *(f"tocsin {words}" for words in _COMMANDS),
        *(f"console supervisor /v1/{path}" for path in paths),
        *(f"console administrator /v1/{path}" for path in ("accounts", "tokens", "audit")),
        "warner survivor /v1/me",
        "statistics supervisor /counts/county",
    ]


def _admit(user: User) -> None:
    for role in ("integrator", "supervisor", "administrator"):
        user.secrets[role] = user.run("token", "create", role, "--role", role)[0]["token"]
    user.secrets["revoked"] = user.run("token", "create", "old", "--role", "integrator")[0]["token"]
    listed = user.request("console", "GET", "/v1/tokens", holder="administrator")
    (old,) = [each for each in listed["items"] if each["name"] == "old"]
    user.request("console", "DELETE", f"/v1/tokens/{old['id']}", holder="administrator")
    (account,) = user.run("user", "create", "desk-1", "--role", "dispatcher", "--seat", "fire-1")
    user.secrets["password"] = account["password"]
    user.request("console", "POST", "/login", {"name": "desk-1", "password": account["password"]})


def _take_alarms(user: User) -> None:
    user.run("send", "-", "--wait", lines=_ALARMS)
    by_http = {"id": "sensor", "source": "building-sensor", "type": "water leak"}
    user.request("intake", "POST", "/v1/alarms", by_http, "integrator")
    wait_for(lambda: user.incident_of("sensor"))
    user.run("merge", "crash-far", "crash")
    user.run("change", "chest", "--urgency", "5", "--why", "not breathing")
    user.run("close", "bin")
    study = f"/v1/case-studies/{user.incident_of('bin')['id']}"
    user.request("console", "PUT", study, {"title": "A bin"}, "supervisor")
    user.run("duty", "medical-2", "off")
    holder = user.incident_of("gas")["dispatchers"]["fire"]
    user.run("transfer", "gas", "--to", "fire-1" if holder == "fire-2" else "fire-2")
    stray = {"id": "stray", "incident": "county-999", "sender": "E9", "text": "E9 AT SCENE"}
    user.run("send", "-", "--messages", "--wait", lines=[stray], status=1)


def _send_units(user: User) -> None:
    (proposal,) = user.run("propose", "fire")
    user.run("confirm", "fire", "--proposal", proposal["id"])
    user.run("responder", "dispatch", "fire", "C9")
    user.run("command", "fire", "C9")
    fire = user.incident_of("fire")["id"]
    log = [
        {"id": f"line-{number}", "incident": fire, "sender": sender, "text": text}
        for number, (sender, text) in enumerate(_LOG)
    ]
    user.run("send", "-", "--messages", "--wait", lines=log)
    user.run("correct", "fire", "line-2", "request")
    user.run("task", "add", "fire", "salvage")
    user.run("aid", "request", "fire")
    user.run("roll-call", "fire", "--start")
    user.run("roll-call", "fire", "--answer", "E4")
    user.run("dispatch", "chest", "M1")
    user.run("unit", "status", "M1", "en-route")
    user.run("unit", "status", "M2", "out-of-service")
    user.run("dispatch", "gas", "E1")
    user.run("dispatch", "crash", "L2", status=1)
    (negotiation,) = user.run("negotiations", "crash")
    user.run("settle", negotiation["id"], "wait")
    user.run("dispatch", "gas", "M1", status=1)
    report = {"unit": "E7", "lat": 38.9, "lon": -77.12}
    user.request("intake", "POST", "/v1/units", report, "integrator")


def _call_out(user: User, calls: list[dict[str, Any]]) -> None:
    def link(line: str) -> str:
        call = wait_for(lambda: [each for each in calls if each["line"] == line])[0]
        return str(urlsplit(call["ack_url"]).path)

    user.run("notify", "fire", "--role", "lineman")
    user.request("notifier", "POST", link("/power"))
    user.secrets["gas link"] = link("/gas")
    user.run("directory", "delay", "power-company", "4h")


def _warn(user: User, switchboard: str, calls: list[dict[str, Any]]) -> None:
    contact = ("--contact", f"{switchboard}/people/p1")
    (person,) = user.run("warn", "enrol", "p1", "--at", "38.951,-77.2", "--age", "81", *contact)
    user.secrets["survivor"] = person["token"]
    (danger,) = user.run("warn", "declare", "fire", "--at", "38.95,-77.2", "--zones", "300,600,900")
    wait_for(lambda: any(each["line"] == "/people/p1" for each in calls))
    user.request("warner", "POST", "/v1/me/reports", {"status": "stuck"}, "survivor")
    user.run("warn", "place", "East Hall", "lost")
    user.run("warn", "message", "Take the north road.", "--person", "p1")
    (draft,) = user.run("warn", "draft", "Leave the wood", "--for", "6h", "--danger", danger["id"])
    user.run("warn", "approve", draft["id"], draft["draft"]["fingerprint"], by="second")
