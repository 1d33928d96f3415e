"""Paging a crew that is released, or whose incident is closed, with the reason."""

from tocsin_common.events import derive_id
from tocsin_common.events.escalations import EscalationEnded
from tocsin_common.model import Incident
from tocsin_common.operations import Member
from tocsin_common.runtime import Turn
from tocsin_notifier import triggers
from tocsin_notifier.chain import Callout, Chain
from tocsin_notifier.directory import Need
from tocsin_notifier.escalating import Escalating, Events, about
from tocsin_notifier.store import Chains


class StandDownPages:
    """A chain ends with its incident, so each of these has one that only stands in."""

    def __init__(self, centre: str, chains: Chains, rules: Escalating) -> None:
        self._centre = centre
        self._chains = chains
        self._rules = rules

    def follow(self, call: Callout, member: Member, turn: Turn) -> Events:
        """For any change of `member`. `call` has its notice, if that is new."""
        subject, events = f"{self._centre}-stand-down-{call.kind}-{call.id}", Events()
        for chain in list(self._chains.of(subject)):
            if chain.callout is None or chain.callout.over:
                # Only now, since the desk follows up a chain after its end is told.
                self._chains.remove(chain)
            elif chain.callout.notice != member.notice:
                chain.callout.over = True
                self._chains.note(chain)
                if chain.state in ("running", "held", "exhausted"):
                    chain.state = "released"
                    why = f"{call.id} has given its status, or has a new call"
                    events.append(EscalationEnded(**about(chain), reason="released", why=why))
        notice = call.notice
        paged = (call.kind, call.id) in self._rules.roster
        if notice and notice.ends_the_call and paged and not notice.drill:
            stand_in = Incident(id=subject, number=0, services=(), urgency=1, raised_at=call.at)
            need = Need(role=f"{call.kind} {call.id}", entries=(call.id,))
            id = derive_id("stand-down", turn.cause, call.kind, call.id)
            chain = Chain(id, stand_in, need, turn.trace, callout=call)
            self._chains.add(chain)
            cause = f"{call.id} must be told: {notice.what}"
            events += triggers.open_on_order(chain, self._rules, cause, call.at, turn.now)
        return events
