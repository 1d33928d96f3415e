"""A place as PIDF-LO (RFC 4119, 5139 and 5491), which is how an EIDO holds one."""

from lxml import etree

from tocsin_common.model import Placed
from tocsin_standards.writing.tree import Tags
from tocsin_standards.writing.values import decimal

_PIDF = "urn:ietf:params:xml:ns:pidf"
_tag = Tags(
    _PIDF,
    gp=f"{_PIDF}:geopriv10",
    ca=f"{_PIDF}:geopriv10:civicAddr",
    gml="http://www.opengis.net/gml",
)


def presence_of(place: Placed, entity: str, country: str) -> str | None:
    """An address is one line of text here, so it goes in `LOC` and not in a street's parts."""
    parts = []
    if place.position:
        pos = _tag("gml:pos", " ".join(map(decimal, place.position)))
        parts.append(_tag("gml:Point", {"srsName": "urn:ogc:def:crs:EPSG::4326"}, pos))
    if place.address or place.postal_code:
        lines = [_tag.path("ca:LOC", place.address), _tag.path("ca:PC", place.postal_code)]
        parts.append(_tag("ca:civicAddress", _tag("ca:country", country), lines))
    if not parts:
        return None
    geopriv = _tag("gp:geopriv", _tag("gp:location-info", parts), _tag("gp:usage-rules"))
    presence = _tag(
        "presence", {"entity": entity}, _tag("tuple", {"id": "place"}, _tag("status", geopriv))
    )
    return etree.tostring(presence, encoding="unicode")
