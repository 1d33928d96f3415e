"""Holds the attention list against the units that each incident has, counted afresh.

It shares no code with the rules: the run cards of `watch.CENTRE` are written out again here.
"""

from collections import Counter, defaultdict
from datetime import timedelta

from tests.support.attention import case_of, state_of, tell
from tests.support.watch import CENTRE
from tocsin_common.events import operations as told
from tocsin_common.events.asks import AskChanged
from tocsin_common.events.negotiations import NegotiationSettled
from tocsin_console.attention.listing import attention_list

FIRST_ALARM = {"fire": Counter(engine=2), "medical": Counter(ambulance=1)}
SECOND_FIRE_ALARM = Counter(engine=2, ladder=1)
#: Longer than any incident may go without a unit before it is listed.
LONG = timedelta(hours=1)


class Auditor:
    def __init__(self):
        self.proposals, self.asks = {}, {}
        #: By incident: the units that have been at its scene.
        self.arrived = defaultdict(dict)
        #: The incidents at which a dispatcher has chosen to do with less than the cards ask for.
        self.excused = set()

    def hear(self, event):
        match event:
            case told.ProposalChanged(proposal=proposal):
                self.proposals[proposal.incident] = event
                if proposal.waived:
                    self.excused.add(proposal.incident)
            case NegotiationSettled(negotiation=case) if case.kind == "strength":
                if case.chosen and case.chosen.action in ("drop", "release"):
                    self.excused.add(case.incident)
            case told.UnitChanged(unit=unit) if unit.state in ("cold", "active"):
                self.arrived[unit.incident][unit.id] = unit.type
            case AskChanged(ask=ask):
                self.asks[ask.id] = ask

    def pool(self, origin, target):
        """After a merge or a split, what was done at one counts at the other."""
        self.arrived[target] |= self.arrived[origin]
        if origin in self.excused:
            self.excused.add(target)

    def check(self, witness, open_, now):
        listed = self._listed(witness, open_, now)
        for id, incident in open_.items():
            first = sum((FIRST_ALARM[each] for each in incident.services), Counter())
            there = {each.id: each for each in witness.units.values() if each.incident == id}
            promised = Counter()
            for ask in self.asks.values():
                if ask.incident == id and ask.state in ("agreed", "on-its-way", "arrived"):
                    promised[ask.type] += ask.count - len(ask.units)
            ever = self.arrived[id] | {unit: each.type for unit, each in there.items()}
            lacking = first - Counter(ever.values()) - promised
            assert id in listed or id in self.excused or not lacking, f"{id} lacks {lacking}"

            raised = any(each.incident == id for each in witness.aids.values())
            most = first + SECOND_FIRE_ALARM if raised else first
            own = Counter(each.type for each in there.values() if each.agency != "hill")
            assert id not in listed or most - own, (id, own, self.proposals.get(id))

    def _listed(self, witness, open_, now):
        cases = [case_of(each) for each in open_.values()]
        for case in cases:
            case.units = [each for each in witness.units.values() if each.incident == case.id]
            if event := self.proposals.get(case.id):
                tell(case, event, now)
        rows = attention_list(state_of(*cases), CENTRE, now + LONG)
        return {row.incident for row in rows if row.kind == "needs-units"}
