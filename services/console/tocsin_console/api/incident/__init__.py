"""The routes of one incident, under `/incidents/{id}`."""

from fastapi import APIRouter

from tocsin_console.api.incident import (
    actions,
    alarms,
    chains,
    facts,
    log,
    place,
    premises,
    timeline,
    transfers,
    undoing,
)

routes = APIRouter(tags=["incident"])
for _part in (facts, premises, alarms, timeline, log, chains, actions, place, transfers, undoing):
    routes.include_router(_part.routes, prefix="/incidents")
