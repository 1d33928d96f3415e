"""The router: puts each logged message on a radio channel, and sends it in its turn."""

from datetime import datetime
from functools import partial

from tocsin_common import metrics, topics
from tocsin_common.centre import Centre
from tocsin_common.database import Db
from tocsin_common.events import Event, Payload
from tocsin_common.events.incidents import (
    AlarmSplit,
    IncidentClosed,
    IncidentOpened,
    IncidentsMerged,
    MessageCorrected,
    MessageLogged,
    MessageMoved,
)
from tocsin_common.events.radio import MarkAnswered, MessageSent, OrderChannel, RadioEvent
from tocsin_common.runtime import Desk, Service, Turn
from tocsin_common.runtime.service import RefusedError
from tocsin_router.answers import MarkError
from tocsin_router.net import Moment, Net
from tocsin_router.orders import OrderError
from tocsin_router.store import NetStore

_TIMER = "transmit"


class RadioDesk(Desk):
    """Only the timer sends, so a whole batch is queued before the most critical of it is chosen."""

    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._store = NetStore(centre)
        self._net = Net(centre.radio, words=self._store.words)
        self._gauged: set[int] = set()
        metrics.start_at_zero("router", centre=[centre.id], channel=centre.radio.channels.numbers)

    async def load(self, turn: Turn) -> None:
        self._net = await self._store.load(turn.db)
        turn.emit(*self._net.follow_plan(Moment(turn.now, turn.trace)))
        self._set_timer(turn)

    async def handle(self, event: Event, turn: Turn) -> None:
        try:
            changes = self._follow(event.data, Moment(turn.now, turn.trace))
        except (MarkError, OrderError) as error:
            raise RefusedError(str(error)) from None
        if changes:
            turn.emit(*changes)
            self._set_timer(turn)

    def _follow(self, data: Payload, moment: Moment) -> list[RadioEvent]:
        match data:
            case MessageLogged():
                return self._net.queue(data.incident, data.message, data.typing, moment)
            case MessageCorrected():
                return self._net.correct(data, moment)
            case MessageMoved():
                return self._net.move(data, moment)
            case MarkAnswered():
                return self._net.answers.mark(data)
            case IncidentsMerged():
                return self._net.merge(data.absorbed, data.incident, moment)
            case IncidentClosed():
                return self._net.close(data.incident)
            case OrderChannel():
                return self._net.command(data.incident, data.order, data.by, moment)
            case AlarmSplit(undoes_merge=True):
                return self._net.restore(data.incident, data.origin.id)
            case IncidentOpened() | AlarmSplit():
                self._net.open(data.incident)
        return []

    async def wake(self, key: str, turn: Turn) -> None:
        for event, trace in self._net.raise_unanswered(turn.now):
            turn.trace = trace
            turn.emit(event)
        for order, trace in self._net.transmit(turn.now):
            # One timer serves all channels, so its own trace is that of some other message.
            turn.trace = trace
            turn.emit(order)
            if isinstance(order, MessageSent):
                waits = metrics.CHANNEL_WAIT.labels(self._centre.id, order.channel)
                turn.after_commit(partial(waits.observe, order.wait_s))
        self._set_timer(turn)

    async def save(self, db: Db) -> None:
        await self._store.save(db, self._net)

    def observe(self, now: datetime) -> None:
        self._gauged = self._centre.radio.channels.numbers | self._net.queues.channels.keys()
        for channel in self._gauged:
            depth = self._net.queues.depth(channel)
            metrics.CHANNEL_DEPTH.labels(self._centre.id, channel).set(depth)

    def release(self) -> None:
        while self._gauged:
            metrics.CHANNEL_DEPTH.remove(self._centre.id, self._gauged.pop())

    def _set_timer(self, turn: Turn) -> None:
        if due := self._net.next_due(turn.now):
            turn.set_timer(_TIMER, due)


class Router(Service):
    name = "router"
    pace_s = 0.25
    niceness = 4
    topics = (topics.INCIDENTS, topics.ROUTER_COMMANDS)
    handles = (
        MessageLogged,
        MessageMoved,
        MessageCorrected,
        MarkAnswered,
        IncidentOpened,
        AlarmSplit,
        IncidentClosed,
        IncidentsMerged,
        OrderChannel,
    )

    def desk(self, centre: Centre) -> Desk:
        return RadioDesk(centre)
