"""When a message is sent: airtime, criticality, ageing and changes of channel."""

import pytest

from tests.support.radio import Air, end_of, incident, logged
from tests.support.rig import START
from tocsin_common.events.radio import ChannelAnnounced


def texts(orders):
    return [each.text for each in orders]


def test_a_channel_sends_one_message_at_a_time_for_its_airtime():
    air = Air()
    air.say("request", text="x" * 30), air.say("request", text="x" * 15)
    assert [(each.wait_s, each.airtime_s) for each in air.run()] == [(0, 3), (3, 2)]


def test_channels_send_side_by_side():
    air = Air()
    air.say("request"), air.say("response"), air.say("update")
    assert [(each.channel, each.start) for each in air.run()] == [(n, START) for n in (2, 3, 6)]


def test_the_most_critical_goes_first_and_equals_keep_their_order():
    air = Air()
    for text, criticality in [("a", 1), ("b", 3), ("c", 2), ("d", 3), ("e", 4)]:
        air.say("request", text=text, criticality=criticality)
    assert texts(air.run()) == list("ebdca")


def test_the_criticality_that_the_sender_states_wins():
    each = logged("request", criticality=2)
    stated = each.message.model_copy(update={"criticality": 5})
    assert Air().give(each.model_copy(update={"message": stated})).criticality == 5


def test_waiting_raises_a_message_past_a_stream_of_urgent_ones():
    air = Air()
    routine = air.say("request", criticality=1)
    for _ in range(100):
        air.say("request", text="x" * 15, criticality=4)
        air.run(1.999)
    assert 90 <= air.sent(routine).wait_s <= 94
    assert "raised by its wait" in air.sent(routine).why


def test_an_old_backlog_holds_an_urgent_message_for_at_most_one_turn():
    air = Air()
    for _ in range(500):
        air.say("request", text="old", criticality=1)
    air.run(300)
    air.say("request", text="EVACUATE", criticality=4)
    assert texts(air.run()).index("EVACUATE") <= 1


def test_a_mayday_goes_next_however_long_others_have_waited():
    air = Air()
    for _ in range(200):
        air.say("response", criticality=4)
    on_air = air.run(300)[-1]
    mayday = air.say("response", text="MAYDAY", criticality=5)
    air.run()
    assert air.sent(mayday).start == end_of(on_air)


def test_a_change_is_announced_on_the_old_channel_between_its_last_and_the_new_ones_first():
    air = Air()
    air.say("notification", 14, text="a"), air.say("notification", 14, text="b", criticality=1)
    air.say("notification", 16, text="c", criticality=1)
    orders = air.run()
    notice = "Incident 1: notifications move to channel 2"
    assert [(o.channel, o.text) for o in orders] == [(6, "a"), (6, "b"), (6, notice), (2, "c")]
    assert orders[3].start == end_of(orders[2])


def test_a_change_holds_up_no_other_incident():
    air = Air(channels={"operations": [2]})
    for _ in range(10):
        air.say("notification", 14)
    air.say("notification", 16)
    other = air.say("response", of=2)
    air.run()
    assert air.sent(other).wait_s == 0


@pytest.mark.parametrize("criticality", [3, 4, 5])
def test_a_critical_message_does_not_wait_for_routine_ones_on_the_old_channel(criticality):
    air = Air()
    for _ in range(10):
        air.say("update", 14)
    critical = air.say("update", 16, criticality=criticality)
    air.run()
    assert (air.sent(critical).channel, air.sent(critical).wait_s) == (2, 0)


@pytest.mark.parametrize("status", ["exercise", "test", "system", "draft"])
def test_drill_traffic_is_marked_on_the_air(status):
    air, drill = Air(), incident(alarm_status=status)
    air.say("update", 1, drill), air.say("update", 20, drill)
    orders = air.run()
    assert len(orders) == 3
    assert air.told(ChannelAnnounced)
    assert all(each.drill and each.text.startswith("DRILL. ") for each in orders)


def test_a_very_long_text_is_cut_and_says_so():
    air = Air()
    air.say("request", text="water " * 10_000)
    (sent,) = air.run()
    assert (sent.cut, sent.airtime_s) == (True, 60)
    assert sent.text.endswith("The rest is in the log.")


def test_one_more_message_changes_few_rows_of_a_long_queue():
    air = Air()
    for _ in range(2000):
        air.say("request")
    air.run(0)
    air.net.queues.unsaved.clear()
    air.say("request")
    air.run(2)
    assert len(air.net.queues.unsaved) == 3  # The new one, the one that ended, the one on the air.
