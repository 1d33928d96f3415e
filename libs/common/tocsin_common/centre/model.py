"""A centre: all that its file says."""

import re
from zoneinfo import ZoneInfo

from pydantic import Field, ValidationInfo, field_validator

from tocsin_common.centre.areas import Coverage, FirstDue
from tocsin_common.centre.assignment import Assignment, Dispatcher
from tocsin_common.centre.attention import Attention
from tocsin_common.centre.chain_senders import ChainSender
from tocsin_common.centre.dedup import Dedup
from tocsin_common.centre.directory import Entry, Escalation, NotifyRule
from tocsin_common.centre.entry_table import with_table
from tocsin_common.centre.geography import Country, TimeZone
from tocsin_common.centre.intake import Intake
from tocsin_common.centre.map import Map
from tocsin_common.centre.operations import Agreement, Operations, RunCard
from tocsin_common.centre.paging import Paging
from tocsin_common.centre.place_tables import read_places
from tocsin_common.centre.places import Place, with_ids
from tocsin_common.centre.premises import PremisesNote, read_premises
from tocsin_common.centre.questions import Questions
from tocsin_common.centre.radio import Radio
from tocsin_common.centre.roster import Agency, Responder, Unit
from tocsin_common.centre.roster_tables import with_tables
from tocsin_common.centre.rows import Tables
from tocsin_common.centre.section import Section, SideFile
from tocsin_common.centre.sites import Site
from tocsin_common.centre.surges import Surges
from tocsin_common.centre.vocabulary import Vocabulary
from tocsin_common.centre.warning import Warnings


class Centre(Section):
    id: str
    name: str = ""
    time_zone: TimeZone = ZoneInfo("UTC")
    region: Country = "US"
    language: str = Field("en", description="Preferred where an alert comes in several.")
    map: Map | None = None
    intake: Intake = Field(default_factory=Intake)
    dedup: Dedup = Field(default_factory=Dedup)
    assignment: Assignment = Field(default_factory=Assignment)
    attention: Attention = Field(default_factory=Attention)
    dispatchers: tuple[Dispatcher, ...] = ()
    agencies_file: Tables = ()
    agencies: tuple[Agency, ...] = Field((), validate_default=True)
    units_file: Tables = ()
    units: tuple[Unit, ...] = Field((), validate_default=True)
    responders_file: Tables = ()
    responders: tuple[Responder, ...] = Field((), validate_default=True)
    sites_file: Tables = ()
    sites: tuple[Site, ...] = Field((), validate_default=True)
    premises_file: Tables = ()
    premises: tuple[PremisesNote, ...] = Field((), validate_default=True)
    run_cards: tuple[RunCard, ...] = ()
    first_due: tuple[FirstDue, ...] = ()
    coverage: Coverage = Field(default_factory=Coverage)
    mutual_aid: tuple[Agreement, ...] = ()
    operations: Operations = Field(default_factory=Operations)
    places_file: Tables = ()
    places: tuple[Place, ...] = Field((), validate_default=True)
    warning: Warnings = Field(default_factory=Warnings)
    vocabulary: Vocabulary = Field(default_factory=Vocabulary)
    radio: Radio = Field(default_factory=Radio)
    contacts_file: SideFile | None = Field(None, description="A CSV table of more contacts.")
    contacts: tuple[Entry, ...] = Field((), validate_default=True)
    notify: tuple[NotifyRule, ...] = ()
    chain_senders: tuple[ChainSender, ...] = ()
    escalation: Escalation = Field(default_factory=Escalation)
    paging: Paging = Field(default_factory=Paging)
    surges: Surges = Field(default_factory=Surges)
    questions: Questions = Field(default_factory=Questions)

    @field_validator("contacts")
    @classmethod
    def _with_table(cls, listed: tuple[Entry, ...], info: ValidationInfo) -> tuple[Entry, ...]:
        path = info.data.get("contacts_file")
        return with_table(listed, path, info.data.get("region", "US")) if path else listed

    @field_validator("agencies", "units", "responders", "sites")
    @classmethod
    def _with_tables(cls, listed: tuple[Section, ...], info: ValidationInfo) -> tuple[Section, ...]:
        return with_tables(info.field_name or "", listed, info.data)

    @field_validator("premises")
    @classmethod
    def _with_notes(
        cls, listed: tuple[PremisesNote, ...], info: ValidationInfo
    ) -> tuple[PremisesNote, ...]:
        return (*listed, *read_premises(info.data.get("premises_file", ())))

    @field_validator("places")
    @classmethod
    def _with_ids(cls, listed: tuple[Place, ...], info: ValidationInfo) -> tuple[Place, ...]:
        tables = info.data.get("places_file", ())
        return with_ids([*listed, *(place for table in tables for place in read_places(table))])

    @field_validator("id")
    @classmethod
    def _fits_in_addresses(cls, id: str) -> str:
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,62}", id):
            raise ValueError(
                "use up to 63 of a-z, A-Z, 0-9, '-', '_' and '.', beginning with a letter or digit;"
                " the full name goes in `name`"
            )
        return id
