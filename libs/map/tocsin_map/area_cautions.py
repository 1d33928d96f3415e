"""Names of areas, units and stations in a centre file that match nothing."""

from collections.abc import Iterable, Iterator

from tocsin_common.centre import Centre
from tocsin_common.centre.cautions import Caution
from tocsin_common.centre.faults import Key, suggest
from tocsin_common.centre.roster import term
from tocsin_common.centre.stations import Stations
from tocsin_common.centre.unit_types import types_filled
from tocsin_map.areas import areas_of


def unknown_areas(centre: Centre) -> Iterator[Caution]:
    areas = areas_of(centre)
    names, layers = [each.name for each in areas], [each.layer for each in areas]
    mend = "use a name from the map's areas" if areas else "add the areas under map"
    lack = "the map has no area {!r}, so this never applies there"
    for index, card in enumerate(centre.run_cards):
        yield from _unknown(("run_cards", index, "areas"), card.areas, names, lack, mend)
    for index, each in enumerate(centre.first_due):
        yield from _unknown(("first_due", index, "area"), [each.area], names, lack, mend)
    lack = "the map has no set of areas called {!r}, so another is used"
    for type_, layer in centre.coverage.layers.items():
        yield from _unknown(("coverage", "layers", type_), [layer], layers, lack, mend)


def unknown_units_and_stations(centre: Centre) -> Iterator[Caution]:
    stations = Stations(centre)
    names = [*(name for u in centre.units for name in (u.id, *u.aliases)), *stations.names()]
    types = sorted({each for unit in centre.units for each in types_filled(unit)})
    mend, no_type = "add it under units", "no unit is of the type {!r}, so this does nothing"
    for index, each in enumerate(centre.first_due):
        lack = "there is no unit or station {!r}, so it is passed over"
        yield from _unknown(("first_due", index, "order"), each.order, names, lack, mend)
        yield from _unknown(("first_due", index, "types"), each.types, types, no_type, mend)
    if "within" in centre.coverage.model_fields_set:
        yield from _unknown(("coverage", "within"), centre.coverage.within, types, no_type, mend)
    for index, post in enumerate(centre.coverage.posts):
        if (station := stations.find(post.name)) and station.position != (post.lat, post.lon):
            lack = f"another station or post is called {post.name!r}, so this one is never used"
            yield ("coverage", "posts", index, "name"), f"{lack}; give it a name of its own"


def _unknown(
    key: Key, used: Iterable[str], known: list[str], lack: str, mend: str
) -> Iterator[Caution]:
    terms = set(map(term, known))
    for name in used:
        if term(name) not in terms:
            yield key, f"{lack.format(name)}; {suggest(name, dict.fromkeys(known), mend)}"
