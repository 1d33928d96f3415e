"""Keeps a centre's net in PostgreSQL, writing only the rows that changed."""

from tocsin_common.centre import Centre
from tocsin_common.database import Db, Documents
from tocsin_language.structure.answering import Answering
from tocsin_router.allocation import Holding
from tocsin_router.calls import Call
from tocsin_router.net import Net
from tocsin_router.transmission import Transmission


class NetStore:
    def __init__(self, centre: Centre) -> None:
        self._plan = centre.radio
        self.words = Answering(centre)
        self._holdings = Documents("holdings", Holding, centre.id)
        self._transmissions = Documents("transmissions", Transmission, centre.id)
        self._calls = Documents("calls", Call, centre.id)

    async def load(self, db: Db) -> Net:
        holdings = await self._holdings.load(db)
        transmissions = await self._transmissions.load(db)
        calls = await self._calls.load(db)
        kept = (holdings.values(), transmissions.values(), calls.values())
        return Net(self._plan, *kept, words=self.words)

    async def save(self, db: Db, net: Net) -> None:
        for incident in net.unsaved:
            if holding := net.holdings.get(incident):
                self._holdings.put(incident, holding)
            else:
                self._holdings.remove(incident)
        for serial, transmission in net.queues.unsaved.items():
            if transmission:
                self._transmissions.put(str(serial), transmission)
            else:
                self._transmissions.remove(str(serial))
        for serial, call in net.answers.unsaved.items():
            if call:
                self._calls.put(str(serial), call)
            else:
                self._calls.remove(str(serial))
        net.answers.unsaved.clear()
        net.unsaved.clear()
        net.queues.unsaved.clear()
        await self._calls.save(db)
        await self._holdings.save(db)
        await self._transmissions.save(db)
