"""The warner refuses a command that was based on what has changed, and says who changed it."""

from datetime import timedelta

from tests.integration.test_warner import do, refusal
from tests.support.crowds import FIRE, town
from tests.support.rig import START, Rig
from tocsin_common.events import bulletins
from tocsin_common.events.dangers import ChangeDanger, DeclareDanger, EndDanger, SetPlaceStatus
from tocsin_warner.service import Warner


def seen(kind, id, **state):
    return [{"kind": kind, "id": id, "state": state}]


async def test_a_danger_that_has_changed_is_not_ended_unseen(settings):
    async with Rig(Warner, town(), settings) as rig:
        moving = FIRE | {"direction_deg": 0, "speed_kmh": 5}
        id = (await do(rig, DeclareDanger, details=moving))["danger"]
        basis = seen("danger", id, speed_kmh=5, lat=FIRE["lat"])
        await rig.advance(300)
        await do(rig, ChangeDanger, danger=id, details={"speed_kmh": 20}, based_on=basis)
        await rig.restart()
        assert await refusal(rig, EndDanger, danger=id, based_on=basis) == (
            f"Not done: in the meantime, op changed {id} (speed kmh: 20)."
        )


async def test_a_place_that_was_destroyed_is_not_reopened_unseen(settings):
    async with Rig(Warner, town(), settings) as rig:
        place = rig.centre.places[0]
        lost = seen("place", place.id, status="lost")
        await do(rig, SetPlaceStatus, place=place.id, status="destroyed")
        why = await refusal(rig, SetPlaceStatus, place=place.id, status="open", based_on=lost)
        assert f"op changed {place.name} (status: destroyed)" in why


async def test_a_draft_is_not_overwritten_unseen(settings):
    def notice(headline):
        return {"headline": headline, "expires": START + timedelta(hours=1)}

    async with Rig(Warner, town(), settings) as rig:
        danger = (await do(rig, DeclareDanger, details=FIRE))["danger"]
        made = await do(rig, bulletins.DraftBulletin, danger=danger, notice=notice("Stay in"))
        id = made["bulletin"]
        basis = seen("bulletin", id, fingerprint=made["fingerprint"], edition=None)
        update = {"bulletin": id, "based_on": basis}
        await do(rig, bulletins.UpdateBulletin, notice=notice("Leave now"), **update)
        why = await refusal(rig, bulletins.UpdateBulletin, notice=notice("Stay indoors"), **update)
        assert f"op wrote a new draft of the public warning {id}" in why
