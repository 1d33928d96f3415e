"""Carries out what is asked of a centre's dangers and places, and follows their incidents."""

from dataclasses import replace
from datetime import datetime

from tocsin_common.events import Payload
from tocsin_common.events.dangers import (
    ChangeDanger,
    DangerChanged,
    DangerDeclared,
    DangerEnded,
    DangerEvent,
    DangerMoved,
    DangerState,
    DeclareDanger,
    EndDanger,
    PlacesChanged,
    PutPlaces,
    RemovePlace,
    SetPlaceStatus,
    WarnerCommand,
)
from tocsin_common.events.incidents import AlarmSplit, IncidentEvent, IncidentRecalled
from tocsin_common.model import Incident
from tocsin_common.runtime import RefusedError, Turn
from tocsin_warner import dangers, places
from tocsin_warner.origins import Origin
from tocsin_warner.state import Scene
from tocsin_warner.store import Store

_PLACES_AN_EVENT = 2000


class Ground:
    def __init__(self, scene: Scene, store: Store) -> None:
        #: For the desk to publish.
        self.changes: list[DangerEvent] = []
        #: Set when anyone's zone or safe place may have changed.
        self.upset = False
        self._scene = scene
        self._store = store
        self._rules = scene.centre.warning
        self._places: dict[str, places.Kept] = {}

    async def load(self, turn: Turn) -> None:
        states = (await self._store.dangers.load(turn.db)).values()
        oldest_first = sorted(states, key=lambda each: (each.declared_at, each.id))
        self._scene.dangers |= {each.id: each for each in oldest_first}
        self._places = dict(sorted((await self._store.places.load(turn.db)).items()))
        self._scene.places |= {id: each.place for id, each in self._places.items()}
        self._edit(places.refiled(self._places, self._scene.centre.places), "", turn)

    async def obey(self, asked: Payload, turn: Turn) -> bool:
        """Whether it was a command for dangers or places."""
        if isinstance(asked, DeclareDanger):
            await self._declare(asked, turn)
        elif isinstance(asked, ChangeDanger):
            state = await self._live(asked.danger, turn)
            self._keep(DangerChanged, dangers.changed(state, asked, self._rules, turn.now), asked)
        elif isinstance(asked, EndDanger):
            state = await self._live(asked.danger, turn)
            self._keep(DangerEnded, dangers.ended(state, turn.now), asked)
        elif isinstance(asked, PutPlaces):
            self._edit(places.put(self._places, asked.places, asked.replace), asked.by, turn)
            turn.result["places"] = len(asked.places)
        elif isinstance(asked, SetPlaceStatus):
            self._edit(places.with_status(self._places, asked.place, asked.status), asked.by, turn)
        elif isinstance(asked, RemovePlace):
            self._edit(places.without(self._places, asked.place), asked.by, turn)
        else:
            return False
        return True

    async def follow(self, change: IncidentEvent | IncidentRecalled, turn: Turn) -> None:
        table = self._store.incidents
        for incident in (
            change.incidents if isinstance(change, IncidentEvent) else [change.incident]
        ):
            if incident.status == "open":
                table.put(incident.id, Origin.of(incident))
                continue
            table.remove(incident.id)
            table.remove(_area_key(incident.id))
            self._let_go(incident, turn.now)
        if isinstance(change, AlarmSplit) and change.undoes_merge:
            self._give_back(change.incident.id, change.why, turn.now)
        alarm = getattr(change, "alarm", None)
        if alarm and change.incident.status == "open" and (area := alarm.area):
            table.put(_area_key(change.incident.id), replace(Origin.of(change.incident), area=area))

    def next_move(self) -> datetime | None:
        moving = [each for each in self._scene.dangers.values() if each.danger.moving]
        return min((dangers.next_move(each, self._rules) for each in moving), default=None)

    def move(self, now: datetime) -> None:
        """All move together, so that people are judged once for them all."""
        for state in list(self._scene.dangers.values()):
            if state.danger.moving:
                self._keep(DangerMoved, dangers.moved(state, now))

    async def _declare(self, asked: DeclareDanger, turn: Turn) -> None:
        if len(self._scene.dangers) >= dangers.MOST_DANGERS:
            raise RefusedError(f"there are {dangers.MOST_DANGERS} dangers already: end one first")
        origin = None if asked.incident is None else await self._origin(asked.incident, turn)
        id = f"{self._scene.centre.id}-D{self._store.dangers_declared + 1}"
        self._keep(
            DangerDeclared, dangers.declared(id, asked, origin, self._rules, turn.now), asked
        )
        self._store.dangers_declared += 1
        turn.result["danger"] = id

    async def _origin(self, id: str, turn: Turn) -> Origin:
        table = self._store.incidents
        origin = await table.get(turn.db, id) if id.isprintable() else None
        if origin is None:
            raise RefusedError(
                f"{id!r} is no open incident that the warner knows of; if it is new, try again"
            )
        with_area = await table.get(turn.db, _area_key(id))
        return replace(origin, area=with_area.area) if with_area else origin

    async def _live(self, id: str, turn: Turn) -> DangerState:
        if id in self._scene.dangers:
            return self._scene.dangers[id]
        if id.isprintable() and await self._store.dangers.get(turn.db, id):
            raise RefusedError(f"{id} has ended")
        raise RefusedError(f"there is no danger {id!r}")

    def _let_go(self, incident: Incident, now: datetime) -> None:
        """No all-clear goes out unless someone ends the danger itself."""
        for state in [
            each for each in self._scene.dangers.values() if each.incident == incident.id
        ]:
            if incident.merged_into:
                why = f"{incident.id} was merged into {incident.merged_into}"
                earlier = (*state.came_with, incident.id)
                state = dangers.revised(
                    state, now, incident=incident.merged_into, came_with=earlier
                )
            elif not state.incident_closed:
                why = f"{incident.id} is closed, but the danger stands until someone ends it"
                state = dangers.revised(state, now, incident_closed=True)
            else:
                continue
            self._keep(DangerChanged, state, WarnerCommand(by="", why=why))

    def _give_back(self, incident: str, why: str, now: datetime) -> None:
        for state in [each for each in self._scene.dangers.values() if incident in each.came_with]:
            earlier = state.came_with[: state.came_with.index(incident)]
            back = dangers.revised(state, now, incident=incident, came_with=earlier)
            self._keep(DangerChanged, back, WarnerCommand(by="", why=why))

    def _keep(
        self, kind: type[DangerEvent], state: DangerState, asked: WarnerCommand | None = None
    ) -> None:
        by, why = (asked.by, asked.why) if asked else ("", "")
        kind = DangerEnded if state.ended_at else kind
        self.changes.append(kind(state=state, zones=dangers.drawn(state), by=by, why=why))
        self._scene.dangers[state.id] = state
        if state.ended_at:
            del self._scene.dangers[state.id]
        self._store.dangers.put(state.id, state, live=not state.ended_at)
        self.upset = self._store.scene_changed = True

    def _edit(self, edits: places.Edits, by: str, turn: Turn) -> None:
        if not edits:
            return
        for id, kept in edits.items():
            if kept:
                self._places[id], self._scene.places[id] = kept, kept.place
                self._store.places.put(id, kept)
            else:
                del self._places[id], self._scene.places[id]
                self._store.places.remove(id)
        items = list(edits.items())
        for start in range(0, len(items), _PLACES_AN_EVENT):
            some = items[start : start + _PLACES_AN_EVENT]
            changed = tuple(kept.place for _, kept in some if kept)
            removed = tuple(id for id, kept in some if not kept)
            turn.emit(PlacesChanged(places=changed, removed=removed, by=by))
        self.upset = self._store.scene_changed = True


def _area_key(incident: str) -> str:
    """An alert's area has a row of its own, as later events of the incident do not repeat it."""
    return f"{incident} area"
