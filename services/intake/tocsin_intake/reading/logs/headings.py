"""What agencies call their columns. Names are compared without case, accents or punctuation."""

import re
import unicodedata
from functools import lru_cache

_CALL = "(?:cad|cfs|call|calls|incident|inc|event|evnt|evt|alarm|service|emergency|dispatch|master)"
_NUMBER = "(?:id|number|num|nbr|no|nr|ref|reference|key|urn|)"
_FIRST = "(?:initial|original|orig|init|first|reported)"
_KIND = "(?:type|typ|nature|problem|category|class|classification|complaint|signal|code)"
_WORDED = "(?:desc|descr|description|text|name|eng|english|literal)"

#: For each field or part of one, the patterns of its names: the best first.
_NAMES = {
    "id": (
        "id|identifier|alarmid",
        f"(?:cad|cfs|call|911call){_CALL}?{_NUMBER}(?<!call)|callid",
        f"(?:[a-z]*{_CALL}){{1,2}}{_NUMBER}|nopditem|einsatz(?:nummer|nr|id)|(?:id|num|numero|n)"
        "(?:de|d)?(?:intervention|incidente?|appel|llamada|evento)|(?:meldings?|incident)nummer",
        f"(?:case|report|job|run|ticket|log|request|unique|occurrence|record|message){_NUMBER}"
        "|eid|uuid|guid|ref|reference|folio|item(?:number|no)",
        "number|no|nr|num|nummer|numero|key|globalid",
    ),
    "type": (
        "type",
        f"{_FIRST}{_CALL}?{_KIND}{_WORDED}?",
        f"{_CALL}{{0,2}}{_KIND}(?:id|code|cd)?{_WORDED}?(?<!^code)|natureof{_CALL}|typeof{_CALL}"
        "|chiefcomplaint|einsatz(?:art|stichwort)|stichwort|tipo(?:de)?(?:incidente|llamada)?"
        "|type(?:d|de)?(?:intervention|appel)|motif|motivo|soort|art|kategorie|categorie",
        f"(?:final|primary|original)(?:{_CALL}|crime)?{_KIND}{_WORDED}?(?:name)?|title|{_CALL}{_WORDED}",
        f"(?:offen[cs]e|crime|radio|stopcode|request)(?:{_KIND})?{_WORDED}?|reason|event|incident"
        f"|{_CALL}(?:group|typegroup)|code|kind|subject|headline",
    ),
    "text": (
        "text",
        f"(?:{_CALL}|caller)?(?:narrative|notes?|comments?|remarks?|details?|summary|text|message)"
        "|transcript|freetext|whathappened|meldung|bemerkung(?:en)?|sachverhalt|texte|texto",
        f"{_CALL}?(?:description|desc|descr|descript)|descriptor|beschreibung|descripcion"
        "|descrizione|descricao|omschrijving|beskrivning|opis|body|msg|report",
    ),
    "address": (
        "address",
        f"(?:{_CALL}|street|full|block|location|scene|blurred|hundredblock)(?:address|addr)"
        "|addr|addressx|address(?:line)?1|addresstext|adresse|adres|direccion|indirizzo|endereco",
        f"(?:{_CALL}|block|street)?(?:location|loc|place)(?:text|name)?|einsatzort|lieu|ubicacion"
        "|(?:hundred|100)?block|where|locatie|alarmboxlocation",
        "intersection(?:name)?|crossstreets|nearestintersection|ort",
    ),
    "house": ("(?:address|house|street|block)(?:number|num|no)(?:primary)?|hausn(?:umme)?r",),
    "direction": ("(?:address|street)?(?:pre)?dir(?:ection)?primary|streetdir|predir",),
    "street": ("(?:address|on)?(?:street|road)(?:name)?(?:primary)?|strasse|rue|calle|straat",),
    "suffix": ("(?:address|street)(?:sfx|suffix|type)(?:primary)?",),
    "cross": ("(?:address)?(?:street|road)intersecting|(?:cross|x)street(?:name)?",),
    "postal_code": (
        "postalcode",
        f"{_CALL}?(?:zip|zipcodes?|postcode|postcodefull)(?:ofincident)?|plz|postleitzahl"
        "|codepostal|codigopostal",
    ),
    "lat": (
        "lat",
        "[a-z]*latitude[xy]?(?:wgs84|deg|dd)?|(?:geo|gps|loc|location|incident|call)lat|latitud"
        "|breite(?:ngrad)?|latitudine|latdd",
        "(?:point|geo|map|geometry|coord)?y(?:coord|coordinate|coordcd)?|northing[a-z]*",
    ),
    "lon": (
        "lon",
        "[a-z]*longitude[xy]?(?:wgs84|deg|dd)?|(?:geo|gps|loc|location|incident|call)?(?:lng|long?)"
        "|longitud|la?e?nge(?:ngrad)?|longitudine|longdd",
        "(?:point|geo|map|geometry|coord)?x(?:coord|coordinate|coordcd)?|easting[a-z]*",
    ),
    "position": ("position|(?:the)?geom(?:etry)?|wkt|point|coord(?:inate)?s|latlo?ng?|lo?ng?lat",),
    "caller.phone": ("(?:caller|callback|calling)(?:phone|number|tel)(?:number)?|ani|phone",),
    "caller.name": ("callername",),
    "priority": (
        f"priority|urgency|{_CALL}priority|prioritaet|prioritat|priorite|prioridad|prio",
        "[a-z]*(?:priority|severity)[a-z]*",
    ),
    "incident": ("incident", f"{_CALL}{_NUMBER}"),
    "sender": ("sender", "from|unit(?:id)?|callsign|author|operator"),
    "at": (
        "at",
        ".*(?:receiv|recv|rcvd|pickup|eingang|recep|ofcall|queued).*",
        "(?:call|alarm).*|.*(?:creat|report|raised|logged|sent).*|addts",
        "(?:date|time|stamp|datum|zeit|uhrzeit|fecha|hora|heure|et|y|when|ts|dt|utc|local)+",
        ".*(?:incident|event|entry|enter|open|start|occur).*",
        ".*(?:date|time|dttm|datum|zeit|fecha|hora|heure|tijd|epoch).*",
    ),
}
_PATTERNS = {role: [re.compile(each) for each in names] for role, names in _NAMES.items()}

#: Times from later in a call's life, the least late first, and times that are not the call's.
_LATER = [
    re.compile("dispatch|assign|disp|alarmier"),
    re.compile("route|arriv|scene|respon|mobil|activat"),
    re.compile("clos|clear|end(?!a)|avail|transport|hospital|updat|modif|edit|load|watch|complet"),
]
NEVER_THE_TIME = re.compile("birth|dob|export|expir")
#: Words that show a column to be about something else, whatever else its name holds.
_OTHER = re.compile("unit|officer|vehicle|station|disposition|numberof|object|beat|district")


@lru_cache(4096)
def squashed(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name[:100].casefold().replace("#", "no"))
    return re.sub("[^a-z0-9]", "", letters)


@lru_cache(16384)
def rank(role: str, name: str) -> int | None:
    """How well the name fits: 0 is best, and None is not at all."""
    plain = squashed(name)
    if role == "at":
        for lateness, pattern in reversed(list(enumerate(_LATER))):
            if pattern.search(plain) and not _PATTERNS[role][1].fullmatch(plain):
                return 10 + lateness
    elif role != "sender" and _OTHER.search(plain):
        return None
    # A member of a nested object goes by its own name too.
    forms = {plain, plain if name.startswith("caller.") else squashed(name.rpartition(".")[2])}
    for n, pattern in enumerate(_PATTERNS[role]):
        if any(map(pattern.fullmatch, forms)):
            return n + (not pattern.fullmatch(plain))
    return None


def is_heading(name: str) -> bool:
    if len(name.split()) > 5 or len(re.findall(r"\d", name)) > 3:
        return False
    ranks = {role: rank(role, name) for role in _NAMES}
    timely = ranks.pop("at") in (0, 3) or re.search("date|time|dttm", squashed(name))
    return bool(timely) or any(each is not None for each in ranks.values())
