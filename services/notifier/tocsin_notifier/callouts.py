"""Paging those whom operations sends out: units, responders, and neighbours asked for aid."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import cast

from tocsin_common.centre import Centre
from tocsin_common.centre.neighbours import neighbours_of
from tocsin_common.events import Event, derive_id
from tocsin_common.events import operations as told
from tocsin_common.events.answers import CrewsAlerted
from tocsin_common.events.asks import AskChanged
from tocsin_common.events.escalations import EndReason, EscalationEnded, EscalationMoved
from tocsin_common.events.redirections import CrewsRedirected
from tocsin_common.model import Incident
from tocsin_common.operations import Member
from tocsin_common.runtime import Turn
from tocsin_notifier import triggers
from tocsin_notifier.chain import Callout, Chain
from tocsin_notifier.directory import Need
from tocsin_notifier.escalating import Escalating, Events, about
from tocsin_notifier.move_ups import MoveUpPages
from tocsin_notifier.opening import marked
from tocsin_notifier.stand_downs import StandDownPages
from tocsin_notifier.store import Chains

FOLLOWED = (
    told.UnitChanged,
    told.ResponderChanged,
    told.AgencyChanged,
    AskChanged,
    CrewsRedirected,
    CrewsAlerted,
)


def _calls_to(data: CrewsRedirected | CrewsAlerted, at: datetime) -> list[Callout]:
    calls = [Callout("unit", id, at) for id in data.units]
    calls += [Callout("responder", id, at) for id in data.responders]
    return calls + [Callout("agency", id, at) for id in data.agencies]


class Callouts:
    """One chain for each dispatch. Each method returns the events that tell of what it did."""

    def __init__(self, centre: Centre, chains: Chains, rules: Escalating) -> None:
        self._chains = chains
        self._rules = rules
        self._stand_downs = StandDownPages(centre.id, chains, rules)
        self._move_ups = MoveUpPages(centre.id, chains, rules)
        self._neighbours = neighbours_of(centre)
        self._rides: dict[str, list[str]] = defaultdict(list)
        for unit in centre.units:
            for responder in unit.crew:
                self._rides[responder].append(unit.id)
        self._batch: dict[tuple[str | None, str | None], list[str]] = {}
        self._wanted: dict[tuple[str, str], dict[str, str]] = {}

    def prepare(self, events: Sequence[Event]) -> None:
        """So that a neighbour gets one page for all the units that are asked for together."""
        self._batch, self._wanted = {}, {}
        for event in events:
            if isinstance(data := event.data, told.UnitDispatched):
                self._batch.setdefault((data.unit.agency, data.incident), []).append(data.unit.id)
            elif isinstance(data, AskChanged) and data.called:
                ask = data.ask
                self._wanted.setdefault((ask.agency, ask.incident), {})[ask.id] = ask.what

    async def follow(self, data: told.OperationsEvent, at: datetime, turn: Turn) -> Events:
        events = await self._follow(data, at, turn)
        if isinstance(data, told.UnitChanged):
            call, member = Callout("unit", data.unit.id, at), cast(Member, data.unit)
            sent = isinstance(data, told.UnitDispatched)
        elif isinstance(data, told.ResponderChanged):
            call, member = Callout("responder", data.responder.id, at), data.responder
            sent = data.called
        else:
            return events
        call.notice, call.only_notice = data.notice, True
        events += self._stand_downs.follow(call, member, turn)
        if data.notice and not (sent or data.notice.ends_the_call):
            events += await self._noticed(call, data, turn)
        return events

    async def _noticed(self, call: Callout, data: told.Sending, turn: Turn) -> Events:
        """It takes the place of an earlier notice, and goes along with a dispatch that rings."""
        events = Events()
        for chain, earlier in self._chains.calling(call.kind, call.id):
            if earlier.kind == call.kind and earlier.only_notice:
                events += self._end(chain, earlier, "merged", "later news is paged instead")
            elif earlier.kind == call.kind and not earlier.is_news and not chain.attempts:
                earlier.notice = call.notice
                self._chains.note(chain)
                return events
        return events + await self._open(call, data, turn)

    async def _follow(self, data: told.OperationsEvent, at: datetime, turn: Turn) -> Events:
        match data:
            case told.UnitDispatched():
                ended = self._move_ups.follow(data, at, turn)
                sent_at = min(at, data.unit.status_at or at)
                return ended + await self._dispatched(data, sent_at, turn)
            case told.UnitChanged():
                return self._move_ups.follow(data, at, turn) + self._unit(data, turn)
            case told.ResponderChanged():
                return await self._responder(data, min(at, data.responder.since or at), turn)
            case told.AgencyChanged():
                return await self._agency(data, at, turn)
            case AskChanged():
                return await self._asked(data, at, turn)
            case CrewsRedirected():
                return await self._redirected(data, at, turn)
            case CrewsAlerted():
                return await self._alerted(data, at, turn)
        return []

    async def _alerted(self, data: CrewsAlerted, at: datetime, turn: Turn) -> Events:
        """It takes the place of an unanswered alert, but never of a dispatch or a correction."""
        events = Events()
        for call in _calls_to(data, at):
            call.alerts = data.alerts
            for chain, earlier in self._chains.calling(call.kind, call.id):
                if earlier.alerts and (earlier.kind, chain.incident.id) == (
                    call.kind,
                    data.incident,
                ):
                    events += self._end(chain, earlier, "merged", "a later alert is paged instead")
            events += await self._open(call, data, turn)
        return events

    async def _redirected(self, data: CrewsRedirected, at: datetime, turn: Turn) -> Events:
        """The correction takes the place of any page to them that is still unanswered."""
        events = Events()
        for call in _calls_to(data, at):
            call.corrects = data.place_before
            for chain, earlier in self._chains.calling(call.kind, call.id):
                if earlier.kind == call.kind and chain.incident.id == data.incident:
                    call.units += [each for each in earlier.units if each not in call.units]
                    events += self._end(chain, earlier, "merged", "a correction is paged instead")
            events += await self._open(call, data, turn)
        return events

    async def _dispatched(self, data: told.UnitDispatched, at: datetime, turn: Turn) -> Events:
        unit, events, named = data.unit, Events(), False
        for chain, call in self._chains.calling("unit", unit.id):
            if call.kind == "agency" and chain.incident.id == data.incident and not call.is_news:
                named = True
            else:
                events += self._leave(chain, call, unit.id, f"{unit.id} is sent to {data.incident}")
        events += await self._open(Callout("unit", unit.id, at), data, turn)
        if unit.agency in self._neighbours and not named:
            events += await self._ask(str(unit.agency), data, at, turn)
        return events

    def _unit(self, data: told.UnitChanged, turn: Turn) -> Events:
        unit, events = data.unit, Events()
        calls = self._chains.calling("unit", unit.id)
        asking = self._chains.calling("agency", unit.agency)
        calls += [(chain, call) for chain, call in asking if not (call.units or call.wanted)]
        set_out = data.status_before == "dispatched"
        for chain, call in calls:
            if unit.incident is None:
                why = "released" if unit.in_service else "out of service"
                events += self._leave(chain, call, unit.id, f"{unit.id} is {why}")
            elif unit.status == "dispatched":
                if call.follows(unit.id):
                    events += self._carry(chain, call, data.scene, turn)
            elif call.kind == "unit" or (set_out and chain.incident.id == unit.incident):
                why = f"{unit.id} is {unit.status.replace('-', ' ')}"
                events += self._end(chain, call, "answered", why)
        return events

    async def _responder(self, data: told.ResponderChanged, at: datetime, turn: Turn) -> Events:
        one, events = data.responder, Events()
        for chain, call in self._chains.calling("responder", one.id):
            if one.incident is None or data.called:
                events += self._end(chain, call, "released", f"{one.id} is released")
            elif one.state == "dispatched" and not one.progress:
                events += self._carry(chain, call, data.scene, turn)
            else:
                where = "en route" if one.state == "dispatched" else "at the scene"
                events += self._end(chain, call, "answered", f"{one.id} is {where}")
        if data.called:
            call = Callout("responder", one.id, at, list(self._rides.get(one.id, ())))
            events += await self._open(call, data, turn)
        return events

    async def _agency(self, data: told.AgencyChanged, at: datetime, turn: Turn) -> Events:
        agency, events = data.agency, Events()
        calls = self._chains.calling("agency", agency.id)
        for chain, call in calls:
            if chain.incident.id == data.merged_from and not call.units:
                events += self._carry(chain, call, data.scene, turn)
        calls = [(chain, call) for chain, call in calls if chain.incident.id == agency.incident]
        asking = [(chain, call) for chain, call in calls if not call.is_news]
        ringing = any(each.state in ("running", "held") or its.awaits_merge for each, its in asking)
        just_asked = any(its.wanted and its.at == at for _, its in asking)
        if data.called and agency.id in self._neighbours and not (ringing or just_asked):
            return await self._ask(agency.id, data, min(at, agency.since or at), turn)
        # One that names units ends with them.
        for chain, call in (each for each in calls if not each[1].units):
            if agency.state == "dormant":
                events += self._end(chain, call, "released", f"{agency.id} is released")
            elif agency.state not in ("dispatched", data.before) and not call.wanted:
                events += self._end(chain, call, "answered", f"{agency.id} is at the scene")
        return events

    async def _asked(self, data: AskChanged, at: datetime, turn: Turn) -> Events:
        """A new ask is paged with those that are unanswered. A recorded answer ends the paging."""
        ask, events = data.ask, Events()
        calls = [
            (chain, call)
            for chain, call in self._chains.calling("agency", ask.agency)
            if ask.id in call.wanted or (chain.incident.id == ask.incident and not call.is_news)
        ]
        if data.called:
            if any(ask.id in call.wanted for _, call in calls):
                return events
            wanted: dict[str, str] = {}
            for chain, call in (each for each in calls if not each[1].units):
                wanted |= call.wanted
                events += self._end(chain, call, "merged", "more is asked for in a new page")
            wanted |= self._wanted.pop((ask.agency, ask.incident), {}) | {ask.id: ask.what}
            call = Callout("agency", ask.agency, at, wanted=wanted)
            return events + await self._open(call, data, turn)
        if ask.state in ("asked", data.before):
            return events
        for chain, call in calls:
            its_own = call.wanted.pop(ask.id, None) or set(call.units) & set(ask.units)
            self._chains.note(chain)
            if (its_own or not (ask.type or call.units)) and not call.wanted:
                if ask.state != "ended":
                    events += self._end(chain, call, "answered", f"{ask.agency} has answered")
                elif not call.units:
                    events += self._end(chain, call, "released", f"{ask.agency} is not needed")
        return events

    async def _ask(self, agency: str, data: told.Sending, at: datetime, turn: Turn) -> Events:
        units = self._batch.pop((agency, data.incident), None)
        if units is None and isinstance(data, told.UnitDispatched):
            units = [data.unit.id]
        return await self._open(
            Callout("agency", agency, at, list(dict.fromkeys(units or ()))), data, turn
        )

    async def _open(self, call: Callout, data: told.Sending, turn: Turn) -> Events:
        """Does nothing for one who has no contact."""
        if data.scene is None or (call.kind, call.id) not in self._rules.roster:
            return []
        call.notice = data.notice if call.kind != "agency" else None
        need = Need(role=f"{call.kind} {call.id}", entries=(call.id,))
        need = marked(self._chains.of(data.scene.id), need)
        id = derive_id("callout", turn.cause, call.kind, call.id)
        chain = Chain(id, data.scene, need, turn.trace, callout=call)
        # The topics are not in step: the incident may be merged, and its units about to follow.
        call.awaits_merge = await self._chains.has_ended(turn.db, data.scene.id)
        self._chains.add(chain)
        return [] if call.awaits_merge else self._start(chain, call, turn)

    def _start(self, chain: Chain, call: Callout, turn: Turn) -> Events:
        cause = f"{call.id} is {'asked for aid' if call.kind == 'agency' else 'dispatched'}"
        if call.corrects:
            cause = f"{call.id} must learn the corrected place"
        elif call.only_notice and call.notice:
            cause = f"{call.id} must be told: {call.notice.what}"
        elif call.alerts:
            cause = f"{call.id} must be told: {', '.join(call.alerts)}"
        return triggers.open_on_order(chain, self._rules, cause, call.at, turn.now, "dispatch")

    def _carry(self, chain: Chain, call: Callout, scene: Incident | None, turn: Turn) -> Events:
        """A merge or a split has taken it to another incident."""
        previous = chain.incident.id
        if scene is None or scene.id == previous:
            return []
        self._chains.remove(chain)
        chain.incident = scene
        self._chains.add(chain)
        if call.awaits_merge:
            call.awaits_merge = False
            return self._start(chain, call, turn)
        why = f"{call.id} went along from {previous} to {scene.id}"
        return [EscalationMoved(**about(chain), previous=previous, why=why)]

    def _leave(self, chain: Chain, call: Callout, unit: str, why: str) -> Events:
        """A neighbour is still called while any of the units that it was asked for is wanted."""
        if call.kind == "responder" or (call.kind == "agency" and unit not in call.units):
            return []
        if len(call.units) > 1:
            self._chains.strike(chain, call, unit)
            return []
        return self._end(chain, call, "released", why)

    def _end(self, chain: Chain, call: Callout, reason: EndReason, why: str) -> Events:
        """Even a chain that reached nobody ends, since the dispatcher need no longer act on it."""
        if call.is_news and reason == "answered":
            return []
        call.over = True
        self._chains.note(chain)
        if call.awaits_merge:
            self._chains.remove(chain)
        elif chain.state in ("running", "held", "exhausted"):
            chain.state = reason
            why = f"{why}, so the paging of {call.id} ends; attempts made: {len(chain.attempts)}"
            return [EscalationEnded(**about(chain), reason=reason, why=why)]
        return []
