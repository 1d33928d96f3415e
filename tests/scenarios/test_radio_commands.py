"""A commander's orders and the queues, from the command line."""

from tests.support.county import incident_of, send, somewhere
from tests.support.stack import rows, wait_for


def test_an_order_shows_on_the_radio_and_on_the_timeline(county):
    send(county, {"id": "ordered", "text": "barn on fire", **somewhere()})
    id = wait_for(lambda: incident_of(county, "ordered"))["id"]
    rows(county, "channel", id, "4", "--for", "staging")

    held = [each["channel"] for each in rows(county, "radio") if id in each["incidents"]]
    assert 4 in held
    assert "channel.ordered" in [each["type"] for each in rows(county, "timeline", id)]
    rows(county, "close", id)
