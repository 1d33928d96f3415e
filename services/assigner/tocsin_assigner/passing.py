"""A dispatcher passes an incident to a colleague."""

from tocsin_assigner.posts import Posts
from tocsin_assigner.state import CannotError, Case, Outcome, Seat
from tocsin_common.events.assignments import TransferToColleague
from tocsin_common.model import ServiceName

_MAX_REASON = 500


def pass_on(
    wish: TransferToColleague, case: Case, colleague: Seat, posts: Posts, outcome: Outcome
) -> None:
    if not colleague.duty.on_duty:
        raise CannotError(f"{colleague.id} is off duty")
    sender = posts.seats.get(wish.dispatcher or "")
    # Anyone may take for themselves what lies at an empty seat.
    rescues = (
        sender is colleague
        and wish.holder is not None
        and posts.is_deserted(wish.holder, outcome.now)
    )
    supervises = wish.supervisor or bool(sender and sender.supervisor)
    services = _services(wish, case, supervises or rescues)
    moving = [name for name in services if case.posts[name].dispatcher != colleague.id]
    if not moving:
        raise CannotError(f"{colleague.id} already holds {', '.join(services)} of {case.id}")
    words = wish.why.strip()[:_MAX_REASON]
    for service in moving:
        holder = case.posts[service].dispatcher or "nobody"
        reason = f"transferred from {holder} to {colleague.id} by {wish.by}"
        reason += f": {words}" if words else ""
        posts.give(case, service, posts.name(colleague, service, reason), "", outcome)


def _services(wish: TransferToColleague, case: Case, supervises: bool) -> list[ServiceName]:
    """Those that the sender means, and may move."""
    if wish.service and wish.service not in case.posts:
        raise CannotError(f"{case.id} does not need {wish.service}, but {', '.join(case.posts)}")
    meant = [wish.service] if wish.service else list(case.posts)
    holder = wish.holder or wish.dispatcher
    if not supervises and (holder is None or holder != wish.dispatcher):
        raise CannotError(f"only a supervisor may transfer another's part of {case.id}")
    held = [name for name in meant if holder and case.posts[name].dispatcher == holder]
    if held or (supervises and wish.holder is None):
        return held or meant
    holders = ", ".join(f"{case.posts[name].dispatcher or 'nobody'} ({name})" for name in meant)
    raise CannotError(f"{case.id} is not with {(holder or '')[:100]}, but with {holders}")
