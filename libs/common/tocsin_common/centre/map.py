"""The `map` section: the centre's GIS files. `tocsin_map` imports them."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, model_validator

from tocsin_common.centre.section import Section

#: The files that lie beside a shapefile's `.shp` and belong to it.
SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")


def _from_centre_folder(path: Path, info: ValidationInfo) -> Path:
    folder: Path = (info.context or {}).get("folder") or Path.cwd()
    return folder / path


def _listed(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


class MapSource(Section):
    """It may be written as its path alone.

    The file need not be readable: a centre whose map is at fault must still take alarms.
    """

    file: Annotated[Path, AfterValidator(_from_centre_folder)]
    layer: str | None = Field(None, description="Which layer, of a file that has several.")
    crs: str | None = Field(None, description="The projection, such as EPSG:2249.")
    encoding: str | None = Field(None, description="Of a shapefile or CSV, such as cp1252.")
    columns: dict[str, str] = Field({}, description="The column that holds each key.")
    defaults: dict[str, str] = Field({}, description="For keys that a row leaves empty.")
    values: dict[str, dict[str, str]] = Field({}, description="For a key, what its codes mean.")
    skip: dict[str, Annotated[tuple[str, ...], BeforeValidator(_listed)]] = Field(
        {}, description="For a column, the values whose rows are left out."
    )
    speed_unit: Literal["mph", "km/h"] | None = None
    name: str | None = Field(None, description="What a set of areas is called, such as `engine`.")

    @model_validator(mode="before")
    @classmethod
    def _path_alone(cls, data: object) -> object:
        return {"file": data} if isinstance(data, str | Path) else data

    def files(self) -> list[Path]:
        """Those that are there, with a shapefile's other parts or a folder's contents."""
        if self.file.is_dir():
            return sorted(each for each in self.file.rglob("*") if each.is_file())
        parts = [self.file]
        if self.file.suffix.lower() == ".shp":
            endings = (*SHAPEFILE_PARTS, *map(str.upper, SHAPEFILE_PARTS))
            parts += map(self.file.with_suffix, endings)
        return [each for each in parts if each.is_file()]


MapSources = Annotated[tuple[MapSource, ...], BeforeValidator(_listed)]


class Map(Section):
    osm: MapSources = Field((), description="OpenStreetMap extracts, for all that they hold.")
    streets: MapSources = ()
    addresses: MapSources = ()
    landmarks: MapSources = ()
    areas: MapSources = ()
    mile_markers: MapSources = ()
    aliases: MapSources = Field((), description="Tables of streets' other names.")
    water: MapSources = ()
    parks: MapSources = ()
    buildings: MapSources = ()
    railways: MapSources = ()
    credit: str = Field("", description="The credit that the files' publishers ask for.")

    def sources(self) -> Iterator[tuple[str, int, MapSource]]:
        """Each file, with its key and its place in that key's list."""
        for key, value in self:
            if isinstance(value, tuple):
                yield from ((key, index, source) for index, source in enumerate(value))
