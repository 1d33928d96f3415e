"""What a centre lets a chain that arrived in a message dial."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from datetime import timedelta
from typing import NamedTuple

import phonenumbers
from pydantic import TypeAdapter

from tocsin_common.centre.chain_senders import ChainSender
from tocsin_common.centre.contact import Contact, shown
from tocsin_common.centre.directory import SENSITIVITIES, Entry
from tocsin_common.roles import CarriedChain, Role
from tocsin_notifier.directory import Need

#: So that one message can neither ring a whole town nor keep a line for days.
MAX_CONTACTS = 30

_CONTACT = TypeAdapter[str](Contact)


class Admitted(NamedTuple):
    entries: list[Entry]
    refusals: list[str]


def by_need(carried: CarriedChain) -> list[tuple[Need, CarriedChain]]:
    """Roles of one name, or without a name and of the same tasks, stand in for each other."""
    groups: dict[tuple[str, ...], tuple[Need, list[Role]]] = {}
    for role in carried.roles:
        tasks = () if role.name else tuple(task[:200] for task in role.tasks[:20] if task)
        name = role.name[:200] if role.name else None if tasks else "the message's contact"
        need = Need(role=name, tasks=tasks, sensitivity=carried.sensitivity)
        groups.setdefault(need.key, (need, []))[1].append(role)
    if len(carried.roles) > MAX_CONTACTS or _count(carried) > MAX_CONTACTS:
        # It stays whole, so that it is refused once.
        return [(next(iter(groups.values()))[0], carried)]
    return [
        (need, carried.model_copy(update={"roles": tuple(roles)}))
        for need, roles in groups.values()
    ]


def admit(
    carried: CarriedChain,
    need: Need,
    senders: Sequence[ChainSender],
    directory: Collection[Entry],
    region: str,
) -> Admitted:
    """An entry for each role that has a contact left, and the reason for all that is left out."""
    claimed = (carried.sender or "nobody")[:100]
    rules = [
        each for each in senders if each.sender.casefold() == (carried.sender or "").casefold()
    ]
    if not rules:
        return Admitted([], [f"its sender, {claimed}, is not in the centre's chain_senders"])
    rules = [each for each in rules if not each.tokens or carried.token in each.tokens]
    if not rules:
        return Admitted([], [f"it claims to be from {claimed}, but came without that one's token"])
    if max(len(carried.roles), _count(carried)) > MAX_CONTACTS:
        return Admitted([], [f"it has more than {MAX_CONTACTS} roles or contacts"])
    if not _count(carried):
        return Admitted([], ["it names no contact"])
    admitted = Admitted([], [])

    def allowed(written: str | None) -> list[str]:
        if not written:
            return []
        contact = as_contact(written, region)
        if contact is None:
            admitted.refusals.append("one contact is neither a phone number nor a known URI")
        elif objection := _objection(contact, need, rules, directory, region):
            admitted.refusals.append(f"{shown(contact)[:100]} {objection}")
        else:
            return [contact]
        return []

    for number, role in enumerate(carried.roles, 1):
        usual = [each for written in (role.default, *role.alternates) for each in allowed(written)]
        complaint = allowed(role.complaint)
        if not usual:
            usual, complaint = complaint, []
        if usual:
            delay = min(role.response_delay_s or 60, 86_400)
            entry = Entry(
                id=f"message-role-{number}",
                role=need.name[:200],
                tasks=need.tasks,
                # No sender can have the next contact rung before this one could pick up.
                response_delay=timedelta(seconds=max(delay, 5)),
                clearance=need.sensitivity,
                default=usual[0],
                alternates=tuple(usual[1:]),
                complaint=next(iter(complaint), None),
            )
            admitted.entries.append(entry)
    return admitted


def as_contact(written: str, region: str) -> str | None:
    """With any phone number in E.164, so that each has one spelling."""
    if match := re.fullmatch(r"(?:(tel|sms):)?(\+?[0-9(). -]{3,40})", written.strip(), re.I):
        with suppress(phonenumbers.NumberParseException):
            number = phonenumbers.parse(match[2], region)
            if phonenumbers.is_possible_number(number):
                digits = phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
                return f"{(match[1] or 'tel').lower()}:{digits}"
    try:
        return _CONTACT.validate_python(written)
    except ValueError:
        return None


def _count(carried: CarriedChain) -> int:
    return sum(len(role.contacts) for role in carried.roles)


def _objection(
    contact: str,
    need: Need,
    rules: Sequence[ChainSender],
    directory: Collection[Entry],
    region: str,
) -> str | None:
    levels = [SENSITIVITIES.index(each.clearance) for each in rules if each.allows(contact)]
    if not levels:
        return "is not among this sender's destinations"
    wanted = SENSITIVITIES.index(need.sensitivity)
    if max(levels) < wanted:
        return f"is not cleared for {need.sensitivity}"
    for entry in directory:
        if SENSITIVITIES.index(entry.clearance) < wanted:
            people = entry.rotation.people if entry.rotation else ()
            known = [*entry.chain, *(each for person in people for each in person.contacts)]
            known += [each for override in entry.overrides for each in override.contacts]
            if _line(contact, region) in (_line(each, region) for each in known):
                return f"belongs to {entry.id}, which is not cleared for {need.sensitivity}"
    return None


def _line(contact: str, region: str) -> str:
    """The same for a call and a text to one number, whatever their parameters."""
    if contact.startswith(("tel:", "sms:")):
        return (as_contact(shown(contact), region) or contact)[4:]
    return contact.casefold()
