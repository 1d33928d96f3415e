"""What operations tells when an incident's place is corrected while crews are out on it."""

from pydantic import Field

from tocsin_common.events.operations import Sending
from tocsin_common.model import Placed


class CrewsRedirected(Sending):
    """Each is paged the place that `scene` now has. It is loud if one of them cannot be paged."""

    event_type = "crews.redirected"

    place_before: Placed
    units: tuple[str, ...] = ()
    responders: tuple[str, ...] = ()
    agencies: tuple[str, ...] = Field((), description="Neighbours that were asked for aid.")
