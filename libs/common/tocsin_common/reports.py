"""A past incident's report: what it says besides the alarm that began the incident."""

from pydantic import AwareDatetime, Field

from tocsin_common.value import Value

#: The source of an alarm that stands for a report.
REPORT_SOURCE = "incident-report"


class Comment(Value):
    """All that one user wrote at one time."""

    at: AwareDatetime
    sender: str | None = None
    text: str = Field(min_length=1)


class Transport(Value):
    """One trip with a patient."""

    destination: str | None = Field(None, description="The hospital, if anyone has named it.")
    left_at: AwareDatetime | None = None
    arrived_at: AwareDatetime | None = None


class UnitTimes(Value):
    """One run of one vehicle. A time that the report leaves blank is None."""

    unit: str
    name: str | None = None
    dispatched: AwareDatetime | None = None
    en_route: AwareDatetime | None = None
    at_scene: AwareDatetime | None = None
    transport: AwareDatetime | None = None
    at_hospital: AwareDatetime | None = None
    available: AwareDatetime | None = None
    staging: AwareDatetime | None = None
    transports: tuple[Transport, ...] = Field((), description="Each trip, with the first.")


STAGES = ("dispatched", "en_route", "at_scene", "transport", "at_hospital", "available")


class IncidentReport(Value):
    """It makes its alarm history: the incident is closed from the start, and nobody is told."""

    number: str | None
    exposure: str | None = None
    closed_at: AwareDatetime | None = None
    units: tuple[UnitTimes, ...] = ()
    comments: tuple[Comment, ...] = Field((), description="The dispatchers', in order of time.")
    incident_comments: str | None = None
    other_lines: tuple[str, ...] = Field((), description="Titles, page headers and the like.")
