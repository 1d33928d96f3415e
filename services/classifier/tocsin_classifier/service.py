"""Gives each accepted alarm and message its typing."""

from datetime import timedelta

from tocsin_classifier.second_reading import SecondReading
from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.events import Event
from tocsin_common.events.arrivals import AlarmAccepted, AlarmTyped, MessageAccepted, MessageTyped
from tocsin_common.events.canaries import is_canary
from tocsin_common.events.readings import BulkReadingWanted, ReadingWanted
from tocsin_common.runtime import Desk, Host, Service, Turn
from tocsin_language import Language
from tocsin_language.meaning import worth_reading

#: An alarm that was raised longer than this before it came is no live call.
_OLD = timedelta(hours=1)


class TypingDesk(Desk):
    def __init__(self, language: Language, second_reader: bool) -> None:
        self._second_reader = second_reader
        self._language = language

    async def handle(self, event: Event, turn: Turn) -> None:
        match event.data:
            case AlarmAccepted() as accepted:
                self._type_alarm(accepted, turn)
            case MessageAccepted(message=message):
                turn.emit(
                    MessageTyped(message=message, typing=self._language.type_message(message))
                )

    def _type_alarm(self, accepted: AlarmAccepted, turn: Turn) -> None:
        alarm, received_at = accepted.alarm, accepted.received_at
        typing = self._language.type_alarm(alarm)
        actionable = not (alarm.incident_report or is_canary(alarm))
        if not (self._second_reader and actionable and worth_reading(alarm, typing)):
            turn.emit(AlarmTyped(alarm=alarm, received_at=received_at, typing=typing))
            return
        bulk = accepted.bulk or received_at - alarm.at > _OLD
        light = alarm.model_copy(update={"attachments": (), "extra": {}})
        wanted = BulkReadingWanted if bulk else ReadingWanted
        turn.emit(
            AlarmTyped(
                alarm=alarm,
                received_at=received_at,
                typing=typing,
                second_reading="bulk" if bulk else "live",
            ),
            wanted(alarm=light, received_at=received_at, typing=typing),
        )


class Classifier(Service):
    name = "classifier"
    sidelines = (SecondReading,)
    topics = (topics.ACCEPTED,)
    handles = (AlarmAccepted, MessageAccepted)
    stored = False
    owns_centres = False

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        # Built now, so that a centre's first alarm does not wait for its vocabulary.
        self._languages = {id: Language(centre).prepared() for id, centre in host.centres.items()}

    def desk(self, centre: Centre) -> Desk:
        return TypingDesk(self._languages[centre.id], self.host.settings.second_reader)
