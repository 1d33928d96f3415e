"""The routes of units, responders, command, tasks, aid and negotiations."""

from fastapi import APIRouter

from tocsin_console.api.operations import (
    closures,
    coverage,
    crews,
    negotiations,
    neighbours,
    orders,
    rosters,
    scene,
    units,
    waiting,
)

routes = APIRouter(tags=["operations"])
for _part in (
    units,
    closures,
    coverage,
    crews,
    rosters,
    negotiations,
    waiting,
    scene,
    orders,
    neighbours,
):
    routes.include_router(_part.routes)
