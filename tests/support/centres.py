"""Two centres' dedups, and the post between them, which a test delivers when it likes."""

from contextlib import asynccontextmanager

from tests.support.rig import Rig
from tocsin_common.centre import Centre
from tocsin_common.events.incidents import IncidentEvent
from tocsin_dedup.service import Dedup


class Side(Rig):
    other = None
    read = 0

    @property
    def post(self):
        """All that the other centre has ever sent this one."""
        return [event for event in self.other.events if event.centre == self.centre.id]

    async def receive(self):
        """Takes the next piece of post, if there is one."""
        if self.read == len(self.post):
            return False
        self.read += 1
        await self.give(self.post[self.read - 1])
        return True

    async def settle(self):
        while await self.receive() or await self.other.receive():
            pass

    @property
    def incidents(self):
        return {each.id: each for told in self.published(IncidentEvent) for each in told.incidents}

    def flags(self, incident):
        return [flag.code for flag in self.incidents[incident].flags]

    async def ask(self, kind, incident, **fields):
        return await self.command(kind(incident=incident, by="ann", **fields))


@asynccontextmanager
async def two_centres(settings):
    a, b = Side(Dedup, Centre(id="a"), settings), Side(Dedup, Centre(id="b"), settings)
    a.other, b.other = b, a
    a.neighbours = b.neighbours = {"a": a.centre, "b": b.centre}
    async with a, b:
        yield a, b
