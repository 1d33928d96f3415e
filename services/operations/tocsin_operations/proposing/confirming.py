"""Carries out a proposal, as far as it still holds."""

from dataclasses import dataclass, replace

from tocsin_common.operations import AidAsk, Proposal
from tocsin_operations import dispatching, tasks
from tocsin_operations.asking import answers
from tocsin_operations.proposing.book import Book
from tocsin_operations.proposing.choosing import choose
from tocsin_operations.proposing.reasons import shortage
from tocsin_operations.state import RuleError, Step


@dataclass(frozen=True)
class Outcome:
    #: With the units that went. It is still open if nothing could be done.
    proposal: Proposal
    #: Why each of the others could not go.
    hindered: dict[str, RuleError]


def confirm(book: Book, incident: str, id: str | None, step: Step) -> Outcome:
    """Only units that the dispatcher was shown are sent, and only those still wanted.

    One that has only a shortage can be confirmed too, which has the shortage negotiated.
    """
    board, shown = book.board, _shown(book, incident, id)
    standing, call = book.standings[incident], replace(book.call(incident), can_go=bool)
    outdated = shown is not standing.open
    as_if_free = {"state": "dormant", "in_service": True}
    offered = {
        unit.id: unit.model_copy(update=as_if_free)
        for each in shown.units
        if (unit := board.units.get(each.unit)) and unit.incident != incident
    }
    wanted = {each.unit.id for each in choose(call, book.proposer.fleet, offered).picks}
    sent, hindered = [], {}
    for each in (each for each in shown.units if each.unit in wanted):
        try:
            dispatching.dispatch(
                board, incident, each.unit, step.because(f"{each.unit}: {each.why}")
            )
            sent.append(each)
        except RuleError as error:
            hindered[each.unit] = error
    # One that was hindered is negotiated by itself, so its place is not counted as short too.
    call = book.call(incident)
    call = replace(call, sent=[*call.sent, *(offered[each] for each in hindered)])
    lacking = choose(call, book.proposer.fleet, {})
    asks = [each for each in shown.asks if any(_covers(still, each) for still in lacking.asks)]
    if not sent and not asks:
        if hindered:
            return Outcome(shown, hindered)
        if shown.units or shown.asks:
            raise RuleError("proposal", f"what {shown.id} proposes is no longer wanted", shown.id)
    for ask in asks:
        answers.ask(board, incident, ask.agency, ask.type, ask.count, step)
    _create_tasks(book, shown, step)
    standing.neighbours_asked = book.call(incident).neighbours_asked
    # What only a newer proposal asks for is not short yet: nobody has tried to send it.
    tried = {each.type: each.short for each in shown.needs}
    needs = (
        lacking.needs
        if not outdated
        else tuple(
            each.model_copy(update={"short": min(each.short, tried.get(each.type, 0))})
            for each in lacking.needs
        )
    )
    done = shown.model_copy(
        update={
            "state": "confirmed",
            "units": tuple(sent),
            "asks": tuple(asks),
            "needs": needs,
            "note": "; ".join([*(each.detail for each in hindered.values()), *shortage(needs)]),
        }
    )
    names = [each.unit for each in sent] + [
        f"asking {a.agency} for {a.count} {a.type}" for a in asks
    ]
    book.tell(
        done,
        step.because(
            "; ".join(filter(None, (f"{', '.join(names) or 'no unit'} confirmed", done.note)))
        ),
    )
    if outdated and needs != lacking.needs:
        # The one that replaced it may have asked for more.
        book.renew(incident, Step(step.now))
    return Outcome(done, hindered)


def _shown(book: Book, incident: str, id: str | None) -> Proposal:
    standing = book.standings.get(book.board.incident(incident).id)
    if standing is None or standing.open is None:
        last = standing.proposal if standing else None
        detail = f"{last.id} is already {last.state}" if last else f"{incident} has no proposal"
        raise RuleError("proposal", f"{detail}; ask for a new one", incident)
    for proposal in (standing.open, standing.earlier):
        if proposal and id in (None, proposal.id):
            return proposal
    raise RuleError("proposal", f"it has been replaced by {standing.open.id}", incident)


def _covers(wanted: AidAsk, shown: AidAsk) -> bool:
    return (wanted.agency, wanted.type) == (
        shown.agency,
        shown.type,
    ) and wanted.count >= shown.count


def _create_tasks(book: Book, proposal: Proposal, step: Step) -> None:
    for name in proposal.tasks:
        room = len(book.board.scene(proposal.incident).tasks) < tasks.MOST_TASKS
        if room and not tasks.named(book.board, proposal.incident, name):
            tasks.create(book.board, proposal.incident, name, step.because(""))
    book.standings[proposal.incident].tasks_made += proposal.tasks
