"""Neighbours that a dispatcher has to call, or to call again."""

from collections.abc import Iterator
from datetime import datetime

from tocsin_common.centre import Centre
from tocsin_common.centre.neighbours import neighbours_of
from tocsin_common.events.asks import NeighbourAsk
from tocsin_common.operations import AidState
from tocsin_console.attention.need import Need
from tocsin_console.attention.reaching import Reaching
from tocsin_console.attention.state import State
from tocsin_console.model.operations.paging import UNREACHED, Pages, reachable_in

KIND = "call-neighbour"
_HINDRANCES = {
    "no-contact": "it has no contact, so Tocsin has called nobody",
    "nobody-reached": "the page reached nobody",
    "paging": "it is being paged, and has not answered",
    "acknowledged": "it acknowledged the page, but no answer is recorded",
}


def needs(state: State, centre: Centre, now: datetime) -> Iterator[Need]:
    facts = state.reaching
    if not (facts.asks or facts.aids):
        return
    open_, neighbours = {each.id for each in state.open}, neighbours_of(centre)
    pages = Pages(reachable_in(centre), facts.pages)
    for ask in (each for each in facts.asks if each.incident in open_):
        yield from _awaited(ask, pages, centre, now)
    for aid in facts.aids if neighbours else ():
        if aid.incident in open_ and aid.since and _asks_nobody(aid, facts, neighbours):
            why = f"Mutual aid for {aid.type} is wanted, but no neighbour is being asked"
            yield Need(aid.incident, KIND, aid.since, f"{why}: ask one, or end the aid")


def _awaited(ask: NeighbourAsk, pages: Pages, centre: Centre, now: datetime) -> Iterator[Need]:
    name = next((each.name for each in centre.agencies if each.id == ask.agency), ask.agency)
    if page := pages.of(ask):
        if page in UNREACHED or now - ask.since >= centre.operations.aid_answer:
            why = f"Call {name} for {ask.what}, and record the answer: {_HINDRANCES[page]}"
            yield Need(ask.incident, KIND, ask.since, why)
    elif ask.state == "agreed" and now >= (due := ask.since + centre.operations.aid_turnout):
        why = f"Call {name}: it agreed to send {ask.what}, which is not known to be on its way"
        yield Need(ask.incident, KIND, due, why)


def _asks_nobody(aid: AidState, facts: Reaching, neighbours: set[str]) -> bool:
    """Not if a neighbour was asked and then released, or came unasked."""
    if not (aid.mutual and aid.since) or aid.ended or aid.agencies:
        return False
    asks = [each for each in facts.asks if each.incident == aid.incident]
    if any(each.asked_at >= aid.since and each.state != "declined" for each in asks):
        return False
    unasked = neighbours - {each.agency for each in asks}
    came = (each for each in facts.agencies if each.incident == aid.incident and each.id in unasked)
    return not any(each.since and each.since >= aid.since for each in came)
