"""The things that services tell each other about: alarms, incidents and messages."""

from typing import Annotated, Literal

from pydantic import AwareDatetime, Field, JsonValue

from tocsin_common.alerts import Alert, AlertArea
from tocsin_common.answers import Answer, Chosen
from tocsin_common.geometry import Position, position_of
from tocsin_common.radio_talk import RadioTalk
from tocsin_common.reports import IncidentReport
from tocsin_common.roles import CarriedChain
from tocsin_common.structure import Structure
from tocsin_common.value import Value

ServiceName = Literal["fire", "police", "medical", "traffic", "other"]
AlarmStatus = Literal["actual", "exercise", "test", "system", "draft"]
MessageType = Literal["notification", "request", "response", "update"]
Urgency = Annotated[int, Field(ge=1, le=5, description="1 is routine; 5 is life at risk now.")]
Criticality = Annotated[int, Field(ge=1, le=5, description="1 is routine; 5 is a mayday.")]
Latitude = Annotated[float, Field(ge=-90, le=90)]
Longitude = Annotated[float, Field(ge=-180, le=180)]

#: The usual sources of alarms. Any other is taken too.
SOURCES = (
    "phone",
    "sms",
    "merchant-terminal",
    "community-terminal",
    "video-alarm-pole",
    "police-terminal",
    "police-station",
    "vehicle-monitor",
    "traffic-checkpoint",
    "building-sensor",
    "centre",
)


class Flag(Value):
    """Something that a person should look at. `code` is for programs, `detail` for people."""

    code: str
    detail: str

    @property
    def is_about_place(self) -> bool:
        """Such a flag goes when the place that it speaks of is replaced."""
        return not _PLACE_WORDS.isdisjoint(self.code.split("-"))


FAR_POSITION = "far-position"
SWAPPED_POSITION = "swapped-position"
_PLACE_WORDS = frozenset({"place", "placed", "unplaced", "position"})


class Placed(Value):
    lat: Latitude | None = None
    lon: Longitude | None = None
    address: str | None = None
    postal_code: str | None = None

    @property
    def position(self) -> Position | None:
        return position_of(self.lat, self.lon)

    def place(self) -> "Placed":
        """The place alone, without what a subclass adds."""
        return Placed(
            lat=self.lat, lon=self.lon, address=self.address, postal_code=self.postal_code
        )

    def place_in_words(self) -> str:
        point = "{:.5f}, {:.5f}".format(*self.position) if self.position else None
        if self.address:
            return f"{self.address} ({point or 'no position'})"
        return point or "no place"


class PlaceCorrection(Value):
    """A person changed an incident's place, or confirmed it."""

    at: AwareDatetime
    by: str
    before: Placed


class Candidate(Value):
    """A place that a caller's words may mean."""

    address: str
    lat: Latitude
    lon: Longitude


class Caller(Value):
    phone: str | None = None
    name: str | None = None
    address: str | None = None
    sex: str | None = None
    age: Annotated[int, Field(ge=0, le=130)] | None = None


class Attachment(Value):
    """A recording, picture or document. Tocsin never fetches it."""

    uri: str | None = None
    mime_type: str | None = None
    description: str | None = None
    size: int | None = Field(None, description="In bytes.")


def alarm_key(source: str, sender_id: str) -> str:
    """What names an alarm within its centre. A source never holds a colon."""
    return f"{source}:{sender_id}"


#: As an alarm's `same_as`, it opens an incident whatever it matches.
NEW_INCIDENT = "new"


class Alarm(Placed):
    """One report, as intake understood it."""

    id: str
    source: str
    at: AwareDatetime
    status: AlarmStatus = "actual"
    text: str | None = None
    type: str | None = None
    urgency: Urgency | None = None
    services: tuple[ServiceName, ...] | None = None
    dispatcher: str | None = None
    same_as: str | None = Field(
        None, description="A call-taker's choice: the incident that it joins, or `new`."
    )
    caller: Caller | None = None
    device: str | None = Field(None, description="The id of the terminal or sensor that sent it.")
    casualties: int | None = None
    extent: str | None = None
    attachments: tuple[Attachment, ...] = ()
    alert: Alert | None = Field(None, description="What a CAP alert or an EIDO says besides.")
    incident_report: IncidentReport | None = Field(None, description="Set for a past incident.")
    candidates: tuple[Candidate, ...] = Field((), description="Of an unsure place; the best first.")
    place_as_sent: Placed | None = Field(None, description="Set where intake added to the place.")
    flags: tuple[Flag, ...] = ()
    extra: dict[str, JsonValue] = Field({}, description="Fields that Tocsin keeps but never reads.")
    answers: Chosen = Field({}, description="The caller's, to the key questions, by question.")

    @property
    def key(self) -> str:
        return alarm_key(self.source, self.id)


class MergeLimits(Value):
    """A keyword's own limits for merging. None leaves that limit to the centre."""

    distance_m: float | None = None
    window_s: float | None = None
    wide_area: bool = Field(False, description="Only then may it exceed the centre's limits.")


class Typing(Value):
    """What the classifier made of an alarm."""

    services: tuple[ServiceName, ...] = Field(min_length=1, description="The leading one first.")
    keywords: tuple[str, ...] = ()
    urgency: Urgency
    limits: dict[str, MergeLimits] = Field({}, description="Of those keywords that have their own.")
    flags: tuple[Flag, ...] = ()
    why: str = ""
    language: str | None = Field(None, description="The caller's: `en` or `es`, if the words tell.")


class AlarmBrief(Value):
    """An alarm as incident events name it: without its caller."""

    key: str
    id: str
    at: AwareDatetime
    received_at: AwareDatetime
    keywords: tuple[str, ...] = ()
    dispatcher: str | None = Field(None, description="The sender's choice, if any.")
    expires: AwareDatetime | None = None
    withdrawn: bool = Field(False, description="It is a Cancel, Ack or Error, or was cancelled.")
    chain: CarriedChain | None = None
    area: AlertArea | None = Field(None, description="The shapes of an alert that draws any.")


class Incident(Placed):
    """The thing reported, as it stands after an event. Its size does not grow with its alarms."""

    id: str = Field(description="The centre's id, a hyphen and the number.")
    number: int
    status: Literal["open", "closed", "merged"] = "open"
    alarm_status: AlarmStatus = Field("actual", description="Anything but `actual` is a drill.")
    services: tuple[ServiceName, ...]
    keywords: tuple[str, ...] = ()
    urgency: Urgency
    summary: str = Field("", description="Its first alarm's words, after any more urgent.")
    raised_at: AwareDatetime = Field(description="The time of its earliest alarm.")
    alarm_count: int = 1
    flags: tuple[Flag, ...] = ()
    areas: tuple[str, ...] = Field((), description="The response areas that it lies in.")
    candidates: tuple[Candidate, ...] = Field((), description="Of an unsure place; the best first.")
    unplaced: bool = Field(False, description="It has no place to which a crew could be sent.")
    place_correction: PlaceCorrection | None = Field(None, description="The latest, if any.")
    possible_duplicate_of: str | None = None
    merged_into: str | None = None
    transferred_to: str | None = Field(None, description="Another centre's, which took it over.")
    transferred_from: str | None = Field(None, description="Another centre's, where it came from.")
    expires: AwareDatetime | None = Field(None, description="Set if all its alarms expire.")
    withdrawn: bool = Field(False, description="Each alarm is cancelled, or is an Ack or Error.")
    answers: tuple[Answer, ...] = Field((), description="To the key questions; those that stand.")
    alerts: tuple[str, ...] = Field((), description="What the answers warn its crews of.")
    language: str | None = Field(None, description="Its callers': `es` if any spoke Spanish.")


class Message(Value):
    """One line of an incident's log or radio traffic."""

    id: str
    incident: str = Field(description="An incident's id, or the id of one of its alarms.")
    at: AwareDatetime
    sender: str | None = None
    text: str
    criticality: Criticality | None = None
    historic: bool = Field(False, description="From an imported report: queued, but never sent.")
    flags: tuple[Flag, ...] = ()


class MessageTyping(Value):
    """What the classifier made of a message."""

    type: MessageType
    kind: str = Field(description="Such as `initial`, for the 9-1-1 call itself.")
    criticality: Criticality = 2
    police: bool = Field(False, description="Whether it is traffic for the police.")
    structure: Structure | None = None
    radio: RadioTalk | None = None
    why: str = ""
    flags: tuple[Flag, ...] = ()
