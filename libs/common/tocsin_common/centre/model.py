"""A centre: all that its file says."""

from zoneinfo import ZoneInfo

from pydantic import Field

from tocsin_common.centre.assignment import Assignment, Dispatcher
from tocsin_common.centre.dedup import Dedup
from tocsin_common.centre.directory import Entry, Escalation, NotifyRule
from tocsin_common.centre.radio import Radio
from tocsin_common.centre.roster import Agency, Unit
from tocsin_common.centre.section import Section
from tocsin_common.centre.vocabulary import Vocabulary


class Centre(Section):
    id: str = Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_.-]{0,62}$")
    name: str = ""
    time_zone: ZoneInfo = ZoneInfo("UTC")
    region: str = "US"
    dedup: Dedup = Field(default_factory=Dedup)
    assignment: Assignment = Field(default_factory=Assignment)
    dispatchers: tuple[Dispatcher, ...] = ()
    agencies: tuple[Agency, ...] = ()
    units: tuple[Unit, ...] = ()
    vocabulary: Vocabulary = Field(default_factory=Vocabulary)
    radio: Radio = Field(default_factory=Radio)
    contacts: tuple[Entry, ...] = ()
    notify: tuple[NotifyRule, ...] = ()
    escalation: Escalation = Field(default_factory=Escalation)
