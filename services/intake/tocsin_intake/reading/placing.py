"""Fills in a place from the centre's tables. What the sender stated always stands."""

import re
from collections import defaultdict
from collections.abc import Sequence

from tocsin_common.addresses import address_key, normalise_address
from tocsin_common.centre import Centre
from tocsin_common.centre.intake import Site, Subscriber
from tocsin_common.geometry import distance_m
from tocsin_common.model import Alarm, Flag
from tocsin_intake.numbers import number_key

#: Entries this close to each other are one place.
_SAME_PLACE_M = 100
_LONGEST_ADDRESS = 500
_FLAT = re.compile(r"\s*\b(?:UNIT|FL) \w+")


class Register:
    """A centre's known callers, devices and addresses."""

    def __init__(self, centre: Centre) -> None:
        self._region = centre.region
        self._phones: dict[str | None, list[Subscriber]] = defaultdict(list)
        self._devices: dict[str, list[Subscriber]] = defaultdict(list)
        self._addresses: dict[str, list[Site]] = defaultdict(list)
        for each in centre.intake.all_callers():
            if number := number_key(each.phone, centre.region):
                self._phones[number].append(each)
            if each.device:
                self._devices[each.device.strip().casefold()].append(each)
        for site in centre.intake.all_addresses():
            if site.position and (street := _parts(site.address)[0]):
                self._addresses[street].append(site)

    def place(self, alarm: Alarm) -> Alarm:
        """Placing an alarm a second time changes nothing."""
        if alarm.device and (known := self._devices.get(alarm.device.casefold())):
            alarm = _at_home(alarm, known, "device")
        if self._phones and (caller := alarm.caller):
            known = self._phones.get(number_key(caller.phone, self._region), [])
            if known and _agree(known):
                name, address = caller.name or known[0].name, caller.address or known[0].address
                caller = caller.model_copy(update={"name": name, "address": address})
                alarm = alarm.model_copy(update={"caller": caller})
            if known:
                alarm = _at_home(alarm, known, "caller")
        if self._addresses and alarm.address and _lacks_position(alarm):
            alarm = self._at_address(alarm, alarm.address)
        return alarm

    def _at_address(self, alarm: Alarm, address: str) -> Alarm:
        street, town = _parts(address)
        sites = [each for each in self._addresses.get(street, ()) if _fits(alarm, each)]
        sites = [each for each in sites if town and _parts(each.address)[1] == town] or sites
        if not sites:
            return alarm
        if not _agree(sites):
            return _flagged(alarm, "ambiguous-place", "the address table has it in several places")
        detail = f"its position is that of {sites[0].address} in the address table"
        return _flagged(_moved(alarm, sites[0]), "placed-by-address", detail)


_REGISTERS: dict[int, tuple[Centre, Register]] = {}


def register_of(centre: Centre) -> Register:
    """Built once. The centre is held with it, so that no other can take its identity."""
    if id(centre) not in _REGISTERS:
        _REGISTERS[id(centre)] = centre, Register(centre)
    return _REGISTERS[id(centre)][1]


def _at_home(alarm: Alarm, known: Sequence[Subscriber], whose: str) -> Alarm:
    """Someone who states another place is not at home."""
    homes = [each for each in known if _fits(alarm, each)]
    if not homes or not _lacks_position(alarm):
        return alarm
    if not _agree(homes):
        return _flagged(alarm, "ambiguous-place", f"the {whose} is registered in several places")
    placed = _moved(alarm, homes[0])
    if placed == alarm:
        return alarm
    return _flagged(placed, f"placed-by-{whose}", f"its place is where the {whose} is registered")


def _lacks_position(alarm: Alarm) -> bool:
    """Devices send 0,0 for "no fix"."""
    return not alarm.lat and not alarm.lon


def _parts(address: str | None) -> tuple[str, str]:
    """The house or corner and the town, in their standard spelling and without a flat."""
    if not address or len(address) > _LONGEST_ADDRESS:
        return address or "", ""
    head, _, rest = address.partition(",")
    if address_key(head) is None:
        head, rest = address, ""
    return _FLAT.sub("", normalise_address(head)), _FLAT.sub("", normalise_address(rest)).strip()


def _fits(alarm: Alarm, site: Site) -> bool:
    """Whether nothing that the alarm states speaks against the site."""
    (street, town), (its_street, its_town) = _parts(alarm.address), _parts(site.address)
    codes = [re.sub(r"\W", "", each.postal_code or "").upper() for each in (alarm, site)]
    shorter, longer = sorted((town.split(), its_town.split()), key=len)
    return (
        street in ("", its_street)
        and longer[: len(shorter)] == shorter
        and max(codes).startswith(min(codes))
    )


def _agree(sites: Sequence[Site]) -> bool:
    first = sites[0]
    return all(
        distance_m(first.position, each.position) <= _SAME_PLACE_M
        if first.position and each.position
        else _parts(first.address) == _parts(each.address)
        for each in sites[1:]
    )


def _moved(alarm: Alarm, site: Site) -> Alarm:
    update: dict[str, object] = {"postal_code": alarm.postal_code or site.postal_code}
    if site.address and not _parts(alarm.address)[0]:
        update["address"] = site.address
    if site.position:
        update |= {"lat": site.lat, "lon": site.lon}
    return alarm.model_copy(update=update)


def _flagged(alarm: Alarm, code: str, detail: str) -> Alarm:
    if any(flag.code == code for flag in alarm.flags):
        return alarm
    return alarm.model_copy(update={"flags": (*alarm.flags, Flag(code=code, detail=detail))})
