"""One centre's language: its packs and its own words, ready to type with."""

from tocsin_common.centre import Centre
from tocsin_common.model import Alarm, Message, MessageTyping, Typing
from tocsin_language.alarms.lexicon import AlarmLexicon
from tocsin_language.alarms.rules import type_alarm
from tocsin_language.messages.lexicon import MessageLexicon
from tocsin_language.messages.rules import type_message


class Language:
    """Slow to build, so keep one for each centre. The same input always gets the same typing."""

    def __init__(self, centre: Centre) -> None:
        self._alarms = AlarmLexicon(centre.vocabulary)
        self._messages = MessageLexicon(centre)

    @property
    def keywords(self) -> frozenset[str]:
        """The name of every keyword that an alarm can get."""
        return self._alarms.keyword_names

    def type_alarm(self, alarm: Alarm) -> Typing:
        return type_alarm(alarm, self._alarms)

    def type_message(self, message: Message) -> MessageTyping:
        return type_message(message, self._messages)
