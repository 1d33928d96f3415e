"""The checker passes a sound history, and each of its checks finds a history that is broken."""

from copy import deepcopy
from itertools import islice

import pytest

from chaos.checker import CHECKS, judge
from chaos.checker.history import History, Upset
from chaos.load import CENTRES, write_centres
from chaos.load.callers import rows
from chaos.load.provider import Call
from tocsin_common.broker import partition_of
from tocsin_common.centre import load_centres


def event(id, type, **data):
    return {"id": id, "type": type, "centre": "c", "trace": id, "time": "09:00", "data": data}


def incident(number, **fields):
    usual = {"status": "open", "urgency": 3, "services": ["fire"], "keywords": []}
    return usual | {"id": f"c-{number}", "alarm_count": 1, "transferred_to": None} | fields


def placed(id, type, alarm, into):
    return event(id, type, incident=into, alarm={"id": alarm, "key": f"phone:{alarm}"})


def assigned(id, incident, load):
    told = {"incident": incident, "service": "fire", "dispatcher": "d"}
    return event(id, "incident.assigned", **told, loads={"d": load}) | {"subject": incident}


def chain(id, type, **data):
    return event(id, type, escalation="x", incident="c-1", role="gas technician", **data)


def sent_out(id, to, before):
    unit = {"id": "E1", "incident": to}
    return event(id, "unit.dispatched", unit=unit, incident_before=before)


def call(at, text="gas"):
    return Call(at, "x-1", "answers", {"escalation": "x", "text": text}, taken=True)


def sound():
    history = History(calls=[call(100)], attention=[{"incident": "c-2", "kind": "needs-units"}])
    things = {"a1": "alarm", "a2": "alarm", "bad3": "bad row", "m4": "message", "k": "command"}
    for id, kind in things.items():
        history.record.note(id, kind, "c", "accepted")
    history.record.note("a5", "alarm", "c", "in doubt")
    history.topics = {
        "incidents": [
            placed("e1", "incident.opened", "a1", incident(1, keywords=["gas-leak"])),
            placed("e2", "incident.opened", "a2", incident(2)),
            event("e3", "message.logged", message={"id": "m4"}),
        ],
        "assignments": [assigned("e4", "c-1", 0), assigned("e5", "c-2", 3)],
        "radio": [event("e6", "message.queued", message="m4")],
        "dead-letters": [event("e7", "record.rejected", raw='{"id": "bad3"}', about=None)],
        "decisions": [event("e8", "command.decided", command="k", by="chaos")],
        "operations": [sent_out("e9", "c-1", None)],
        "escalations": [
            chain("e10", "escalation.started"),
            chain("e11", "escalation.attempted", attempt=1),
            chain("e12", "escalation.acknowledged"),
        ],
    }
    alarms = [("c", "phone:a1", "c-1"), ("c", "phone:a2", "c-2")]
    posts, units = [("c-1", "fire", "d"), ("c-2", "fire", "d")], [("c", "E1", "c-1")]
    history.stores = {"dedup alarms": alarms, "assigner posts": posts, "operations scenes": units}
    history.stores |= {
        "console incidents": [("c-1", "open", 3, 1), ("c-2", "open", 3, 1)],
        "console alarms": list(alarms),
        "console posts": list(posts),
        "console units": list(units),
        "console letters": [("e7", "c")],
        "console timeline": [("e4", "c-1"), ("e5", "c-2")],
    }
    return history


def add(topic, event):
    return lambda history: history.topics.setdefault(topic, []).append(event)


def lose(topic):
    return lambda history: history.topics[topic].pop()


def store(question, row):
    return lambda history: history.stores.setdefault(question, []).append(row)


def note(id, kind, fate):
    return lambda history: history.record.note(id, kind, "c", fate)


def listed(incident, kind):
    return lambda history: history.attention.append({"incident": incident, "kind": kind})


def repeat_call(history, text="gas"):
    history.topics["escalations"].append(chain("again", "escalation.attempted", attempt=1))
    history.calls.append(call(108, text))


UNHEARD = {"person": "ann", "contacts": ["sms:1"], "text": "leave", "serial": 2}
#: For each check: how the history is broken, and what the finding must name.
BROKEN = {
    "every alarm is in one incident": [
        (note("a5", "alarm", "accepted"), "alarm a5 of c was accepted, and put in an incident 0"),
        (add("incidents", placed("n", "alarm.merged", "a1", incident(2))), "incident 2 times"),
        (add("incidents", placed("n", "alarm.merged", "a9", incident(2))), "never sent"),
        (add("incidents", placed("n", "alarm.merged", "a5", incident(2))), "c-2 counts 1"),
        (store("dedup alarms", ("c", "phone:a2", "c-1")), "dedup has c-1"),
    ],
    "every bad row is a dead letter": [
        (lose("dead-letters"), "bad3"),
        (add("dead-letters", event("n", "", raw="", reason="it failed", about=None)), "it failed"),
    ],
    "every message is logged once": [(lose("incidents"), "message m4"), (lose("radio"), "m4")],
    "every command is decided once": [
        (add("decisions", event("n", "command.decided", command="k", by="chaos")), "command k"),
    ],
    "every transfer has two sides": [
        (
            add("incidents", event("n", "transfer.offered", transfer="t", incident=incident(2))),
            "t ",
        ),
        (add("incidents", event("n", "", incident=incident(2, transferred_to="b-1"))), "b-1"),
    ],
    "every open incident has its dispatchers": [
        (lose("assignments"), "c-2 has no dispatcher"),
        (store("assigner posts", ("c-7", "fire", "d")), "c-7"),
    ],
    "loads add up": [
        (lambda history: history.topics["assignments"][1]["data"].update(loads={"d": 6}), "c-2"),
        (add("assignments", assigned("n", "c-1", 6)), "c-1 was assigned for fire with no cause"),
    ],
    "no unit is in two places": [
        (add("operations", sent_out("forgetful", "c-2", None)), "event forgetful"),
        (add("operations", sent_out("unit.dispatch-7", "c-2", "c-1")), "though c-1 held it"),
        (store("operations scenes", ("c", "E1", "c-2")), "stored at 2 incidents"),
    ],
    "no closed incident holds a unit": [
        (add("incidents", event("n", "", incident=incident(1, status="closed"))), "held by c-1"),
    ],
    "nothing unmet is forgotten": [
        (lambda history: history.attention.clear(), "c-2 lacks {'engine': 1}"),
        (add("operations", sent_out("n", None, "c-1")), "c-1 lacks {'engine': 1}"),
        (lose("assignments"), "c-2 has nobody for fire"),
    ],
    "every need is true": [
        (listed("c-1", "needs-units"), "c-1 is listed as needs-units"),
        (listed("c-1", "unassigned"), "c-1 is listed as unassigned"),
        (listed("c-1", "untyped"), "c-1 is listed as untyped"),
        (listed("c-2", "possible-duplicate"), "c-2 is listed as possible-duplicate"),
        (listed("c-2", "unattended"), "c-2 is listed as unattended"),
        (listed("c-9", "needs-units"), "c-9 is listed as needs-units, but is not open"),
    ],
    "every chain ends": [
        (lose("escalations"), "x never ended"),
        (add("escalations", chain("n", "escalation.started")), "x started 2 times"),
        (store("notifier running", ("y",)), "chain y"),
    ],
    "every needed chain starts": [(lambda history: history.topics.pop("escalations"), "c-1")],
    "every call is made": [
        (add("escalations", chain("n", "escalation.failed", attempt=2, outcome="silent")), "x-2"),
        (add("people", event("n", "people.warned", warnings=[UNHEARD])), "ann"),
    ],
    "no call is repeated outside the window": [
        (repeat_call, "x-1 was repeated after 8.0 s"),
        (lambda history: repeat_call(history, "fire"), "other words"),
        (lambda history: history.calls.append(call(101)), "announced 1 times"),
    ],
    "an id has one content": [(add("assignments", assigned("e5", "c-1", 3)), "e5")],
    "nothing waits": [
        (store("outboxes", ("dedup", "c", 7)), "outbox of dedup"),
        (lambda history: history.unread.update(router=2), "router"),
    ],
    "intake refuses plainly": [(lambda history: history.record.statuses.update([500]), "500")],
    "the console shows the same": [
        (store("console incidents", ("c-2", "closed", 3, 1)), "c-2"),
        (store("console timeline", ("e4", "c-1")), "e4 2 times"),
        (lambda history: history.stores["console timeline"].pop(), "lacks event e5"),
    ],
}


def test_a_sound_history_passes_however_often_its_events_are_published():
    history = sound()
    for events in history.topics.values():
        events += [each | {"time": "09:01"} for each in deepcopy(events)]
    assert judge(history) == []


def test_no_check_lacks_a_broken_history():
    assert list(BROKEN) == [each.__name__.replace("_", " ") for each in CHECKS]


@pytest.mark.parametrize("check", BROKEN)
def test_a_check_names_what_is_broken(check):
    for damage, named in BROKEN[check]:
        history = sound()
        damage(history)
        assert [each for each in judge(history) if each.check == check and named in each.detail]


@pytest.mark.parametrize(
    ("upset", "excused"),
    [
        (Upset("notifier", 101, 107), True),
        (Upset("kafka", 90, 105), True),
        (Upset("dedup", 101, 107), False),
        (Upset("notifier", 106, 107), False),
        (Upset("notifier", 60, 70), False),
    ],
)
def test_only_an_upset_of_the_notifier_as_it_calls_excuses_a_repeat(upset, excused):
    history = sound()
    repeat_call(history)
    history.upsets = [upset]
    assert (judge(history) == []) == excused


def test_the_centres_load_and_each_has_a_partition_of_its_own(tmp_path):
    centres = load_centres(write_centres(tmp_path, "http://127.0.0.1:1"))
    assert tuple(centres) == CENTRES
    assert sorted(partition_of(id, 4) for id in centres) == [0, 1, 2, 3]


def test_a_seed_fixes_the_rows():
    first, again, other = (list(islice(rows(seed), 200)) for seed in (1, 1, 2))
    assert first == again != other
    assert {row.kind for row in first} == {"alarm", "bad row", "message"}
