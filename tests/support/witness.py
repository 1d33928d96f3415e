"""Rebuilds operations from the emitted events alone, and checks the rules on what it sees.

It shares no code with the rules: the state machines and limits are written out again here.
"""

from collections import Counter

from tocsin_common.events import negotiations as talks
from tocsin_common.events import operations as told

MOVES = {
    *(("dormant", "dispatched"), ("dispatched", "cold"), ("dispatched", "active")),
    *(("cold", "active"), ("active", "cold")),
    *(("dispatched", "dormant"), ("cold", "dormant"), ("active", "dormant")),
}
STAGES = {
    *(("dormant", "queued"), ("dormant", "approved"), ("queued", "approved")),
    *(("approved", "active"), ("active", "suspended"), ("suspended", "active")),
    ("active", "completed"),
}
#: The end of each limited relation that may occur once, and whether once for each incident.
ONCE = {
    "utilize": ("target", False),
    "deliver": ("source", True),
    "direct": ("target", True),
    "manage": ("target", False),
    "deploy": ("target", False),
    "belong": ("source", False),
    "offer": ("target", False),
    "follow": ("source", False),
}
ENDS = {
    "utilize": ("responders", "units"),
    "request": (None, "aids"),
    "deliver": ("agencies", "aids"),
    "direct": ("responders", "agencies"),
    "manage": ("responders", "tasks"),
    "deploy": ("tasks", "units"),
    "belong": ("responders", "agencies"),
    "provide": ("agencies", "tasks"),
    "act": ("responders", "tasks"),
    "offer": ("agencies", "units"),
    "restrict": ("tasks", "aids"),
    "follow": ("responders", "responders"),
}


class Witness:
    def __init__(self):
        self.units, self.responders, self.agencies = {}, {}, {}
        self.tasks, self.aids, self.commanders = {}, {}, {}
        self.negotiations, self.ended = {}, set()
        self.links = set()
        self.roll_calls, self.unheard = {}, set()

    def hear(self, event):
        match event:
            case told.RosterAnnounced():
                self.units |= {each.id: each for each in event.units}
                self.responders |= {each.id: each for each in event.responders}
            case told.UnitChanged(unit=unit):
                if isinstance(event, told.UnitDispatched):
                    before = self.units[unit.id]
                    assert (before.state, before.in_service) == ("dormant", True), event
                self._move(self.units, unit.id, unit, event)
            case told.ResponderChanged(responder=responder):
                self._move(self.responders, responder.id, responder, event)
            case told.AgencyChanged(agency=agency):
                self._move(self.agencies, (agency.incident, agency.id), agency, event)
            case told.TaskChanged(task=task):
                before = self.tasks[task.id].state if task.id in self.tasks else "dormant"
                assert before == task.state or (before, task.state) in STAGES, event
                self._keep(self.tasks, task, task.ended)
            case told.AidChanged(aid=aid):
                self._keep(self.aids, aid, aid.ended)
            case told.CommandChanged(command=command):
                assert event.before == self.commanders.get(command.incident), event
                self.commanders[command.incident] = command.commander
            case told.RollCallChanged(roll_call=call):
                vouched = [each.member for each in call.accounted_for if each.by and each.why]
                self.unheard = self.unheard - {*call.answered, *vouched} | set(call.missing)
                self.roll_calls[call.incident] = call
            case told.RelationsChanged():
                began = {(event.incident, each) for each in event.began}
                ended = {(event.incident, each) for each in event.ended}
                assert ended <= self.links, event
                assert not began & self.links, event
                self.links = self.links - ended | began
            case talks.NegotiationEvent(negotiation=case):
                assert isinstance(event, talks.NegotiationOpened) != (case.id in self.negotiations)
                self._keep(self.negotiations, case, case.over)

    def _move(self, all_, key, new, event):
        before = all_[key].state if key in all_ else "dormant"
        assert event.before == before, event
        assert before == new.state or (before, new.state) in MOVES, event
        all_[key] = new
        if new.state == "dormant" and not getattr(new, "listed", False):
            del all_[key]

    def _keep(self, all_, thing, over):
        assert thing.id not in self.ended, thing
        all_[thing.id] = thing
        if over:
            self.ended.add(all_.pop(thing.id).id)

    def check_limits(self):
        places = Counter()
        for incident, link in self.links:
            if link.relation in ONCE:
                end, for_each = ONCE[link.relation]
                places[link.relation, getattr(link, end), for_each and incident] += 1
            for kind, id in zip(ENDS[link.relation], (link.source, link.target), strict=True):
                if kind:
                    thing = getattr(self, kind).get((incident, id) if kind == "agencies" else id)
                    assert getattr(thing, "incident", None) == incident, (incident, link)
        assert set(places.values()) <= {1}, places
        deployed = {(id, task.id) for task in self.tasks.values() for id in task.units}
        assert deployed == {(id, unit.task) for id, unit in self.units.items() if unit.task}
        answering = {(id, aid.id) for aid in self.aids.values() for id in aid.agencies}
        assert answering == {(each.id, each.aid) for each in self.agencies.values() if each.aid}

    def check_chain_of_command(self):
        over = {link.source: link.target for _, link in self.links if link.relation == "follow"}
        for id in over:
            seen = [id]
            while (id := over.get(id)) is not None:
                assert id not in seen, seen
                seen.append(id)
        for incident, commander in self.commanders.items():
            if commander:
                assert self.responders[commander].incident == incident
                assert self.responders[commander].follows is None

    def check_nobody_is_stranded(self, open_):
        for each in (*self.units.values(), *self.responders.values()):
            assert (each.state == "dormant") == (not (each.incident or each.transport_for)), each
            assert not (each.incident and each.transport_for), each
            assert each.incident in (None, *open_), each
            if each.incident and each.agency:
                assert (each.incident, each.agency) in self.agencies, each
        for unit in self.units.values():
            idle = unit.status in ("available", "out-of-service")
            assert idle == (unit.state == "dormant"), unit
            assert not unit.transport_for or unit.status in ("transporting", "at-hospital"), unit
            assert unit.in_service or unit.state == "dormant", unit
            assert unit.incident or not (unit.user or unit.task), unit
        for each in self.responders.values():
            assert not each.aboard or self.units[each.aboard].incident == each.incident, each
            assert not each.transport_for or self.units[each.aboard].transport_for, each
        going = [each for each in self.roll_calls.values() if each.state in ("running", "overdue")]
        assert self.unheard <= {id for each in going for id in each.missing}, self.roll_calls
        for kind in (self.agencies, self.tasks, self.aids, self.negotiations):
            assert {each.incident for each in kind.values()} <= set(open_), kind

    def check_negotiations(self, open_):
        wishes = Counter()
        for case in self.negotiations.values():
            assert case.ways_out, case
            assert case.urgency == open_[case.incident].urgency, case
            assert len({each.id for each in case.ways_out}) == len(case.ways_out), case
            wishes[case.incident, case.kind, case.unit, case.replaces, case.cause, case.role] += 1
            if case.kind == "in-use":
                unit = self.units[case.unit]
                assert (unit.incident or unit.transport_for) == case.held_by != case.incident, case
            if case.kind == "maintenance":
                assert not self.units[case.unit].in_service, case
            for way in case.ways_out:
                for unit in (self.units[id] for id in way.units):
                    held = case.incident if way.action == "release" else way.taken_from
                    assert (unit.incident, unit.in_service) == (held, True), (case, way)
                if way.taken_from:
                    loser, taker = open_[way.taken_from], open_[case.incident]
                    real = loser.alarm_status == "actual", taker.alarm_status == "actual"
                    assert (real[0], loser.urgency) < (real[1], taker.urgency), (case, way)
        assert set(wishes.values()) <= {1}, wishes
