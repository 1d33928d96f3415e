"""One centre's language: its packs and its own words, ready to type with."""

from functools import cached_property
from typing import Self

from tocsin_common.centre import Centre
from tocsin_common.model import Alarm, Message, MessageTyping, Typing
from tocsin_common.structure import Structure
from tocsin_language.alarms.lexicon import AlarmLexicon
from tocsin_language.alarms.place_names import PlaceNames, names_of
from tocsin_language.alarms.prompts import prompts_for
from tocsin_language.alarms.rules import type_alarm
from tocsin_language.learning.lessons import Lessons
from tocsin_language.messages.lexicon import MessageLexicon
from tocsin_language.messages.rules import type_message
from tocsin_language.radio import read_radio
from tocsin_language.structure.form import Structurer


class Language:
    """Slow to build, so keep one for each centre. The same input always gets the same typing."""

    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._alarms = AlarmLexicon(centre.vocabulary)
        self._lessons = Lessons((each.content for each in centre.vocabulary.learned), self._alarms)
        self._messages = MessageLexicon(centre)
        self._police_channel = centre.radio.channels.police
        self._structurer = Structurer(centre)

    @cached_property
    def _names(self) -> PlaceNames:
        return names_of(self._centre)

    def prepared(self) -> Self:
        """Loads the map's names and the dictionaries, which the first alarm would wait for."""
        self._alarms.find("la cocina tiene smoke y mucho desorden", None, self._names)
        return self

    @property
    def keywords(self) -> frozenset[str]:
        """The name of every keyword that an alarm can get."""
        return self._alarms.keyword_names

    def type_alarm(self, alarm: Alarm) -> Typing:
        return self._lessons.applied(alarm, type_alarm(alarm, self._alarms, self._names))

    def prompts(self, typing: Typing) -> tuple[str, ...]:
        """What a call-taker asks, or tells the caller, in order."""
        return prompts_for(typing, self._alarms)

    def type_message(self, message: Message) -> MessageTyping:
        typing = type_message(message, self._messages)
        radio = read_radio(message.text, self._police_channel)
        structure = self.structure(message, typing)
        return typing.model_copy(update={"structure": structure, "radio": radio})

    def structure(self, message: Message, typing: MessageTyping) -> Structure:
        """The message's structured form under this type and kind, which may be corrected ones."""
        return self._structurer.structure(message, typing)

    def agency_of(self, text: str) -> str | None:
        """The id of the agency that the whole text names, unless it could name two."""
        return self._structurer.agency_of(text)
