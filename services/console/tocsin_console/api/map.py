"""What a map is drawn on, and the centre's places."""

import gzip
import os
from typing import Annotated

from fastapi import APIRouter, Path, Query, Request
from fastapi.responses import FileResponse, Response
from pydantic import BaseModel, Field

from tocsin_common.api import ProblemError
from tocsin_common.centre import Centre
from tocsin_common.centre.places import Place, with_ids
from tocsin_console.api.guard import OwnCentre, Pool, Process, Staff
from tocsin_console.model.warning.scene import places_named
from tocsin_map.drawing.tiles import EXTENT, LEVELS, area_layers, outlines_of, tile_at
from tocsin_map.ground import ground_of
from tocsin_map.map_file import Bounds, MapFile, map_of
from tocsin_map.store import state_of

routes = APIRouter(tags=["map"])


class Map(BaseModel):
    tiles: str | None = Field(description="The address of tiles, with {z}, {x} and {y}.")
    attribution: str
    has_base: bool = Field(description="Whether `/v1/map/base` gives a base map.")
    places: tuple[Place, ...]


class Drawing(BaseModel):
    version: str = Field(description="Changes whenever the map does.")
    credit: str = Field(description="What the map's publishers ask to have shown with it.")
    levels: tuple[int, ...] = Field(description="The zooms at which there are tiles.")
    extent: int = Field(description="The width of a tile in its own coordinates.")
    area_layers: list[str]


class Ground(BaseModel):
    bounds: Bounds | None = Field(description="South, west, north and east, if they are known.")
    drawing: Drawing | None = Field(description="Null if the centre has no map.")
    trouble: str | None = Field(description="Why the map in use is not that of the centre's files.")


Version = Annotated[
    str | None, Query(description="The drawing's. With it, a browser may keep the answer.")
]
TileNumber = Annotated[int, Path(ge=0, lt=2 ** LEVELS[-1])]


class GeoJson(FileResponse):
    media_type = "application/geo+json"


@routes.get("/map")
async def show_map(centre: OwnCentre, host: Process, db: Pool) -> Map:
    """Its places are the centre file's, with the status that each has now."""
    settings, filed = host.settings, with_ids(centre.places)
    known = await places_named(db, centre.id, [each.id for each in filed])
    return Map(
        tiles=settings.map_tiles,
        attribution=settings.map_attribution,
        has_base=settings.map_file is not None,
        places=tuple(known.get(each.id, each) for each in filed),
    )


@routes.get("/map/base", response_class=GeoJson, status_code=200)
def base_map(_actor: Staff, host: Process) -> GeoJson:
    """The GeoJSON file that `TOCSIN_MAP_FILE` names."""
    path = host.settings.map_file
    if path is None or not path.is_file() or not os.access(path, os.R_OK):
        raise ProblemError(404, "TOCSIN_MAP_FILE names no file that the console can read")
    headers = {"Cache-Control": "private, max-age=3600"}
    return GeoJson(path, media_type=GeoJson.media_type, headers=headers)


# The routes below are plain functions, so they run on threads: the first may wait for an import.


@routes.get("/map/ground")
def show_ground(centre: OwnCentre) -> Ground:
    """Where the centre is, and what there is to draw of it."""
    file = map_of(centre)
    return Ground(
        bounds=ground_of(centre).bounds,
        drawing=_drawing(file) if file else None,
        trouble=(state_of(centre).trouble or None) if centre.map else None,
    )


@routes.get("/map/tiles/{z}/{x}/{y}", response_model=dict[str, list[list[str | int]]])
def show_tile(
    centre: OwnCentre,
    request: Request,
    z: int,
    x: TileNumber,
    y: TileNumber,
    version: Version = None,
) -> Response:
    """For each kind of thing, a list of `[name, first zoom of the name, one way, x, y, dx, dy…]`.

    Tiles are numbered as on any Web Mercator map. One with nothing in it is `{}`.
    """
    if z not in LEVELS:
        raise ProblemError(404, f"there are tiles only at zooms {', '.join(map(str, LEVELS))}")
    file = _map_file(centre)
    return _packed(tile_at(file.db, z, x, y), request, lasts=version == file.id)


@routes.get("/map/outlines", response_model=dict[str, object])
def show_outlines(
    centre: OwnCentre, request: Request, layer: str, version: Version = None
) -> Response:
    """One layer of response areas as GeoJSON, simplified to about a metre."""
    file = _map_file(centre)
    outlines = outlines_of(file.db, layer)
    if outlines is None:
        raise ProblemError(404, f"the map has no layer of areas named {layer!r}")
    return _packed(outlines, request, lasts=version == file.id)


def _drawing(file: MapFile) -> Drawing:
    layers = area_layers(file.db)
    return Drawing(
        version=file.id, credit=file.credit, levels=LEVELS, extent=EXTENT, area_layers=layers
    )


def _map_file(centre: Centre) -> MapFile:
    file = map_of(centre)
    if file is None:
        raise ProblemError(404, f"the centre {centre.id} has no map")
    return file


def _packed(gzipped: bytes, request: Request, *, lasts: bool) -> Response:
    keeping = "private, max-age=31536000, immutable" if lasts else "no-store"
    headers = {"Cache-Control": keeping, "Vary": "Accept-Encoding"}
    if "gzip" not in request.headers.get("accept-encoding", ""):
        return Response(gzip.decompress(gzipped), 200, headers, "application/json")
    return Response(gzipped, 200, headers | {"Content-Encoding": "gzip"}, "application/json")
