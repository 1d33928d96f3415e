"""All the places in one gazetteer that an address may mean."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from tocsin_common.addresses import Address
from tocsin_common.addresses.comparing import codes_agree, towns_agree
from tocsin_common.addresses.streets import spell_street
from tocsin_common.addresses.words import spell
from tocsin_map.finding.corners import corner_matches, near_misses
from tocsin_map.finding.gazetteer import Gazetteer, Locality
from tocsin_map.finding.houses import block_matches, house_matches, marker_matches, street_matches
from tocsin_map.finding.landmarks import Landmarks
from tocsin_map.finding.lines import box_around
from tocsin_map.finding.names import ALONE, Named, StreetNames
from tocsin_map.finding.results import Match

#: People and maps disagree on a town or a postal code this near to its edge.
_EDGE_M = 500.0


def is_settled(matches: Sequence[Match]) -> bool:
    return any(each.doubt is None for each in matches)


class Search:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self.gazetteer = gazetteer
        self.names = StreetNames(gazetteer)
        self.landmarks = Landmarks(gazetteer)

    @cached_property
    def towns(self) -> dict[str, str]:
        """The standard spelling of each."""
        localities = self.gazetteer.localities.values()
        return {each.town: spell(each.town) for each in localities if each.town}

    def matches(self, address: Address, loosely: bool) -> list[Match]:
        """Of streets named as given or, if `loosely`, of those with a similar name."""
        exact = [self.names.exact(each) for each in address.streets[:3]]
        names = exact
        if loosely:
            names = [self.names.similar(each) for each in address.streets[:3]]
        if len(names) == 1:
            return list(self._on_street(address, names[0]))
        if loosely:
            names = [[*one, *other] for one, other in zip(exact, names, strict=True)]
        matches = corner_matches(self.gazetteer, names)
        if not matches and len(names) > 2:
            matches = corner_matches(self.gazetteer, names[1:] + names[:1])
        if not loosely and not is_settled(matches):
            matches += near_misses(self.gazetteer, names)
        return matches

    def _on_street(self, address: Address, names: Sequence[Named]) -> Iterator[Match]:
        for named in names:
            if address.mile is not None:
                matches = marker_matches(self.gazetteer, named.street, address)
            elif address.number is None:
                matches = street_matches(self.gazetteer, named.street)
            else:
                find = block_matches if address.is_block else house_matches
                matches = find(self.gazetteer, named.street, address)
            doubt = None
            if named.trust != ALONE:
                doubt = f"the words are only like {self.gazetteer.names[named.street]}"
            for match in matches:
                # A street with a similar name is worth offering only if it has the number.
                if doubt and match.doubt and match.is_spot and named.cost > 1.5:
                    continue
                yield self._by_cross_streets(match.doubted(doubt, named.cost), named, address)
        if address.cross_streets and not address.is_spot:
            yield from self._between(address, names)

    def _corners_with(self, names: Sequence[Named], street: str) -> list[Match]:
        return corner_matches(self.gazetteer, [names, self.names.exact(street)])

    def _by_cross_streets(self, match: Match, named: Named, address: Address) -> Match:
        """Of two streets that fit, the one that the cross street meets near the house is meant."""
        if not address.cross_streets or not address.is_spot:
            return match
        south, north, west, east = box_around(match.position, _EDGE_M)
        for corner in self._corners_with([named], address.cross_streets[0]):
            if south < corner.position[0] < north and west < corner.position[1] < east:
                return match.doubted(None, -0.6)
        return match

    def _between(self, address: Address, names: Sequence[Named]) -> Iterator[Match]:
        """`Mill St between Oak and Elm`."""
        first, last = (self._corners_with(names, address.cross_streets[at]) for at in (0, -1))
        for one in first:
            south, north, west, east = box_around(one.position, _EDGE_M)
            for other in last:
                (lat, lon), (its_lat, its_lon) = one.position, other.position
                if south < its_lat < north and west < its_lon < east:
                    street, _, start = one.address.partition(" & ")
                    name = f"{street} between {start} and {other.address.partition(' & ')[2]}"
                    yield replace(
                        one.doubted(other.doubt, other.cost - 2),
                        address=name,
                        position=((lat + its_lat) / 2, (lon + its_lon) / 2),
                        why=f"it is halfway from {one.address} to {other.address}",
                    )

    def other_readings(self, address: Address) -> Iterator[Address]:
        """Readings that only the map's own names can suggest."""
        if not address.streets:
            return
        *others, last = address.streets
        if address.may_be_one_street or (len(address.streets) == 1 and address.cross_streets):
            whole = " ".join(address.streets + address.cross_streets[:1])
            if self.names.knows(whole):
                yield replace(address, streets=(whole,), cross_streets=(), may_be_one_street=False)
        if address.rest and self.names.knows(longer := f"{last} {address.rest}"):
            yield replace(address, streets=(*others, longer), town=None, rest="")
        words = last.split()
        for at in range(1, min(len(words), 6)):
            start, end = spell_street(words[:at]), spell_street(words[at:])
            if not self.names.knows(start):
                continue
            if not address.town and end in self.towns.values():
                yield replace(address, streets=(*others, start), town=end)
            elif address.number and words[at] in ("CROSS", "NEAR") and words[at + 1 :]:
                yield replace(address, streets=(start,), cross_streets=(end.partition(" ")[2],))
            elif end.isdigit() and len(end) == 5:
                yield replace(address, streets=(*others, start), postal_code=end)
            elif not address.is_spot and not others and self.names.knows(end):
                yield replace(address, streets=(start, end))
        if not address.is_spot and not others and address.rest and self.names.knows(address.rest):
            yield replace(address, streets=(last, address.rest), town=None, rest="")

    def in_locality(self, match: Match, town: str | None, code: str | None) -> Match:
        """The match, doubted if it lies in another town or postal code than the one stated."""
        if town and not match.town:
            unchecked = f"its town was not checked, since {self.gazetteer.source} gives none"
            match = replace(match, why=f"{match.why}; {unchecked}")
        if town and match.town and not towns_agree(town, self.towns[match.town]):
            near = any(
                each.town and towns_agree(town, self.towns[each.town]) for each in self._near(match)
            )
            doubt = f"{match.address} is in {match.town}, not in the town that was given"
            match = match.doubted(None, 1) if near else match.doubted(doubt, 3)
        if code and match.postal_code and not codes_agree(code, match.postal_code):
            near = any(
                each.postal_code and codes_agree(code, each.postal_code)
                for each in self._near(match)
            )
            doubt = f"{match.address} has the postal code {match.postal_code}, not {code}"
            match = match.doubted(None, 1) if near else match.doubted(doubt, 3)
        return match

    def _near(self, match: Match) -> Iterator[Locality]:
        """The towns and postal codes of what lies around it."""
        yield from (
            each.locality for each in self.gazetteer.stretches_near(match.position, _EDGE_M)
        )
        yield from (each.locality for each in self.gazetteer.houses_near(match.position, 150))
