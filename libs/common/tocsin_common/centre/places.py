"""The `places` section: what the map shows besides incidents."""

from pydantic import Field

from tocsin_common.centre.section import Id, Section
from tocsin_common.model import Latitude, Longitude


class Place(Section):
    name: str = Field(min_length=1, max_length=200)
    kind: Id = Field(
        description="hospital, evacuation_center, school, lake, playground, or the centre's own."
    )
    locality: str | None = None
    lat: Latitude
    lon: Longitude
    status: Id = Field("open", description="Such as open, full or closed.")
