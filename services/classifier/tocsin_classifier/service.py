"""Gives each accepted alarm and message its typing."""

from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.events import Event
from tocsin_common.events.arrivals import AlarmAccepted, AlarmTyped, MessageAccepted, MessageTyped
from tocsin_common.runtime import Desk, Host, Service, Turn
from tocsin_language import Language


class TypingDesk(Desk):
    def __init__(self, language: Language) -> None:
        self._language = language

    async def handle(self, event: Event, turn: Turn) -> None:
        match event.data:
            case AlarmAccepted(alarm=alarm, received_at=received_at):
                typing = self._language.type_alarm(alarm)
                turn.emit(AlarmTyped(alarm=alarm, received_at=received_at, typing=typing))
            case MessageAccepted(message=message):
                turn.emit(
                    MessageTyped(message=message, typing=self._language.type_message(message))
                )


class Classifier(Service):
    name = "classifier"
    topics = (topics.ACCEPTED,)
    handles = (AlarmAccepted, MessageAccepted)
    stored = False
    owns_centres = False

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        # Built now, so that a centre's first alarm does not wait for its vocabulary.
        self._languages = {id: Language(centre) for id, centre in host.centres.items()}

    def desk(self, centre: Centre) -> Desk:
        return TypingDesk(self._languages[centre.id])
