from tests.integration.test_board_api import rig as rig
from tests.support.assigning import alarm, incident, opened
from tests.support.fireground import merged
from tocsin_common.events.escalations import EscalationMoved, NobodyReached
from tocsin_common.events.incidents import AlarmSplit
from tocsin_console.attention.listing import attention_list
from tocsin_console.attention.loading import load_state


async def test_a_chain_that_reached_nobody_while_they_were_one_warns_on_its_own_incident(rig):
    chain = {"escalation": "e", "role": "gas"}
    await rig.give(
        opened(1),
        opened(2),
        merged(2, into=1),
        NobodyReached(incident="c-1", attempts=1, **chain),
        AlarmSplit(incident=incident(2), origin=incident(1), alarm=alarm(), restored=True),
        EscalationMoved(incident="c-2", previous="c-1", returned=True, **chain),
    )
    rows = attention_list(await load_state(rig.pool, "c", rig.now), rig.centre, rig.now)
    assert [each.incident for each in rows if each.kind == "nobody-reached"] == ["c-2"]
