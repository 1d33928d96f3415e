"""One centre's units, responders and scenes, and the record of what changes.

The rules are functions that take a board and a `Step`: see `dispatching`, `statuses`, `command`,
`tasks`, `aid`, `relations` and `roll_call`. `orders.obey` calls the right one for a command.
They change the board only through its `set_` methods, and `drain` returns the events.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from tocsin_common.centre import Centre
from tocsin_common.centre.roster import Agency, Responder, Unit
from tocsin_common.events import Payload
from tocsin_common.events.operations import (
    AgencyChanged,
    AidChanged,
    CommandChanged,
    RelationsChanged,
    ResponderChanged,
    RollCallChanged,
    TaskChanged,
    UnitChanged,
)
from tocsin_common.model import Incident
from tocsin_common.operations import (
    AgencyState,
    AidState,
    CommandState,
    Link,
    Member,
    ResponderState,
    RollCall,
    TaskState,
    UnitState,
)
from tocsin_map.travel import Travel
from tocsin_operations.links import links_of
from tocsin_operations.open_incidents import OpenIncidents
from tocsin_operations.state import RuleError, Scene, Step

M = TypeVar("M", bound=Member)
#: Whoever changes one of these of a unit or responder becomes its `changed_by`.
_STANDING = ("incident", "status", "in_service", "available", "role")


@dataclass(slots=True)
class Unsaved:
    """The ids of what has changed since the store last took it."""

    units: set[str] = field(default_factory=set)
    responders: set[str] = field(default_factory=set)
    scenes: set[str] = field(default_factory=set)
    roll_calls: set[str] = field(default_factory=set)
    incidents: set[str] = field(default_factory=set)


class Board:
    """Empty until `roster.take_up` has filled it. `roster.new_board` does both."""

    def __init__(self, centre: Centre) -> None:
        self.centre = centre
        self.listed_units = {each.id: each for each in centre.units}
        self.listed_responders = {each.id: each for each in centre.responders}
        self.listed_agencies = {each.id: each for each in centre.agencies}
        #: The open incidents, and the key of the alarm that began each.
        self.incidents = OpenIncidents()
        self.first_alarms: dict[str, str | None] = {}
        self.units: dict[str, UnitState] = {}
        self.responders: dict[str, ResponderState] = {}
        #: Only of those open incidents at which something has happened.
        self.scenes: dict[str, Scene] = {}
        #: The unfinished roll calls of incidents that have ended.
        self.roll_calls: dict[str, RollCall] = {}
        #: By the straight line, until it is given the roads and their closures.
        self.travel = Travel()
        self.events: list[Payload] = []
        self.unsaved = Unsaved()
        self._links_before: dict[str, tuple[Link, ...]] = {}
        self._unit_ids = _ids_by_name(centre.units)
        self._responder_ids = _ids_by_name(centre.responders)
        self._agency_ids = _ids_by_name(centre.agencies)

    def incident(self, id: str) -> Incident:
        if id not in self.incidents:
            raise RuleError("open-incident", f"there is no open incident {id[:100]!r}")
        return self.incidents[id]

    def find_unit(self, name: str) -> UnitState | None:
        """By its id or an alias, in any case."""
        return _find(name, self.units, self._unit_ids)

    def find_responder(self, name: str) -> ResponderState | None:
        return _find(name, self.responders, self._responder_ids)

    def unit(self, name: str) -> UnitState:
        if unit := self.find_unit(name):
            return unit
        raise RuleError("roster", f"there is no unit {name[:100]!r}")

    def responder(self, name: str) -> ResponderState:
        if responder := self.find_responder(name):
            return responder
        raise RuleError("roster", f"there is no responder {name[:100]!r}")

    def agency(self, incident: str, name: str) -> AgencyState:
        """Its part in the incident, which is dormant if it has none."""
        present = self.scene(incident).agencies
        known = name in present or name in self.listed_agencies
        id = name if known else self._agency_ids.get(name.strip().casefold())
        if id is None:
            raise RuleError("roster", f"there is no agency {name[:100]!r}")
        return present.get(id) or AgencyState(id=id, incident=incident)

    def scene(self, incident: str) -> Scene:
        """For reading. It is an empty one if nothing has happened at this open incident."""
        if incident in self.scenes:
            return self.scenes[incident]
        return Scene(self.incident(incident).id, CommandState(incident=incident))

    def units_at(self, incident: str) -> list[UnitState]:
        scene = self.scenes.get(incident)
        return [self.units[id] for id in scene.units] if scene else []

    def responders_at(self, incident: str) -> list[ResponderState]:
        scene = self.scenes.get(incident)
        return [self.responders[id] for id in scene.responders] if scene else []

    def level(self, incident: str, service: str | None = None) -> int:
        """The incident's alarm level for one service, or the highest of any."""
        scene = self.scenes.get(incident)
        return scene.level(service) if scene else 1

    def links(self, incident: str) -> tuple[Link, ...]:
        scene = self.scenes.get(incident)
        if scene is None:
            return ()
        return tuple(links_of(scene, self.units_at(incident), self.responders_at(incident)))

    def drain(self) -> list[Payload]:
        """The events since the last call."""
        touched, self._links_before = self._links_before, {}
        for incident, before in touched.items():
            after = self.links(incident)
            had, has = set(before), set(after)
            if had != has:
                began = tuple(each for each in after if each not in had)
                ended = tuple(each for each in before if each not in has)
                self.events.append(RelationsChanged(incident=incident, began=began, ended=ended))
        events, self.events = self.events, []
        return events

    def touch(self, incident: str) -> Scene:
        """The scene, about to be changed."""
        if incident not in self._links_before:
            self._links_before[incident] = self.links(incident)
        self.unsaved.scenes.add(incident)
        return self.scenes.setdefault(incident, self.scene(incident))

    def set_unit(
        self,
        id: str,
        step: Step,
        changes: Mapping[str, Any],
        event: type[UnitChanged] = UnitChanged,
        **told: Any,
    ) -> UnitState:
        """`told` goes into the event."""
        old = self.units[id]
        new = self._set_member(old, changes, step, self.units, "units")
        self.unsaved.units.add(id)
        told |= self._moved(old, new, step)
        self.events.append(event(unit=new, status_before=old.status, **told))
        return new

    def set_responder(
        self, id: str, step: Step, called: bool = False, **changes: Any
    ) -> ResponderState:
        old = self.responders[id]
        new = self._set_member(old, changes, step, self.responders, "responders")
        self.unsaved.responders.add(id)
        told = self._moved(old, new, step)
        self.events.append(ResponderChanged(responder=new, called=called, **told))
        return new

    def set_agency(
        self,
        old: AgencyState,
        step: Step,
        called: bool = False,
        merged_from: str | None = None,
        **changes: Any,
    ) -> AgencyState:
        new = old.model_copy(update=_dated(old.state, changes, step))
        _keep(self.touch(new.incident).agencies, new.id, new, new.state != "dormant")
        told = _told(new.incident, step) | {"merged_from": merged_from}
        told["scene"] = self.incidents.get(new.incident) if called or merged_from else None
        self.events.append(AgencyChanged(agency=new, before=old.state, called=called, **told))
        return new

    def set_task(self, old: TaskState, step: Step, loud: bool = False, **changes: Any) -> TaskState:
        new = old.model_copy(update={**_dated(old.state, changes, step), "changed_by": step.by})
        before = old.state if self.touch(old.incident).tasks.get(old.id) else None
        if new.incident != old.incident:
            del self.scenes[old.incident].tasks[old.id]
        _keep(self.touch(new.incident).tasks, new.id, new, not new.ended)
        told = _told(new.incident, step)
        self.events.append(TaskChanged(task=new, before=before, loud=loud, **told))
        return new

    def set_aid(self, old: AidState, step: Step, **changes: Any) -> AidState:
        new = old.model_copy(update=changes)
        level = self.level(new.incident, new.type)
        if new.incident != old.incident:
            del self.touch(old.incident).aids[old.id]
        _keep(self.touch(new.incident).aids, new.id, new, not new.ended)
        self.events.append(AidChanged(aid=new, level_before=level, **_told(new.incident, step)))
        return new

    def set_command(self, incident: str, who: str | None, step: Step, loud: bool = False) -> None:
        scene = self.touch(incident)
        before = scene.command.commander
        scene.command = CommandState(
            incident=incident, commander=who, since=step.when, changed_by=step.by
        )
        told = _told(incident, step)
        self.events.append(CommandChanged(command=scene.command, before=before, loud=loud, **told))

    def set_roll_call(self, call: RollCall, step: Step, loud: bool = False) -> None:
        is_open = call.incident in self.incidents
        if is_open:
            self.touch(call.incident).roll_call = call
        _keep(self.roll_calls, call.incident, call, call.unfinished and not is_open)
        self.unsaved.roll_calls.add(call.incident)
        self.events.append(RollCallChanged(roll_call=call, loud=loud, **_told(call.incident, step)))

    def _moved(self, old: Member, new: Member, step: Step) -> dict[str, Any]:
        told = _told(new.incident or old.incident or old.transport_for, step)
        if new.notice and new.notice is not old.notice:
            told |= {"notice": new.notice, "scene": self.incidents.get(new.incident or "")}
        if new.state == "dispatched" and new.incident and new.incident != old.incident:
            told["scene"] = self.incidents.get(new.incident)
        return told | {"before": old.state, "incident_before": old.incident}

    def _set_member(
        self, old: M, changes: Mapping[str, Any], step: Step, all_: dict[str, M], kind: str
    ) -> M:
        arrives = old.state == "dispatched" != changes.get("state", old.state)
        if arrives or any(changes[key] != getattr(old, key) for key in _STANDING if key in changes):
            changes = {**changes, "changed_by": step.by}
        new = old.model_copy(update=_dated(old.state, changes, step))
        left, came = (self.touch(each) if each else None for each in (old.incident, new.incident))
        if left is not came:
            if left:
                getattr(left, kind).remove(new.id)
            if came:
                getattr(came, kind).append(new.id)
        _keep(all_, new.id, new, new.listed or new.state != "dormant")
        return new


def _ids_by_name(listed: Iterable[Unit | Responder | Agency]) -> dict[str, str]:
    aliases = {alias.casefold(): each.id for each in listed for alias in each.aliases}
    return aliases | {each.id.casefold(): each.id for each in listed}


def _find(name: str, members: Mapping[str, M], ids: Mapping[str, str]) -> M | None:
    plain = name.strip()
    return members.get(name) or members.get(ids.get(plain.casefold(), plain.upper()))


def _keep(things: dict[str, Any], id: str, thing: object, live: bool) -> None:
    if live:
        things[id] = thing
    else:
        things.pop(id, None)


def _dated(state: str, changes: Mapping[str, Any], step: Step) -> Mapping[str, Any]:
    return changes if changes.get("state", state) == state else {**changes, "since": step.when}


def _told(incident: str | None, step: Step) -> dict[str, Any]:
    return {"incident": incident, "by": step.by, "why": step.why}
