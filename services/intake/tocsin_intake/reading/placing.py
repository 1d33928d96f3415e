"""Fills in a place from a registered device or caller, or from the map. What was stated stands."""

from collections import defaultdict
from collections.abc import Sequence

import structlog

from tocsin_common.addresses import compare_addresses, normalise_address, read_address
from tocsin_common.addresses.comparing import codes_agree
from tocsin_common.centre import Centre
from tocsin_common.centre.intake import Site, Subscriber
from tocsin_common.geometry import distance_m
from tocsin_common.model import Alarm, Candidate
from tocsin_common.numbers import number_key
from tocsin_map.finding import finder_of
from tocsin_map.finding.placing import filled, flagged, place
from tocsin_map.finding.results import SAME_PLACE_M

log = structlog.get_logger()


class Register:
    """A centre's known callers and devices."""

    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._finder = finder_of(centre)
        self._phones: dict[str | None, list[Subscriber]] = defaultdict(list)
        self._devices: dict[str, list[Subscriber]] = defaultdict(list)
        for each in centre.intake.all_callers():
            if number := number_key(each.phone, centre.region):
                self._phones[number].append(each)
            if each.device:
                self._devices[each.device.strip().casefold()].append(each)

    def place(self, alarm: Alarm) -> Alarm:
        """Placing an alarm a second time changes nothing, and no fault of it loses the alarm."""
        callers = self._callers(alarm)
        if alarm.caller and callers and _agree(callers):
            name = alarm.caller.name or callers[0].name
            address = alarm.caller.address or callers[0].address
            caller = alarm.caller.model_copy(update={"name": name, "address": address})
            alarm = alarm.model_copy(update={"caller": caller})
        try:
            return self._placed(alarm, callers)
        except Exception as error:
            # The error's text may quote the caller.
            log.error("an alarm could not be placed", error=type(error).__name__)
            return flagged(alarm, "unplaced", "the search for its place failed; place it by hand")

    def at_home(self, alarm: Alarm) -> Alarm:
        """Where its device or else its caller is registered, whatever its words say."""
        alarm = _at_home(alarm, self._devices_of(alarm), "device")
        return _at_home(alarm, self._callers(alarm), "caller")

    def _placed(self, alarm: Alarm, callers: Sequence[Subscriber]) -> Alarm:
        devices = self._devices_of(alarm)
        if alarm.position or not (devices or callers):
            return place(alarm, self._centre)
        said = None
        if alarm.text and not read_address(alarm.address).streets:
            said = self._finder.locate_in_text(alarm.text).said
        # A sensor's words name rooms and zones: only an address in them moves it.
        if not read_address(said).is_spot:
            alarm = _at_home(alarm, devices, "device")
        homes = [each for each in (*devices, *callers) if not said or _same(said, each.address)]
        alarm = _at_home(alarm, [each for each in devices if each in homes], "device")
        alarm = _at_home(alarm, [each for each in callers if each in homes], "caller")
        alarm = alarm if alarm.position else place(alarm, self._centre)
        return alarm if alarm.position or not said else _offering(alarm, (*devices, *callers), said)

    def _devices_of(self, alarm: Alarm) -> list[Subscriber]:
        return self._devices.get(alarm.device.casefold(), []) if alarm.device else []

    def _callers(self, alarm: Alarm) -> list[Subscriber]:
        if not self._phones or not alarm.caller:
            return []
        return self._phones.get(number_key(alarm.caller.phone, self._centre.region), [])


_REGISTERS: dict[int, tuple[Centre, Register]] = {}


def register_of(centre: Centre) -> Register:
    """Built once. The centre is held with it, so that no other can take its identity."""
    if id(centre) not in _REGISTERS:
        _REGISTERS[id(centre)] = centre, Register(centre)
    return _REGISTERS[id(centre)][1]


def _at_home(alarm: Alarm, known: Sequence[Subscriber], whose: str) -> Alarm:
    """Someone who states another place is not at home."""
    homes = [each for each in known if _fits(alarm, each)]
    if not homes or alarm.position:
        return alarm
    if not _agree(homes):
        return flagged(alarm, "ambiguous-place", f"the {whose} is registered in several places")
    home = homes[0]
    update: dict[str, object] = {"postal_code": alarm.postal_code or home.postal_code}
    if home.address and not read_address(alarm.address).streets:
        update["address"] = home.address
    if home.position:
        update |= {"lat": home.lat, "lon": home.lon}
    if alarm.model_copy(update=update) == alarm:
        return alarm
    detail = f"its place is where the {whose} is registered"
    return flagged(filled(alarm, update), f"placed-by-{whose}", detail)


def _offering(alarm: Alarm, homes: Sequence[Subscriber], said: str) -> Alarm:
    """With the registered place as its last candidate, since the words may have been misread."""
    home = homes[0]
    if not home.position or _same(said, home.address):
        return alarm
    lat, lon = home.position
    offered = Candidate(address=home.address or "the registered place", lat=lat, lon=lon)
    others = [each for each in alarm.candidates if each != offered]
    alarm = alarm.model_copy(update={"candidates": (*others[:4], offered)})
    return flagged(alarm, "ambiguous-place", f'the words say "{said}", not the registered place')


def _same(one: str | None, other: str | None) -> bool:
    """Any flat of a house is that house."""
    a, b = read_address(one), read_address(other)
    likeness = compare_addresses(one, other)
    if likeness == "near":
        return (a.number, a.streets, a.is_block) == (b.number, b.streets, b.is_block)
    return likeness == "same" or normalise_address(one or "") == normalise_address(other or "")


def _fits(alarm: Alarm, site: Site) -> bool:
    """Whether nothing that the alarm states speaks against the site."""
    stated = normalise_address(alarm.address or "")
    return (not stated or _same(alarm.address, site.address)) and codes_agree(
        alarm.postal_code, site.postal_code
    )


def _agree(sites: Sequence[Site]) -> bool:
    first = sites[0]
    return all(
        distance_m(first.position, each.position) <= SAME_PLACE_M
        if first.position and each.position
        else _same(first.address, each.address)
        for each in sites[1:]
    )
