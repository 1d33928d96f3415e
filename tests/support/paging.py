"""Centres and incidents for the notifier's tests."""

from lxml import etree

from tests.support.rig import START
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import AlarmMerged, IncidentOpened, MessageLogged
from tocsin_common.model import AlarmBrief, Incident, Message
from tocsin_language.language import Language

GAS_RULE = {"when": "gas-leak", "role": "gas technician"}


def entry(id="gas", default="tel:+17035550101", **fields):
    return {
        "id": id,
        "role": "gas technician",
        "response_delay": "20s",
        "default": default,
    } | fields


def centre_with(*entries, notify=(GAS_RULE,), more=None, **escalation):
    return Centre.model_validate(
        {
            "id": "county",
            "time_zone": "America/New_York",
            "contacts": entries,
            "notify": notify,
            "escalation": escalation,
        }
        | (more or {})
    )


def incident(number=1, **fields):
    usual = {
        "id": f"county-{number}",
        "services": ["fire"],
        "keywords": ["gas-leak"],
        "urgency": 4,
        "summary": "smell of gas",
        "address": "400 Mill St",
        "postal_code": "22222",
        "raised_at": START,
    }
    return Incident(number=number, **usual | fields)


def brief(at=START):
    return AlarmBrief(key="phone:a", id="a", at=at, received_at=at)


def opened(number=1, **fields):
    it = incident(number, **fields)
    return IncidentOpened(incident=it, alarm=brief(it.raised_at))


def joined(number=1, at=START, **fields):
    it = incident(number, **fields)
    return AlarmMerged(incident=it, alarm=brief(at), distance_m=0, seconds=0, shared_keywords=())


def logged(centre, text, about=None, **fields):
    """A line of the log, as the classifier types it."""
    about, language = about or incident(keywords=["fire"]), Language(centre)
    message = Message(**{"id": text, "incident": about.id, "at": START, "text": text} | fields)
    typing = language.type_message(message)
    typing = typing.model_copy(update={"structure": language.structure(message, typing)})
    return MessageLogged(incident=about, message=message, typing=typing)


def envelope(role, kind="Report", sender="ops@gas.example", rest=""):
    """With `role` straight under the envelope."""
    return f"""<EDXLDistribution xmlns="urn:oasis:names:tc:emergency:EDXL:DE:1.0">
      <distributionID>e-1</distributionID><senderID>{sender}</senderID>
      <dateTimeSent>{START.isoformat()}</dateTimeSent>
      <distributionStatus>Actual</distributionStatus><distributionType>{kind}</distributionType>
      <combinedConfidentiality>UNCLASSIFIED AND NOT SENSITIVE</combinedConfidentiality>
      {role}{rest}</EDXLDistribution>""".encode()


def role(*contacts, sensitivity="Unclassified"):
    default, *alternates = contacts or [""]
    return f"""<role><tasks><valueListUrn>urn:example:tasks</valueListUrn><task>repair valves</task>
        <estimatedTimeToFinish>10 min</estimatedTimeToFinish>
        <currentResponseDelay>10 sec</currentResponseDelay></tasks>
      <defaultContact>{default}</defaultContact>
      <alternateContacts><valueListUrn>urn:example:contacts</valueListUrn>
        {"".join(f"<contact>{each}</contact>" for each in alternates)}</alternateContacts>
      <securitySensitivity>{sensitivity}</securitySensitivity></role>"""


def validate_envelope(corpus, document):
    schema = etree.XMLSchema(file=str(corpus / "edxl-de/1.0/schema/EDXL-DE_Schema_v1.0.xsd"))
    schema.assertValid(etree.fromstring(document))
