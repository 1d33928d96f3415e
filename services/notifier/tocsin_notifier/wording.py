"""What contacts are told, and how the timeline explains a chain."""

from collections.abc import Sequence
from datetime import timedelta

from tocsin_common.answers import in_words
from tocsin_common.centre.contact import shown
from tocsin_notifier.chain import Attempt, Callout, Chain
from tocsin_notifier.directory import Ranking

_FAILURES = {
    "busy": "was busy",
    "declined": "declined",
    "voicemail": "went to voicemail",
    "silent": "did not acknowledge",
    "error": "could not be reached",
    "unavailable": "could not be tried",
}


def span(time: timedelta) -> str:
    seconds = time.total_seconds()
    if seconds < 120:
        return f"{round(seconds, 1):g} s"
    if seconds < 2 * 86_400:
        return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.1f} h"
    return f"{seconds / 86_400:.0f} days"


def who(attempt: Attempt) -> str:
    return f"the {attempt.step} contact of {attempt.entry} ({shown(attempt.contact)})"


def failure(attempt: Attempt) -> str:
    return f"{who(attempt)} {_FAILURES.get(attempt.state, attempt.state)}"


def page(centre: str, chain: Chain, failed: Sequence[Attempt] = (), hazards: str = "") -> str:
    """`failed` is for a complaint contact. `hazards` come first, where no channel cuts them off."""
    if chain.callout and chain.callout.move_up:
        return f"{centre} to {chain.callout.id}: {chain.callout.move_up}. This is no emergency."
    notice = chain.callout.notice if chain.callout else None
    if chain.callout and notice and notice.ends_the_call:
        return f"STAND DOWN from {centre} for {chain.callout.id}: {notice.in_words().rstrip('. ')}."
    incident = chain.incident
    position = incident.position and "{:.5f}, {:.5f}".format(*incident.position)
    place = " ".join(filter(None, (incident.address, incident.postal_code)))
    if position:
        place = f"{place} ({position})" if place else position
    # The roster has no clearances.
    is_secret = chain.callout and chain.need.sensitivity != "unclassified"
    sentences = [
        _order(centre, chain.callout) if chain.callout else f"{centre} needs: {chain.need.name}",
        f"Incident {incident.id}, urgency {incident.urgency} of 5",
        ", ".join(incident.keywords),
        "" if is_secret else incident.summary,
        f"Place: {place or 'not known'}",
    ]
    if chain.callout and (wrong := chain.callout.corrects) and (wrong.address or wrong.position):
        # A text message may be cut short, so the right place comes at once.
        sentences.insert(1, sentences.pop())
        sentences.append(f"No longer: {wrong.place_in_words()}")
    if chain.need.role and chain.need.tasks:
        sentences.insert(1, f"Tasks: {', '.join(chain.need.tasks)}")
    # A text message may be cut short, so these come at once.
    sentences[1:1] = incident.alerts
    if notice:
        # A dispatch still gives its place first.
        only = chain.callout and chain.callout.only_notice
        sentences.insert(1 if only else len(sentences), notice.in_words())
    if not is_secret and (answers := in_words(incident.answers)):
        sentences.append(f"Answers: {answers}")
    if failed:
        sentences.append(f"You are called because {'; '.join(map(failure, failed))}")
    return " ".join(f"{each.rstrip('. ')}." for each in (hazards, *sentences) if each)


def _order(centre: str, call: Callout) -> str:
    if call.corrects:
        wanted = (
            f"{call.id} ({', '.join(call.units)})"
            if call.kind == "agency" and call.units
            else call.id
        )
        return f"CORRECTION from {centre} for {wanted}: the place has changed"
    if call.is_news:
        return f"UPDATE from {centre} for {call.id}"
    if call.kind != "agency":
        return f"{centre} dispatches {call.id}"
    asked = [*call.units, *call.wanted.values()]
    units = f": {', '.join(asked)}" if asked else ""
    return f"{centre} asks {call.id} for mutual aid{units}"


def plan(chain: Chain, ranking: Ranking) -> str:
    if chain.callout is None:
        return choice(ranking)
    contacts = [shown(contact) for each in ranking.kept for contact in each.entry.chain]
    return f"its contacts are {', '.join(contacts)}" if contacts else "it no longer has a contact"


def choice(ranking: Ranking) -> str:
    kept = ", ".join(
        f"{entry.id} (relevance {relevance:g}, response delay {span(entry.response_delay)})"
        for entry, relevance, _ in ranking.kept
    )
    parts = [f"ranked {kept}"] if kept else []
    parts += [f"left out {id}, as {why}" for id, why in ranking.left_out.items()]
    return "; ".join(parts) or "no directory entry has that role or those tasks"
