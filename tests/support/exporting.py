"""Dossiers to export, and the official schemas to hold the documents against."""

import json
from datetime import timedelta
from functools import cache
from importlib.resources import files

import yaml
from jsonschema import Draft4Validator
from lxml import etree
from referencing import Registry
from referencing.jsonschema import DRAFT4

from tests.support.alarms import NOON
from tocsin_common.centre import Centre
from tocsin_common.model import Alarm, Caller, Incident, Message, MessageTyping
from tocsin_common.structure import Association, Element, Structure
from tocsin_intake.reading.alarms import read_alarm
from tocsin_intake.reading.files import rows_of_bytes
from tocsin_intake.reading.options import Options
from tocsin_standards.writing import Dossier, LoggedMessage

_XSDS = {
    "cap": "cap/schema/CAP-v1.2.xsd",
    "edxl": "edxl-de/1.0/schema/EDXL-DE_Schema_v1.0.xsd",
    "ucore": "ucore/xsd/ucore/2.0/ucore-message.xsd",
}
_KINDS = {"C91": "responder", "E4": "resource", "Fire Dept": "agency", "command": "task"}
_TIES = (
    ("Controls", "C91", "E4"),
    ("Controls", "Fire Dept", "command"),
    ("EmployedBy", "C91", "Fire Dept"),
    ("AffiliatedWith", "E4", "Fire Dept"),
    ("InvolvedIn", "C91", "command"),
)
STRUCTURE = Structure(
    source="C91",
    target="dispatch",
    access="all",
    keyword="command",
    attributes={"kind": "incident"},
    elements=[Element(kind=kind, name=name) for name, kind in _KINDS.items()],
    associations=[Association(relation=r, source=s, target=t) for r, s, t in _TIES],
)


def logged(id="m-1", text="C91 IN CHARGE OF THE SCENE", structure=STRUCTURE, minutes=5):
    message = Message(id=id, incident="a-1", at=NOON + timedelta(minutes=minutes), text=text)
    return LoggedMessage(
        message, MessageTyping(type="update", kind="incident", structure=structure)
    )


def house_fire(**changes):
    place = {"lat": 38.88, "lon": -77.1, "address": "400 Mill St", "postal_code": "22222"}
    caller = Caller(phone="+17035550142", name="Pat Caller")
    alarm = Alarm(id="a-1", source="phone", at=NOON, text="house on fire", caller=caller, **place)
    fields = {"id": "county-1", "number": 1, "services": ("fire", "medical"), "urgency": 4}
    incident = Incident(**fields | place | changes, keywords=("fire",), raised_at=NOON)
    return Dossier(
        Centre(id="county"),
        incident,
        NOON + timedelta(minutes=5),
        alarms=(alarm,),
        dispatchers={"fire": "f1"},
        messages=(logged(),),
    )


def read_back(document):
    """The one alarm that intake makes of it."""
    (row,) = rows_of_bytes(document, Options())
    return read_alarm(row.fields, "none", NOON - timedelta(days=1), NOON.tzinfo)


def validate(corpus, format, document):
    """The documents inside an EDXL-DE message are held against their own schemas."""
    if format == "eido":
        _eido(corpus).validate(json.loads(document))
        return
    root = etree.fromstring(document)
    _xsd(corpus, format).assertValid(root)
    for number, inner in enumerate(root.iterfind(".//{*}embeddedXMLContent/*")):
        validate(corpus, "niem" if number else "cap", etree.tostring(inner))


@cache
def _xsd(corpus, format):
    if format in _XSDS:
        return etree.XMLSchema(file=str(corpus / _XSDS[format]))
    entry = etree.parse(corpus / "niem/6.0/derived/em-full.xsd")
    ours = files("tocsin_standards") / "schemas/tocsin-niem.xsd"
    where = {"namespace": "urn:tocsin:niem:1.0", "schemaLocation": ours.as_uri()}
    etree.SubElement(entry.getroot(), "{http://www.w3.org/2001/XMLSchema}import", where)
    return etree.XMLSchema(entry)


@cache
def _eido(corpus):
    @cache
    def load(name):
        text = (corpus / "eido" / name).read_text().replace("minItems: 1,", "minItems: 1")
        return DRAFT4.create_resource(yaml.load(text, yaml.CSafeLoader))

    schema = {"$ref": "openapi.yaml#/components/schemas/EmergencyIncidentDataObjectType"}
    return Draft4Validator(schema, registry=Registry(retrieve=load))
