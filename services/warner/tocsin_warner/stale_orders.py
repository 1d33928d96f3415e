"""What matters about a danger, a place or a public warning to a command that was based on it."""

from collections.abc import Sequence
from functools import partial

from tocsin_common.events.bulletins import Bulletin
from tocsin_common.events.commands import Command
from tocsin_common.runtime.editors import Editors, Thing, changes_in_words
from tocsin_common.runtime.stale_orders import Facts
from tocsin_warner.part import Part
from tocsin_warner.state import Scene

_KINDS = ("danger", "place", "bulletin")
_DANGER = {"type", "status", "zones_m", "direction_deg", "speed_kmh"}


def editors_of(scene: Scene, parts: Sequence[Part]) -> Editors:
    return Editors(scene.centre.id, partial(_facts_of, scene, parts), partial(_tell, scene))


def edited_by(command: Command) -> list[Thing]:
    return [(kind, id) for kind in _KINDS if isinstance(id := getattr(command, kind, None), str)]


def bulletin_facts(bulletin: Bulletin) -> Facts:
    """`fingerprint` is its draft's, and `edition` the identifier of the last one published."""
    return {
        "fingerprint": bulletin.draft.fingerprint if bulletin.draft else None,
        "edition": bulletin.editions[-1].identifier if bulletin.editions else None,
    }


def _facts_of(scene: Scene, parts: Sequence[Part], thing: Thing) -> Facts | None:
    kind, id = thing
    if kind == "danger" and (state := scene.dangers.get(id)):
        # Where a moving danger has got to by itself is no news.
        facts = _DANGER if state.danger.moving else _DANGER | {"lat", "lon"}
        return state.danger.model_dump(mode="json", include=facts) | {"name": state.name}
    if kind == "place" and (place := scene.places.get(id)):
        return {"status": place.status}
    if kind == "bulletin":
        return next((bulletin_facts(found) for each in parts if (found := each.bulletin(id))), {})
    return {} if kind in _KINDS else None


def _tell(scene: Scene, thing: Thing, changed: Facts, who: str) -> str:
    kind, id = thing
    if kind != "bulletin":
        return changes_in_words(scene.places[id].name if kind == "place" else id, changed, who)
    if changed.get("edition"):
        deed = "published an edition of"
    elif changed.get("fingerprint"):
        deed = "wrote a new draft of"
    else:
        deed = "dropped the draft of" if "fingerprint" in changed else "let lapse"
    return f"{who or 'Tocsin'} {deed} the public warning {id}"
