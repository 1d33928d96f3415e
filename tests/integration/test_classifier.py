from tests.support.rig import START, Rig
from tocsin_classifier.service import Classifier
from tocsin_common.centre import Centre
from tocsin_common.events import Event
from tocsin_common.events.arrivals import AlarmAccepted, MessageAccepted
from tocsin_common.model import Alarm, Message

ALARM = Alarm(id="a-1", source="phone", at=START, text="smell of gas")
ACCEPTED = AlarmAccepted(alarm=ALARM, received_at=START)


async def test_alarms_and_messages_pass_on_whole_with_their_typing(settings):
    message = Message(id="m-1", incident="a-1", at=START, text="E4 AT SCENE")
    async with Rig(Classifier, Centre(id="c"), settings) as rig:
        alarm, line = await rig.give(ACCEPTED, MessageAccepted(message=message))
    assert (alarm.alarm, alarm.received_at, alarm.typing.keywords) == (ALARM, START, ("gas-leak",))
    assert (line.message, line.typing.type) == (message, "response")


async def test_an_alarm_handled_again_after_a_restart_yields_the_same_event_id(settings):
    event = Event.first("intake", "c", ACCEPTED, START)
    async with Rig(Classifier, Centre(id="c"), settings) as rig:
        await rig.give(event)
        await rig.restart()
        await rig.give(event)
    first, second = rig.events
    assert first.id == second.id
