"""The notifier: reaches whoever fills a role, through a chain of contacts."""

from collections.abc import Sequence

from pydantic_core import to_json
from starlette.applications import Starlette

from tocsin_common import topics
from tocsin_common.centre import Centre
from tocsin_common.events import Event, escalations, incidents
from tocsin_common.runtime import Desk, Host, Service
from tocsin_common.runtime.records import Record
from tocsin_map.premises import premises_of
from tocsin_notifier.callouts import FOLLOWED
from tocsin_notifier.channels import set_up_channels
from tocsin_notifier.courier.service import Courier
from tocsin_notifier.desk import NotifierDesk
from tocsin_notifier.directory_desk import DIRECTORY_COMMANDS
from tocsin_notifier.routes import acknowledgement_api
from tocsin_notifier.sending import Sender

# Nearly every alarm causes the first of these, and every line of a log the second.
_OPENED = b'"type":' + to_json(incidents.IncidentOpened.event_type)
_LOGGED = b'"type":' + to_json(incidents.MessageLogged.event_type)


class Notifier(Service):
    name = "notifier"
    pace_s = 0.15
    sidelines = (Courier,)
    topics = (topics.INCIDENTS, topics.OPERATIONS, topics.NOTIFIER_COMMANDS)
    handles = (
        incidents.IncidentOpened,
        incidents.AlarmMerged,
        incidents.IncidentChanged,
        incidents.IncidentsMerged,
        incidents.AlarmSplit,
        incidents.IncidentClosed,
        incidents.MessageLogged,
        escalations.StartEscalation,
        escalations.AttemptReported,
        escalations.AttemptInterrupted,
        escalations.ReleaseEscalation,
        escalations.StopEscalation,
        *DIRECTORY_COMMANDS,
        *FOLLOWED,
    )

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._sender = Sender(
            host, {id: set_up_channels(c, host) for id, c in host.centres.items()}
        )
        self._keywords = {to_json(rule.when) for c in host.centres.values() for rule in c.notify}
        for centre in host.centres.values():
            premises_of(centre)  # So that the first page does not wait for its index.

    def desk(self, centre: Centre) -> Desk:
        return NotifierDesk(centre, self._sender)

    def app(self) -> Starlette:
        return acknowledgement_api(self.host)

    async def stop(self) -> None:
        await self._sender.stop()

    async def decode(self, record: Record) -> Sequence[Event]:
        """An incident that opens with no rule's keyword and no chain, and a message that holds no
        order, are neither parsed nor noted as handled."""
        raw = record.value or b""
        if _OPENED in raw and not any(sign in raw for sign in (b'"chain":{', *self._keywords)):
            return ()
        if _LOGGED in raw and b'"notify":[{' not in raw:
            return ()
        return await super().decode(record)
