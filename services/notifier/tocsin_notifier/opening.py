"""The four ways in which a chain begins: a rule, an order in the log, a message, and by hand."""

from collections.abc import Sequence
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_common.events import derive_id
from tocsin_common.events.escalations import EscalationNoted, EscalationRefused, StartEscalation
from tocsin_common.events.incidents import MessageLogged
from tocsin_common.model import AlarmBrief, Incident, Placed
from tocsin_common.runtime import RefusedError, Turn
from tocsin_common.structure import NotifyOrder
from tocsin_notifier import carried, triggers
from tocsin_notifier.chain import Chain
from tocsin_notifier.directory import Need
from tocsin_notifier.escalating import Escalating, Events, about
from tocsin_notifier.store import Chains


def marked(chains: Sequence[Chain], need: Need) -> Need:
    """Every page quotes the incident, and so is as sensitive as the message that opened it."""
    for chain in chains:
        if chain.marks_incident:
            need = triggers.stricter(need, chain.need)
    return need


class Opening:
    """Each way adds its chains to the store, and returns the events that tell of them."""

    def __init__(self, centre: Centre, chains: Chains, rules: Escalating) -> None:
        self._centre = centre
        self._chains = chains
        self._rules = rules

    def by_rules(
        self, incident: Incident, raised_at: datetime, alarm: AlarmBrief | None, turn: Turn
    ) -> Events:
        events: Events = []
        fresh = self._is_fresh(incident, alarm, turn.now)
        for need, cause in triggers.needs_of(incident, self._centre.notify):
            known = self._known(incident, need.key)
            if not known:
                chain = self._add(incident, need, turn)
                events += triggers.open_chain(chain, self._rules, cause, raised_at, turn.now, alarm)
            for chain in known:
                chain.need = triggers.stricter(chain.need, need)
                if fresh and chain.state == "held":
                    why = f"{cause}, and a recent alarm has joined the old one"
                    events += self._rules.start(chain, why, turn.now)
        return events

    def by_message(self, incident: Incident, alarm: AlarmBrief, words: bool, turn: Turn) -> Events:
        """`words` says that the incident's summary is this message's, and so as sensitive."""
        if alarm.chain is None:
            return []
        events: Events = []
        for need, part in carried.by_need(alarm.chain):
            chain = Chain("", incident, need, turn.trace, carried=part, marks_incident=words)
            if known := self._known(incident, chain.key):
                if known[0].state == "held" and self._is_fresh(incident, alarm, turn.now):
                    events += self._rules.start(known[0], "a recent message repeats it", turn.now)
                continue
            chain.id = derive_id("escalation", self._centre.id, incident.id, *chain.key)
            self._chains.add(chain)
            entries, refusals = self._rules.admit(chain)
            cause = f"message {alarm.id[:100]} brings a chain for {need.name}"
            if refusals:
                outcome = "some contacts are left out" if entries else "nobody is paged"
                why = f"{cause}, but {outcome}: {'; '.join(dict.fromkeys(refusals))}"
                events.append(EscalationRefused(**about(chain), whole=not entries, why=why))
            if entries:
                events += triggers.open_chain(chain, self._rules, cause, alarm.at, turn.now, alarm)
            else:
                chain.state = "refused"
        for chain in self._chains.of(incident.id):
            if words and chain.carried is None:
                chain.need = marked(self._chains.of(incident.id), chain.need)
        return events

    def by_orders(self, logged: MessageLogged, turn: Turn) -> Events:
        incident, message, structure = logged.incident, logged.message, logged.typing.structure
        if structure is None or message.historic or incident.status != "open":
            return []
        events: Events = []
        recent = turn.now - message.at <= self._centre.escalation.max_alarm_age
        for order in structure.notify:
            need = self._need_of(order)
            cause = f"message {message.id[:100]} orders that {order.whom[:200]} be notified"
            chain = self._serving(incident, need, turn.now)
            if chain is None:
                chain = self._add(incident, need, turn)
                events += triggers.open_on_order(chain, self._rules, cause, message.at, turn.now)
            elif chain.state == "held" and recent:
                events += self._rules.start(chain, cause, turn.now)
            elif recent:
                loud = chain.state in ("exhausted", "stopped")
                why = f"{cause}; the chain for {chain.need.name} is already {chain.state}"
                why += ", so start one by hand to try again" if loud else ""
                events.append(
                    EscalationNoted(**about(chain), reason="ordered-again", loud=loud, why=why)
                )
        return events

    def by_hand(self, command: StartEscalation, turn: Turn) -> Events:
        """Raises RefusedError. A chain that has come to an end can be followed by another."""
        need, place = self._asked(command)
        chains = self._chains.of(command.incident.id)
        incident = chains[0].incident if chains else command.incident
        cause = f"{command.by} asks for {need.name}" + (f" ({command.why})" if command.why else "")
        known = self._known(incident, need.key)
        if running := next((each for each in known if each.state == "running"), None):
            raise RefusedError(f"a chain for {need.name} is already running: {running.id}")
        held = next((each for each in known if each.state == "held"), None)
        chain = held or self._add(incident, need, turn, rerun=len(known))
        chain.need, chain.place = triggers.stricter(chain.need, need), place
        turn.result["escalation"] = chain.id
        return triggers.open_on_order(chain, self._rules, cause, turn.now, turn.now)

    def after_parting(self, incident: Incident, turn: Turn) -> Events:
        """A chain that ended as the double of one that is now another incident's runs anew."""
        events: Events = []
        for old in list(self._chains.of(incident.id)):
            known = self._known(incident, old.key)
            if old.callout or any(each.state != "merged" for each in known):
                continue
            chain = self._add(incident, old.need, turn, rerun=len(known), key=old.key)
            chain.carried, chain.place = old.carried, old.place
            chain.marks_incident, chain.came_with = old.marks_incident, old.came_with
            cause = f"a merge that ended the chain for {old.need.name} was undone"
            since = turn.now if old.attempts else incident.raised_at
            events += triggers.open_chain(chain, self._rules, cause, since, turn.now)
        return events

    def _asked(self, command: StartEscalation) -> tuple[Need, Placed | None]:
        query, role = command.query.strip(), (command.role or "").strip() or None
        tasks = tuple(filter(None, map(str.strip, command.tasks)))
        if bool(query) == bool(role or tasks):
            raise RefusedError("say whom to reach either in plain words, or by a role and tasks")
        if not query:
            return Need(role=role, tasks=tasks, sensitivity=command.sensitivity), None
        need, place = self._rules.directory.understand(query)
        need = need.model_copy(update={"sensitivity": command.sensitivity})
        return need, place if place.postal_code or place.position else None

    def _need_of(self, order: NotifyOrder) -> Need:
        """Its words say more than its name: the fire marshal is not just anyone of the fire
        department. With no entry to fit, the name makes two spellings one target."""
        query = self._rules.directory.understand(order.whom)
        if not query.understood and order.name:
            query = self._rules.directory.understand(order.name)
        return query.need

    def _serving(self, incident: Incident, need: Need, now: datetime) -> Chain | None:
        """A chain for this need, or one that has in hand the only entry that can meet it."""
        if known := self._known(incident, need.key):
            return max(known, key=lambda chain: (chain.rerun, chain.state != "merged"))
        wanted = [each.entry.id for each in self._rules.directory.rank(need, incident, now).kept]
        for chain in self._chains.of(incident.id):
            in_hand = (a for a in chain.attempts if a is chain.current or a.state == "acknowledged")
            if any(wanted == [attempt.entry] for attempt in in_hand):
                return chain
        return None

    def _known(self, incident: Incident, key: tuple[str, ...]) -> list[Chain]:
        return [chain for chain in self._chains.of(incident.id) if chain.key == key]

    def _add(
        self, incident: Incident, need: Need, turn: Turn, rerun: int = 0, key: tuple[str, ...] = ()
    ) -> Chain:
        parts = (*(key or need.key), rerun, turn.cause) if rerun else need.key
        id = derive_id("escalation", self._centre.id, incident.id, *parts)
        need = marked(self._chains.of(incident.id), need)
        chain = Chain(id, incident, need, turn.trace, rerun=rerun)
        self._chains.add(chain)
        return chain

    def _is_fresh(self, incident: Incident, alarm: AlarmBrief | None, now: datetime) -> bool:
        if alarm is None or triggers.lapse(incident, alarm, now):
            return False
        return now - alarm.at <= self._centre.escalation.max_alarm_age
