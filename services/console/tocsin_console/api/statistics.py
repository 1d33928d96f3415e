"""Statistics for a period, and their export."""

from collections.abc import AsyncIterator
from datetime import date, timedelta
from typing import Annotated

import asyncpg
from fastapi import APIRouter, Depends, Query

from tocsin_common.api import ProblemError
from tocsin_console.access.reading import visible_incident
from tocsin_console.api.guard import Dispatcher, OwnCentre, Pool, Process
from tocsin_console.api.spreadsheets import Spreadsheet, spreadsheet
from tocsin_console.csv_text import Row
from tocsin_console.model.incidents import View
from tocsin_console.model.statistics import (
    TIMEOUT_S,
    Period,
    Statistics,
    counted_incidents,
    statistics_of,
)
from tocsin_console.model.training_rows import TRAINING_COLUMNS, training_rows


async def in_time() -> AsyncIterator[None]:
    """Tells a query that was cut off from an outage, as asking again would not help."""
    try:
        yield
    except asyncpg.QueryCanceledError as error:
        raise ProblemError(503, f"this took over {TIMEOUT_S} s; ask for less at once") from error


routes = APIRouter(tags=["reports"], dependencies=[Depends(in_time)])

_DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_EARLIEST, _LATEST = date(1900, 1, 1), date(2999, 12, 31)
_INCIDENT_COLUMNS = (
    *("id", "raised_at", "local_time", "status", "type", "services", "urgency", "area", "address"),
    *("lat", "lon", "summary", "alarm_count", "measure", "processing_s", "left_out"),
    "first_unit_s",
)


async def _period(
    centre: OwnCentre,
    host: Process,
    first: Annotated[date | None, Query(description="Else the period is 30 days.")] = None,
    last: Annotated[date | None, Query(description="Included. Else today.")] = None,
) -> Period:
    if not all(_EARLIEST <= day <= _LATEST for day in (first, last) if day):
        raise ProblemError(422, f"give days from {_EARLIEST} to {_LATEST}")
    last = last or host.clock().astimezone(centre.time_zone).date()
    first = first or last - timedelta(days=29)
    if last < first:
        raise ProblemError(422, f"the period ends on {last}, before it begins on {first}")
    return Period(centre, first, last)


Chosen = Annotated[Period, Depends(_period)]


@routes.get("/reports/statistics")
async def statistics(_: Dispatcher, period: Chosen, pool: Pool) -> Statistics:
    """Incidents by type, area and hour of the week; call processing, turnout and travel."""
    return await statistics_of(pool, period)


@routes.get("/reports/statistics.csv", response_class=Spreadsheet)
async def export_statistics(_: Dispatcher, period: Chosen, pool: Pool) -> Spreadsheet:
    """The statistics, one figure a row."""

    async def pages() -> AsyncIterator[list[Row]]:
        yield _figures(await statistics_of(pool, period))

    headings = ("table", "group", "figure", "value")
    return await spreadsheet(_file_name("statistics", period), headings, pages())


@routes.get("/reports/incidents.csv", response_class=Spreadsheet)
async def export_incidents(actor: Dispatcher, period: Chosen, pool: Pool) -> Spreadsheet:
    """The incidents that the statistics count, oldest first, each with its call processing."""
    pages = (
        [_incident_row(visible_incident(actor, each), period) for each in page]
        async for page in counted_incidents(pool, period)
    )
    return await spreadsheet(_file_name("incidents", period), _INCIDENT_COLUMNS, pages)


@routes.get("/reports/corrections.csv", response_class=Spreadsheet)
async def export_corrections(_: Dispatcher, centre: OwnCentre, pool: Pool) -> Spreadsheet:
    """Every incident whose urgency or services were corrected, as rows for `tocsin learn`."""

    async def pages() -> AsyncIterator[list[Row]]:
        yield await training_rows(pool, centre.id)

    return await spreadsheet(f"{centre.id}-corrections", TRAINING_COLUMNS, pages())


def _file_name(what: str, period: Period) -> str:
    return f"{period.centre.id}-{what}-{period.first}-{period.last}"


def _incident_row(incident: View, period: Period) -> Row:
    local = incident["raised_at"].astimezone(period.centre.time_zone)
    cells = incident | {
        "raised_at": local.isoformat(timespec="seconds"),
        "local_time": f"{local:%Y-%m-%d %H:%M:%S}",
        "services": " ".join(incident["services"]),
        "processing_s": incident["seconds"],
    }
    return [cells.get(name) for name in _INCIDENT_COLUMNS]


def _figures(found: Statistics) -> list[Row]:
    rows: list[Row] = [("incidents", "all", "count", found.count)]
    rows += [("not-counted", why, "count", count) for why, count in found.not_counted.items()]
    rows += [("type", each.name, "count", each.count) for each in found.by_type]
    rows += [("area", each.name, "count", each.count) for each in found.by_area]
    for hour, count in enumerate(found.by_hour):
        rows.append(("hour", f"{_DAYS[hour // 24]} {hour % 24:02}:00", "count", count))
    for each in found.processing:
        group = each.service or (f"urgency {each.urgency}" if each.urgency else "all")
        figures = each.model_dump(exclude={"measure", "service", "urgency", "left_out"})
        figures |= {f"left_out {why}": count for why, count in each.left_out.items()}
        rows += [(each.measure, group, name, value) for name, value in figures.items()]
    for run in found.responses:
        table = f"imported-{run.measure}" if run.imported else run.measure
        group = run.service or (f"type {run.unit_type}" if run.unit_type else "all")
        group = f"unit {run.unit}" if run.unit else group
        figures = run.model_dump(include={"count", "p90_s", "left_out"})
        rows += [(table, group, name, value) for name, value in figures.items()]
    return rows
