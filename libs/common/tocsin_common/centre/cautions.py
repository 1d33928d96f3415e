"""What is allowed in a centre file, but probably not meant."""

from collections.abc import Callable, Iterable, Iterator
from typing import get_args

from tocsin_common.centre.faults import Key, suggest
from tocsin_common.centre.model import Centre
from tocsin_common.centre.paging.cautions import channels_not_set_up, unreadable_secrets
from tocsin_common.centre.paging.sip_cautions import calls_that_would_fail
from tocsin_common.centre.premises_cautions import doubtful_premises
from tocsin_common.centre.roster_checks import (
    cards_that_fall_short,
    doubtful_roster,
    training_that_nobody_has,
)
from tocsin_common.model import ServiceName

#: Where it is, and a message with the consequence and the mend.
Caution = tuple[Key, str]
Check = Callable[[Centre], Iterable[Caution]]


def unstaffed_services(centre: Centre) -> Iterator[Caution]:
    served = {service for each in centre.dispatchers for service in each.services}
    for service in get_args(ServiceName):
        if centre.dispatchers and service not in served:
            yield (
                ("dispatchers",),
                f"nobody serves {service}, so a supervisor or anyone on duty will get it;"
                " add it to a dispatcher's services",
            )


def nobody_on_duty(centre: Centre) -> Iterator[Caution]:
    if not centre.dispatchers:
        yield ("dispatchers",), "there are none, so every incident will wait; add one"
    elif not any(each.on_duty for each in centre.dispatchers):
        yield (
            ("dispatchers",),
            "nobody is on duty, so incidents will wait until someone signs on;"
            " give a dispatcher `on_duty: true`",
        )


def unfilled_roles(centre: Centre) -> Iterator[Caution]:
    roles = {entry.role.casefold(): entry.role for entry in centre.contacts}
    for index, rule in enumerate(centre.notify):
        if rule.role and rule.role.casefold() not in roles:
            mend = suggest(rule.role, roles.values(), "add one under contacts")
            yield ("notify", index, "role"), f"no contact has the role {rule.role!r}; {mend}"


def fixed_time_zone(centre: Centre) -> Iterator[Caution]:
    if centre.time_zone.key in ("EST", "MST"):
        yield (
            ("time_zone",),
            f"{centre.time_zone.key} never changes to summer time; name a city instead,"
            " such as America/New_York",
        )


#: `tocsin check` runs each. One that needs more than this library goes in that command's list.
CHECKS: tuple[Check, ...] = (
    unstaffed_services,
    nobody_on_duty,
    unfilled_roles,
    fixed_time_zone,
    channels_not_set_up,
    unreadable_secrets,
    calls_that_would_fail,
    doubtful_roster,
    doubtful_premises,
    cards_that_fall_short,
    training_that_nobody_has,
)
