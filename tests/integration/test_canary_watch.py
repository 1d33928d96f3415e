from datetime import timedelta

from prometheus_client import REGISTRY

from tests.support.rig import Rig
from tocsin_common.centre import Centre
from tocsin_common.events.canaries import CanaryAssigned
from tocsin_console.service import Console


async def without_the_api(_console):
    pass


def counted(outcome):
    labels = {"centre": "mine", "outcome": outcome}
    return REGISTRY.get_sample_value("tocsin_canaries_total", labels) or 0


async def test_a_canary_that_is_a_whole_period_late_counts_as_lost(settings, monkeypatch):
    monkeypatch.setattr(Console, "start", without_the_api)
    async with Rig(Console, Centre(id="mine"), settings) as rig:
        await rig.give(CanaryAssigned(sent_at=rig.now - timedelta(seconds=2)))
        await rig.advance(59)
        assert (counted("passed"), counted("lost")) == (1, 0)
        assert REGISTRY.get_sample_value("tocsin_canary_delay_seconds", {"centre": "mine"}) == 2
        await rig.advance(31)
        assert counted("lost") == 2
        assert await rig.pool.fetchval("SELECT count(*) FROM timeline") == 0
