from datetime import timedelta
from itertools import permutations

import pytest

from tests.support.alarms import NOON, typed_alarm
from tocsin_common.alerts import Alert
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import AlarmMerged, IncidentOpened
from tocsin_dedup.board import Board


def alert(id, kind="alert", cites="", north=0, seconds=0, urgency=3, more=None, **fields):
    details = Alert(kind=kind, references=[f"nws:{each}" for each in cites.split()], **more or {})
    typed = typed_alarm(
        north, seconds, urgency=urgency, id=id, source="nws", alert=details, **fields
    )
    alarm = typed.alarm.model_copy(update={"urgency": urgency})
    return typed.model_copy(update={"alarm": alarm})


class Shift(Board):
    def __init__(self, *alarms):
        super().__init__(Centre(id="c"))
        #: As the events tell it.
        self.told = {}
        self.give(*alarms)

    def give(self, *alarms):
        for typed in alarms:
            events = self.take(typed.alarm, typed.typing, typed.received_at)
            assert isinstance(events[0], IncidentOpened | AlarmMerged)
            assert events[0].alarm.key == typed.alarm.key
            self.told |= {each.id: each for event in events for each in event.incidents}
        return events

    @property
    def open(self):
        return [each for each in self.told.values() if each.status == "open"]


def codes(incident):
    return {flag.code for flag in incident.flags}


def test_an_update_changes_the_incident_and_says_how():
    update = alert("u", "update", "a", 9000, 7200, 2, keywords=("smoke",), text="only smoke")
    (merged,) = Shift(alert("a", urgency=4)).give(update)
    assert {"urgency falls from 4 to 2", "no longer fire", "new keyword smoke"} < set(merged.news)
    assert (merged.incident.summary, merged.incident.lat) == ("only smoke", update.alarm.lat)
    assert merged.why == "a reference links update u to alert a"


def test_a_chain_ends_as_one_incident_in_every_order():
    chain = [
        alert("a", urgency=5),
        alert("u1", "update", "a", 5000, 60, 4),
        alert("u2", "update", "u1", 9000, 120, 2, text="dying down", keywords=("smoke",)),
        alert("x", "cancel", "u2", None, 180, keywords=(), services=("other",)),
    ]
    for order in permutations(chain):
        (it,) = Shift(*order).open
        assert (it.alarm_count, it.urgency, it.summary) == (4, 2, "dying down")
        assert (it.keywords, it.services, it.lat) == (("smoke",), ("fire",), chain[2].alarm.lat)
        assert (codes(it), it.withdrawn) == ({"cancelled"}, True)


@pytest.mark.parametrize("kind", ["update", "cancel"])
def test_every_incident_that_is_referred_to_is_touched_in_every_order(kind):
    alarms = [alert("a"), alert("b", north=9000), alert("u", kind, "a b", None, 60, 5)]
    for order in permutations(alarms):
        seen = [(each.urgency, codes(each)) for each in Shift(*order).open]
        assert seen == [(5, set()) if kind == "update" else (3, {"cancelled"})] * 2


def test_two_that_cite_one_unknown_alert_share_a_flagged_incident():
    (it,) = Shift(alert("u", "update", "a"), alert("x", "cancel", "a", None)).open
    assert codes(it) == {"unknown-reference", "cancelled"}


def test_a_cancel_follows_a_merge_and_leaves_other_reports_in_force():
    shift = Shift(alert("a"), typed_alarm(9000))
    shift.merge("c-1", "c-2", "")
    it = shift.give(alert("x", "cancel", "a"))[0].incident
    assert (it.id, it.status, codes(it), it.withdrawn) == ("c-2", "open", {"cancelled"}, False)


@pytest.mark.parametrize("kind", ["update", "cancel"])
def test_a_drill_never_touches_an_actual_incident(kind):
    for order in permutations([alert("a"), alert("x", kind, "a", urgency=1, status="test")]):
        (actual,) = [each for each in Shift(*order).open if each.alarm_status == "actual"]
        assert (actual.alarm_count, actual.urgency, actual.flags) == (1, 3, ())


def test_urgency_never_falls_below_a_callers_or_a_dispatchers():
    lower = alert("u", "update", "a", urgency=1)
    assert Shift(alert("a", urgency=5), typed_alarm(urgency=4), lower).open[0].urgency == 4
    shift = Shift(alert("a"))
    shift.change("c-1", "", urgency=5)
    assert shift.give(lower)[0].incident.urgency == 5


@pytest.mark.parametrize("kind", ["update", "cancel"])
def test_a_split_undoes_an_update_or_a_cancel(kind):
    shift = Shift(alert("a"))
    (before,) = shift.open
    shift.give(alert("u", kind, "a", 5000, 60, 1))
    assert shift.split("c-1", "u", "").origin == before


def test_the_latest_of_a_series_stands():
    series = {"series": "eido:1"}
    versions = [alert("v1", more=series), alert("v2", "alert", "", 9000, 7200, 5, series)]
    for order in permutations(versions):
        (it,) = Shift(*order).open
        assert (it.urgency, it.lat) == (5, versions[1].alarm.lat)


def test_an_expired_alert_is_flagged_until_a_caller_reports_the_same():
    shift = Shift(alert("a", more={"expires": NOON - timedelta(seconds=1)}))
    assert codes(shift.open[0]) == {"expired"}
    it = shift.give(typed_alarm())[0].incident
    assert (it.id, it.expires, it.flags) == ("c-1", None, ())
