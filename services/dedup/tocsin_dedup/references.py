"""Which alerts of open incidents speak of which. A drill's references reach only its own kind."""

from collections.abc import Iterable, Mapping

from tocsin_dedup.held_alarms import HeldAlarm

_Name = tuple[str, str]


class References:
    def __init__(self, by_key: Mapping[str, HeldAlarm]) -> None:
        self._by_key = by_key
        self._wrapped: dict[_Name, dict[HeldAlarm, None]] = {}
        self._citing: dict[_Name, dict[HeldAlarm, None]] = {}

    def add(self, alarm: HeldAlarm) -> None:
        for table, names in ((self._wrapped, _envelope(alarm)), (self._citing, _cited(alarm))):
            for name in names:
                table.setdefault(name, {})[alarm] = None

    def remove(self, alarm: HeldAlarm) -> None:
        for table, names in ((self._wrapped, _envelope(alarm)), (self._citing, _cited(alarm))):
            for name in names:
                del table[name][alarm]
                if not table[name]:
                    del table[name]

    def earlier(self, alarm: HeldAlarm) -> list[HeldAlarm]:
        """Those that it refers to, at any remove. Two that cite one unknown alert are related."""
        found, queue, seen = {alarm: None}, _cited(alarm), set[_Name]()
        for name in queue:
            if name not in seen:
                seen.add(name)
                known = self._named(name)
                for other in known or list(self._citing.get(name, ())):
                    if other not in found:
                        found[other] = None
                        queue += _cited(other) if known or not self._is_rooted(other) else ()
        return list(found)[1:]

    def later(self, alarms: Iterable[HeldAlarm]) -> list[HeldAlarm]:
        """These alarms, then those that refer to them, at any remove, or share their series."""
        found = dict.fromkeys(alarms)
        queue, seen = [name for alarm in found for name in _followed(alarm)], set[_Name]()
        for name in queue:
            if name not in seen:
                seen.add(name)
                for other in self._citing.get(name, ()):
                    if other not in found:
                        found[other] = None
                        queue += _followed(other)
        return list(found)

    def awaits(self, alarm: HeldAlarm) -> bool:
        """Whether some alert refers to it by its key."""
        return bool(self._citing) and (alarm.status, alarm.key) in self._citing

    def _named(self, name: _Name) -> list[HeldAlarm]:
        alarm = self._by_key.get(name[1])
        return [alarm] if alarm and alarm.status == name[0] else list(self._wrapped.get(name, ()))

    def _is_rooted(self, alarm: HeldAlarm) -> bool:
        return any(self._named(name) for name in _cited(alarm))


def _envelope(alarm: HeldAlarm) -> list[_Name]:
    envelope = alarm.version and alarm.version.envelope
    return [(alarm.status, envelope)] if envelope else []


def _cited(alarm: HeldAlarm) -> list[_Name]:
    version = alarm.version
    names = dict.fromkeys((*version.references, version.series) if version else ())
    return [(alarm.status, name) for name in names if name]


def _followed(alarm: HeldAlarm) -> list[_Name]:
    series = alarm.version and alarm.version.series
    return [(alarm.status, name) for name in (alarm.key, series) if name] + _envelope(alarm)
