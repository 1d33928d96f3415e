import pytest
from aiokafka.errors import KafkaTimeoutError
from prometheus_client import REGISTRY

from tests.support.rig import Rig
from tocsin_assigner.service import Assigner
from tocsin_common.centre import EXAMPLE, load_centre
from tocsin_common.events.assignments import SetDuty


async def test_the_outbox_backlog_grows_old_in_an_outage_and_empties_after(settings):
    async def outage(_records):
        raise KafkaTimeoutError

    def backlog(unit):
        rig.ledger.observe(rig.now)
        return REGISTRY.get_sample_value(f"tocsin_outbox_backlog_{unit}", {"centre": "example"})

    async with Rig(Assigner, load_centre(EXAMPLE), settings) as rig:
        host = rig.service.host
        send, host.send = host.send, outage
        with pytest.raises(KafkaTimeoutError):
            await rig.give(SetDuty(dispatcher="fire-1", on_duty=False, by="test"))
        await rig.advance(20)
        with pytest.raises(KafkaTimeoutError):
            await rig.ledger.claim()
        waiting, before = backlog("events"), len(rig.events)
        assert backlog("seconds") == 20

        host.send = send
        await rig.ledger.claim()
        assert waiting == len(rig.events) - before > 0
        assert backlog("events") == backlog("seconds") == 0
        rig.ledger.give_up()
