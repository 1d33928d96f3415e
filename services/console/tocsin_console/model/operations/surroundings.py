"""What lies around an incident: protected sites, and units that could come. No I/O."""

from collections.abc import Sequence
from itertools import islice

from pydantic import Field

from tocsin_common.centre import Centre
from tocsin_common.centre.sites import Site
from tocsin_common.geometry import Position, distance_m
from tocsin_common.model import Incident
from tocsin_common.travel import RankedWith
from tocsin_common.value import Value
from tocsin_console.model.operations.units import BoardUnit
from tocsin_map.travel import Travel, place_to_rank_from


class NearSite(Site):
    distance_m: int


class NearUnit(BoardUnit):
    distance_m: int | None = Field(description="In a straight line; None if either has no place.")
    mutual_aid: bool = Field(description="Whether it is a neighbour's.")
    drive_s: int | None = Field(None, description="None unless the map's roads rank the units.")
    travel: str = Field("", description="Such as `4 min by road`.")
    beyond_limit: bool = Field(False, description="Of travel: it is not proposed, but can be sent.")


class Surroundings(Value):
    placed: bool = Field(description="If the incident has no position, nothing has a distance.")
    radius_m: float = Field(description="Within which sites are shown, unless one has its own.")
    sites: list[NearSite] = Field(description="The nearest first.")
    units: list[NearUnit] = Field(description="Free ones, the nearest first.")
    ranked_with: RankedWith = "straight-line"
    guessed_place: str | None = Field(
        None, description="The candidate place to which units are ranked, for want of a position."
    )


def surroundings_of(
    centre: Centre, incident: Incident, units: Sequence[BoardUnit], most: int, travel: Travel
) -> Surroundings:
    radius, place = centre.operations.surroundings_m, incident.position
    target, guessed_place = place_to_rank_from(incident)
    trips, limit_s = travel.to(target), centre.operations.travel_limit.total_seconds()

    def away(other: Position | None) -> float:
        return distance_m(place, other) if place and other else float("inf")

    sites = [
        NearSite(**site.model_dump(), distance_m=round(metres))
        for site in centre.sites
        if (metres := away(site.position)) <= (site.radius_m or radius)
    ]
    neighbours = {each.id for each in centre.agencies if each.neighbour}

    def near(unit: BoardUnit) -> NearUnit:
        trip, metres = trips.of(unit), trips.metres(unit)
        timed = trip if trip and trip.basis != "straight-line" else None
        return NearUnit(
            **unit.model_dump(),
            distance_m=None if metres is None else round(metres),
            mutual_aid=unit.agency in neighbours,
            drive_s=round(timed.seconds) if timed and timed.basis != "no-road" else None,
            travel=str(timed or ""),
            beyond_limit=trip is not None and trip.seconds > limit_s,
        )

    return Surroundings(
        placed=place is not None,
        radius_m=radius,
        sites=sorted(sites, key=lambda site: site.distance_m),
        units=list(map(near, islice(trips.sorted(each for each in units if each.free), most))),
        ranked_with=trips.ranked_with,
        guessed_place=guessed_place,
    )
