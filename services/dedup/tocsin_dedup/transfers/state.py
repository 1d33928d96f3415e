"""What each centre remembers of a transfer, and what one step of it decides."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from tocsin_common.events import Payload
from tocsin_common.events.transfers import Dispatch, TransferEvent
from tocsin_common.model import Incident


@dataclass(slots=True)
class Transfer:
    """One centre's side. It is stored as JSON."""

    id: str
    side: Literal["sent", "received"]
    #: This centre's incident. It is empty if a recall came before any offer.
    incident: str
    other_centre: str
    other_incident: str | None = None
    state: Literal["waiting", "withdrawn", "accepted", "ended"] = "waiting"
    revision: int = 0
    #: The sender's digest of the incident as it was last offered.
    digest: str = ""
    #: When the sender is warned that there is no answer.
    due: datetime | None = None

    @property
    def undecided(self) -> bool:
        return self.state in ("waiting", "withdrawn")


@dataclass(slots=True)
class Step:
    events: list[Payload] = field(default_factory=list)
    #: Each with the centre that it is for.
    dispatches: list[tuple[str, Dispatch]] = field(default_factory=list)
    changed: dict[str, Transfer] = field(default_factory=dict)

    def tell(
        self,
        kind: type[TransferEvent],
        transfer: Transfer,
        incident: Incident,
        why: str,
        loud: bool = False,
    ) -> None:
        """Puts it on this centre's timeline."""
        self.changed[transfer.id] = transfer
        self.events.append(
            kind(
                incident=incident,
                transfer=transfer.id,
                other_centre=transfer.other_centre,
                other_incident=transfer.other_incident,
                loud=loud,
                why=why,
            )
        )

    def send(self, transfer: Transfer, dispatch: Dispatch) -> None:
        self.changed[transfer.id] = transfer
        self.dispatches.append((transfer.other_centre, dispatch))
