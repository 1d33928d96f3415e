"""The assigner on PostgreSQL: what survives a restart, its timers, commands and metrics."""

from prometheus_client import REGISTRY

from tests.support.assigning import assigned, centre, changed, closed, opened
from tests.support.rig import Rig
from tocsin_assigner.board import PORTION
from tocsin_assigner.service import Assigner
from tocsin_common.events.assignments import AcceptIncident, DutyChanged, IncidentAssigned, SetDuty

TWO = centre("fire-1", "fire-2")
OFF = {"id": "fire-1", "services": ["fire"], "on_duty": False}


def duty(dispatcher, on_duty):
    return SetDuty(dispatcher=dispatcher, on_duty=on_duty, by="test")


def accept(incident, dispatcher):
    return AcceptIncident(incident=incident, dispatcher=dispatcher, by="test")


async def test_loads_and_the_order_of_ties_survive_a_restart(settings):
    async with Rig(Assigner, TWO, settings) as rig:
        await rig.give(opened(1, 2), opened(2, 1), opened(3, 1), changed(1, 4), closed(3))
        await rig.restart()
        (event,) = await rig.give(opened(4, 3))
        assert (event.dispatcher, event.loads) == ("fire-2", {"fire-1": 4, "fire-2": 1})
        await rig.give(closed(1), closed(2), closed(4), opened(5), closed(5))
        await rig.restart()
        assert assigned(await rig.give(opened(6))) == [("c-6", "fire-2")]


async def test_duty_survives_a_restart_until_the_file_is_edited(settings):
    async with Rig(Assigner, TWO, settings) as rig:
        assert (await rig.command(duty("fire-1", False))).accepted
        await rig.restart()
        assert assigned(await rig.give(opened(1))) == [("c-1", "fire-2")]
        await rig.restart(centre(OFF, "fire-2"))
        await rig.restart(TWO)
        assert assigned(await rig.give(opened(2))) == [("c-2", "fire-1")]
        told = [each.on_duty for each in rig.published(DutyChanged) if each.dispatcher == "fire-1"]
        assert told == [True, False, True]


async def test_a_new_centre_file_hands_on_the_work_of_those_who_left(settings):
    async with Rig(Assigner, TWO, settings) as rig:
        await rig.give(opened(1, 2), opened(2, 5))
        rig.events.clear()
        await rig.restart(centre(OFF, "fire-3"))
        moves = [(e.incident, e.previous, e.dispatcher) for e in rig.published(IncidentAssigned)]
        assert moves == [("c-2", "fire-2", "fire-3"), ("c-1", "fire-1", "fire-3")]
        rig.events.clear()
        await rig.restart()
        assert rig.events == []


async def test_a_large_hand_over_goes_in_portions_and_outlives_a_restart(settings):
    count = 3 * PORTION + 5
    async with Rig(Assigner, centre("fire-1", "police-1"), settings) as rig:
        await rig.give(*(opened(n, n % 5 + 1) for n in range(count)))
        rig.events.clear()
        assert len(assigned(await rig.give(duty("fire-1", False)))) == PORTION
        await rig.restart()
        await rig.advance(1)
        order = [int(each.incident[2:]) for each in rig.published(IncidentAssigned)]
        assert order == sorted(range(count), key=lambda n: (-(n % 5), n))
        assert rig.ledger.next_due() is None


async def test_the_time_to_accept_runs_on_across_a_restart(settings):
    async with Rig(Assigner, centre("fire-1", "fire-2", accept_within="30s"), settings) as rig:
        await rig.give(opened(1), opened(2), closed(2))
        assert await rig.advance(29) == []
        await rig.restart()
        assert assigned(await rig.advance(1)) == [("c-1", "fire-2")]
        late = await rig.command(accept("c-1", "fire-1"))
        assert (late.accepted, late.why) == (
            False,
            "c-1 is not with fire-1, but with fire-2 (fire)",
        )
        assert (await rig.command(accept("c-1", "fire-2"))).accepted
        await rig.restart()
        assert rig.ledger.next_due() is None


async def test_accept_within_can_be_added_and_removed(settings):
    async with Rig(Assigner, TWO, settings) as rig:
        await rig.give(opened(1))
        await rig.advance(600)
        await rig.restart(centre("fire-1", "fire-2", accept_within="30s"))
        assert await rig.advance(29) == []
        assert assigned(await rig.advance(1)) == [("c-1", "fire-2")]
        await rig.restart(TWO)
        assert await rig.advance(600) == []


async def test_unknown_names_are_refused_with_the_reason(settings):
    async with Rig(Assigner, TWO, settings) as rig:
        nobody = await rig.command(duty("fire-9", True))
        nothing = await rig.command(accept("c-9", "fire-1"))
        assert not nobody.accepted
        assert "lists fire-1, fire-2" in nobody.why
        assert (nothing.accepted, nothing.why) == (False, "there is no open incident 'c-9'")


async def test_metrics_show_the_wait_the_delay_and_the_load(settings):
    def sample(name, **labels):
        return REGISTRY.get_sample_value(f"tocsin_{name}", {"centre": "c", **labels})

    async with Rig(Assigner, centre(OFF), settings) as rig:
        delays = sample("assignment_delay_seconds_sum") or 0
        await rig.give(opened(1, 4, ("fire", "medical")))
        await rig.advance(40)
        await rig.restart()
        rig.ledger.desk.observe(rig.now)
        assert sample("oldest_unassigned_seconds") == 40
        await rig.command(duty("fire-1", True))
        rig.ledger.desk.observe(rig.now)
        assert sample("oldest_unassigned_seconds") == 0
        assert sample("dispatcher_load", dispatcher="fire-1") == 4
        assert sample("assignment_delay_seconds_sum") == delays + 40
        rig.ledger.release()
        assert sample("dispatcher_load", dispatcher="fire-1") is None
