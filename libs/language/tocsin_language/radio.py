"""Reads a line's radio talk: COPY, orders for channels, and the functions that it is about.

An order has to be a whole clause, since a wrong one moves crews away from their commander.
"""

import re

from tocsin_common.radio_talk import ChannelOrder, RadioTalk
from tocsin_language.words import shorten

#: Each function that can have a channel, with the words for it.
_FUNCTIONS = {
    "staging": "staging|staged|stage at",
    "water supply": "water supply|water shuttle|tanker shuttle|hydrants?",
    "rehab": "rehab|rehabilitation",
    "triage": "triage",
    "treatment": "treatment",
    "transport": "transport|transporting|transportation",
    "medical": "medical|ems",
    "hazmat": "haz ?mat",
    "decon": "decon|decontamination",
    "evacuation": "evacuations?|evac",
    "rescue": "rescue|extrication",
    "search": "search",
    "ventilation": "ventilation|vent",
    "air": "air ops|air operations|air to ground|landing zone|lz",
    "traffic control": "traffic control",
    "logistics": "logistics",
    "safety": "safety",
    "rapid intervention": "rapid intervention|rit|ric",
}
_NAMES = list(_FUNCTIONS)
_FUNCTION = re.compile(r"\b(?:" + "|".join(f"({each})" for each in _FUNCTIONS.values()) + r")\b")
_SECTOR = re.compile(r"\b(?:division|div|sector) ([a-z]|\d{1,2}|alpha|bravo|charlie|delta)\b")
_NUMBERS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]

_CHANNEL_WORD = r"(?:channel|chan|chnl|ch|tac|tactical|fireground|talkgroup)"
_CHANNEL = re.compile(rf"\b(?:{_CHANNEL_WORD} ?)+(\d{{1,4}}|{'|'.join(_NUMBERS)})\b")
_CLAUSE = re.compile(r"[^.,;:!?\n/]+\??")
_POLITE = r"(?:(?:please|pls|now|all|units|crews|companies|everyone|we|we're|lets|let's) )*"
_VERBS = (
    r"switch(?:ing)?|mov(?:e|ing)|go(?:ing)?|chang(?:e|ing)|us(?:e|ing)|assign(?:ed|ing)?|put"
    r"|operat(?:e|ing)|work(?:ing)?|will|be|is|are|now|over|to|on|the"
)
_LINKS = re.compile(rf"\b(?:{_VERBS}|for|group|officer|traffic(?! control)|all|units)\b")
_OPERATIONS = r"ops|operations?|operational|fireground|tactical|command|ic|radio|(?:this )?incident"
_SUBJECT = re.compile(rf"(?:(?:{_OPERATIONS}|{_CHANNEL_WORD}) ?)*")
#: A channel is written `@4` by the time that these are matched.
_ORDER = re.compile(
    rf"{_POLITE}([^@]{{0,60}})@(\d+)(?: (?:is )?for ([^@]{{1,30}}?))?(?: now| please| pls)*"
)
_SIDE = r"(?:the )?(?:(?:police|pd|law|ops|operations|fire|fireground)(?: channel)?|@?\d{1,4})"
_SIDES = rf"{_SIDE}(?: (?:to|with|and|into|from) {_SIDE})?"
_JOIN = re.compile(
    rf"{_POLITE}(?:(?:patch|join|link|merge|combine|bridge|tie)(?:ing)? {_SIDES}"
    rf"|{_SIDE} (?:is )?(?:patched|joined|linked|merged) (?:to|with|into) {_SIDE})(?: now| please)?"
)
_PART = re.compile(
    rf"{_POLITE}(?:(?:unpatch|unlink) {_SIDES}|(?:drop|end|remove|cancel) (?:{_SIDE} |the )?patch)"
)
_POLICE = re.compile(r"\b(?:police|pd|law)\b")
_RADIO_WORDS = re.compile(r"@|channel|patch|\bops\b|operations")
_MAY_ORDER = re.compile(r"@|patch|join|link|merg|combin|bridg|\btie")
_HEDGE = re.compile(r"\s*(?:if|unless|when|once|maybe|do not|don't|dont|negative|disregard)\b")
_COPY = re.compile(
    r"\s*(?:(?:[a-z]{0,9} ?\d{1,4}|i|we|ok|okay|good|dispatch|command|ic|control) )?"
    r"(?:(?:copy|copies|copied|cpy)\b(?! (?:of|to|for|sent|machine|room|shop|center|paper)\b)"
    r"|(?:roger(?: that)?|10 4|ack|acknowledged?|acknowledges|understood|wilco)"
    r"(?: [a-z]{0,9} ?\d{1,4})?\s*$)"
)
_TOLD = re.compile(
    r"\b(?:notified|notfd|notifd|ntfd|paged|advised|advsd|advd|called|contacted|alerted|informed"
    r"|told|toned|aware|transferred|xferred|(?:notifications?|contact) (?:made|complete|done))\b"
)
_STILL_TO_TELL = re.compile(
    r"\b(?:notify|page|alert|inform|be \w+(?:ed|fd)|(?:not|never|needs?) (?:yet |been )*\w+ed"
    r"|no answer|no response)\b"
)


def read_radio(text: str, police_channel: int) -> RadioTalk | None:
    """None if the line has no radio talk."""
    text = re.sub(r"[ \t#@-]+", " ", shorten(text).lower().replace(" - ", ","))
    text = _CHANNEL.sub(_mark, re.sub(r"\b(ch|chan|channel|tac)[.:](?= ?\d)", r"\1", text))
    clauses = [each.strip() for each in _CLAUSE.findall(text) if not each.endswith("?")]
    orders: list[ChannelOrder] = []
    if _MAY_ORDER.search(text) and not any(_HEDGE.match(each) for each in clauses):
        orders = [order for each in clauses for order in _orders(each, police_channel)]
    functions = tuple(dict.fromkeys(_functions(text)))
    copies = any(_COPY.match(each) for each in clauses[:3])
    done = bool(_TOLD.search(text)) and not _STILL_TO_TELL.search(text)
    if not (orders or functions or copies or done):
        return None
    return RadioTalk(orders=tuple(orders[:8]), functions=functions, copies=copies, done=done)


def _mark(channel: re.Match[str]) -> str:
    number = channel[1]
    return f"@{_NUMBERS.index(number) + 1 if number in _NUMBERS else number}"


def _functions(text: str) -> list[str]:
    named = [_NAMES[(match.lastindex or 1) - 1] for match in _FUNCTION.finditer(text)]
    return named + [
        f"division {match[1][0] if match[1].isalpha() else match[1]}"
        for match in _SECTOR.finditer(text)
    ]


def _orders(clause: str, police_channel: int) -> list[ChannelOrder]:
    if _PART.fullmatch(clause):
        return [ChannelOrder(action="part-police")]
    if _JOIN.fullmatch(clause) and _RADIO_WORDS.search(clause):
        numbers = [int(each) for each in re.findall(r"\d+", clause)]
        if _POLICE.search(clause) or police_channel in numbers:
            return [ChannelOrder(action="join-police")]
        return [ChannelOrder(action="join-police", channel=each) for each in numbers[:1]]
    orders = [_channel_order(each) for each in clause.split(" and ")]
    return [each for each in orders if each]


def _channel_order(clause: str) -> ChannelOrder | None:
    if not (match := _ORDER.fullmatch(clause)):
        return None
    channel, words = int(match[2]), f"{match[1]} {match[3] or ''}"
    # "ON CHANNEL 4" alone tells where something is, as in "SAW IT, ON CHANNEL 4".
    if words.strip() in ("on", "is on"):
        return None
    subject = " ".join(_LINKS.sub("", words).split())
    if _SUBJECT.fullmatch(subject):
        return ChannelOrder(channel=channel)
    for name in (subject, re.sub(r" (?:ops|operations|channel)$", "", subject), words.strip()):
        if _FUNCTION.fullmatch(name) or _SECTOR.fullmatch(name):
            return ChannelOrder(action="function", channel=channel, function=_functions(name)[0])
    return None
