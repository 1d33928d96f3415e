"""What a survey of coverage finds. Importing this loads no numerical library."""

from pydantic import Field, JsonValue

from tocsin_common.model import Latitude, Longitude
from tocsin_common.value import Value


class AreaCoverage(Value):
    name: str
    percent: int = Field(description="Of its streets, which a free unit reaches in time.")
    usual_percent: int = Field(description="With every unit at its station, and no road closed.")
    covered: bool
    outline: JsonValue = Field(None, description="A GeoJSON geometry, unless it is covered.")


class ProposedMoveUp(Value):
    unit: str
    station: str
    lat: Latitude
    lon: Longitude
    is_home: bool = Field(description="It is the unit's own station.")
    drive_s: int
    why: str


class TypeCoverage(Value):
    type: str
    within_s: float
    free: int = Field(description="How many units of this type could be sent.")
    unplaced: tuple[str, ...] = Field(description="Those of them that have no position.")
    areas: tuple[AreaCoverage, ...] = Field(description="The worst covered first.")
    move_up: ProposedMoveUp | None
