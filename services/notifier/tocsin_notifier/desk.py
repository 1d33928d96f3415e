"""One centre's chains: joins the rules to the store, the timers and the sender."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import partial

from tocsin_common import metrics
from tocsin_common.centre import Centre
from tocsin_common.database import Db
from tocsin_common.events import Event
from tocsin_common.events import escalations as told
from tocsin_common.events.directory import DirectoryCommand
from tocsin_common.events.incidents import (
    AlarmMerged,
    AlarmSplit,
    IncidentChanged,
    IncidentEvent,
    IncidentOpened,
    IncidentsMerged,
    MessageLogged,
)
from tocsin_common.events.operations import OperationsEvent
from tocsin_common.events.transfers import RECEIVED
from tocsin_common.model import Incident
from tocsin_common.runtime import Desk, RefusedError, Turn
from tocsin_notifier import triggers
from tocsin_notifier.callouts import Callouts
from tocsin_notifier.chain import Chain
from tocsin_notifier.directory_desk import DirectoryDesk
from tocsin_notifier.escalating import Escalating, Events, end
from tocsin_notifier.links import new_secret
from tocsin_notifier.opening import Opening
from tocsin_notifier.roster import roster_of
from tocsin_notifier.sending import Sender
from tocsin_notifier.store import Chains

#: How long an interrupted attempt waits for the notifier to catch up with its own reports.
_CATCH_UP = timedelta(seconds=15)


class NotifierDesk(Desk):
    def __init__(self, centre: Centre, sender: Sender) -> None:
        self._centre = centre
        self._sender = sender
        self._chains = Chains(centre.id)
        self._directory = DirectoryDesk(centre)
        name, directory = centre.name or centre.id, self._directory.directory
        channels, roster = sender.channels[centre.id], roster_of(centre)
        self._rules = Escalating(name, directory, centre.escalation, channels, new_secret, roster)
        self._callouts = Callouts(centre, self._chains, self._rules)
        self._opening = Opening(centre, self._chains, self._rules)
        metrics.start_at_zero("notifier", centre=[centre.id], channel=channels)

    async def load(self, turn: Turn) -> None:
        await self._directory.load(turn)
        await self._chains.load(turn.db)
        for chain in self._chains.by_id.values():
            attempt = chain.current
            if attempt is not None and (attempt.unsent or attempt.due <= turn.now):
                turn.set_timer(chain.id, max(attempt.due, turn.now + _CATCH_UP))
                turn.emit(
                    told.AttemptInterrupted(
                        incident=chain.incident.id,
                        escalation=chain.id,
                        attempt=attempt.number,
                        why=f"it was {attempt.state} when the notifier took up its centre",
                    )
                )

    async def prepare(self, events: Sequence[Event], turn: Turn) -> None:
        self._callouts.prepare(events)

    async def handle(self, event: Event, turn: Turn) -> None:
        match data := event.data:
            case IncidentOpened() if await self._chains.has_ended(turn.db, data.incident.id):
                pass  # It was passed over unread, and is replayed under a rule that is new.
            case AlarmSplit(restored=True):
                if data.undoes_merge:
                    await self._unmerge(data.incident, data.origin, turn)
            case IncidentEvent():
                self._follow(data, event.time, turn)
            case told.AttemptReported() if chain := self._chains.by_id.get(data.escalation):
                events = self._rules.report(chain, data.attempt, data.outcome, data.why, turn.now)
                self._tell(events + triggers.drop_doubles(self._chains.of(chain.incident.id)), turn)
            case told.AttemptInterrupted() if chain := self._chains.by_id.get(data.escalation):
                self._resume(chain, data.attempt, turn)
            case MessageLogged():
                self._tell(self._opening.by_orders(data, turn), turn)
            case OperationsEvent():
                self._tell(await self._callouts.follow(data, event.time, turn), turn)
            case told.StartEscalation():
                await self._start(data, turn)
            case DirectoryCommand():
                await self._directory.obey(data, turn)
            case told.EscalationCommand():
                self._obey(data, turn)

    async def wake(self, key: str, turn: Turn) -> None:
        if chain := self._chains.by_id.get(key):
            self._tell(self._rules.time_out(chain, turn.now), turn)

    async def save(self, db: Db) -> None:
        await self._chains.save(db)

    def _follow(self, data: IncidentEvent, at: datetime, turn: Turn) -> None:
        if isinstance(data, IncidentsMerged):
            self._merge(data.absorbed, data.incident, turn)
        for incident in data.incidents:
            self._update(incident, turn)
        if data.incident.status != "open":
            return
        if (
            isinstance(data, IncidentOpened | AlarmMerged | AlarmSplit | IncidentChanged)
            and data.alarm
        ):
            words = not isinstance(data, AlarmMerged)
            self._tell(self._opening.by_message(data.incident, data.alarm, words, turn), turn)
            self._tell(self._opening.by_rules(data.incident, data.alarm.at, data.alarm, turn), turn)
        else:
            # A keyword that a dispatcher adds is as fresh as that change.
            since = at if isinstance(data, IncidentChanged) else data.incident.raised_at
            self._tell(self._opening.by_rules(data.incident, since, None, turn), turn)

    def _update(self, incident: Incident, turn: Turn) -> None:
        for chain in self._chains.of(incident.id):
            self._chains.note(chain)
            self._tell(triggers.follow(chain, incident), turn)
        if incident.status != "open":
            self._chains.retire(incident.id)

    def _merge(self, absorbed: Incident, into: Incident, turn: Turn) -> None:
        if absorbed.alarm_status != into.alarm_status:
            return
        for chain in self._chains.retire(absorbed.id):
            events = triggers.move(chain, into)
            self._chains.add(chain)
            self._tell(events, turn)
        self._tell(triggers.drop_doubles(self._chains.of(into.id)), turn)

    async def _unmerge(self, restored: Incident, origin: Incident, turn: Turn) -> None:
        await self._chains.reopen(turn.db, restored.id)
        for chain in [each for each in self._chains.of(origin.id) if restored.id in each.came_with]:
            self._chains.remove(chain)
            events = triggers.move_back(chain, restored)
            self._chains.add(chain)
            self._tell(events, turn)
        for incident in (origin, restored):
            self._update(incident, turn)
            self._tell(self._opening.after_parting(incident, turn), turn)
            self._tell(self._opening.by_rules(incident, incident.raised_at, None, turn), turn)

    async def _start(self, command: told.StartEscalation, turn: Turn) -> None:
        incident = command.incident
        if incident.status != "open" or await self._chains.has_ended(turn.db, incident.id):
            raise RefusedError(f"{incident.id} is no longer open")
        if any(flag.code == RECEIVED for flag in incident.flags):
            raise RefusedError(
                f"{incident.id} is a transfer that waits for an answer, and its sender may be"
                " calling the same people: accept it first"
            )
        self._tell(self._opening.by_hand(command, turn), turn)

    def _resume(self, chain: Chain, number: int, turn: Turn) -> None:
        attempt = chain.current
        if attempt is None or attempt.number != number:
            return
        if attempt.unsent and not self._sender.has_begun(chain, attempt):
            self._tell(self._rules.repeat(chain, attempt, turn.now), turn)
        else:
            turn.set_timer(chain.id, attempt.due)

    def _obey(self, command: told.EscalationCommand, turn: Turn) -> None:
        chain = self._chains.by_id.get(command.escalation)
        if chain is None:
            raise RefusedError(f"no open incident has a chain {command.escalation}")
        if isinstance(command, told.ReleaseEscalation):
            if chain.state != "held":
                raise RefusedError(f"only a held chain can be released; its state is {chain.state}")
            self._tell(self._rules.start(chain, f"{command.by} released it", turn.now), turn)
        elif events := end(chain, "stopped", f"{command.by} stopped it"):
            self._tell(events, turn)
        else:
            raise RefusedError(f"there is nothing to stop; the chain's state is {chain.state}")

    def _tell(self, events: Events, turn: Turn) -> None:
        """Emits the events, and has the store, the timers and the sender follow their chains."""
        turn.emit(*events)
        for event in events:
            turn.after_commit(partial(_count, self._centre.id, event))
        for id in dict.fromkeys(event.escalation for event in events):
            chain = self._chains.by_id[id]
            self._chains.note(chain)
            if (attempt := chain.current) is None:
                turn.cancel_timer(id)
            else:
                turn.set_timer(id, attempt.due)
        for event in events:
            if isinstance(event, told.AttemptStarted):
                chain = self._chains.by_id[event.escalation]
                attempt = chain.attempts[event.attempt - 1]
                turn.after_commit(partial(self._sender.send, self._centre.id, chain, attempt))


def _count(centre: str, event: told.EscalationEvent) -> None:
    match event:
        case told.AttemptStarted():
            metrics.ATTEMPTS_STARTED.labels(centre, event.channel).inc()
        case told.AttemptProgressed():
            metrics.ATTEMPT_PROGRESS.labels(centre, event.channel, event.outcome).inc()
        case told.EscalationRefused(whole=True):
            metrics.CHAINS.labels(centre, "refused").inc()
        case told.AttemptFailed():
            metrics.ATTEMPTS.labels(centre, event.channel, event.outcome).inc()
        case told.EscalationAcknowledged():
            metrics.ATTEMPTS.labels(centre, event.channel, "acknowledged").inc()
            metrics.CHAINS.labels(centre, "acknowledged").inc(event.first)
        case told.NobodyReached():
            metrics.CHAINS.labels(centre, "exhausted").inc()
        case told.EscalationEnded() | told.EscalationHeld():
            metrics.CHAINS.labels(centre, event.reason).inc()
