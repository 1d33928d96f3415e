"""The `role` element: reading it, writing it, and what a centre lets it dial."""

import json

import pytest

from tests.support.paging import centre_with, entry, envelope, role, validate_envelope
from tests.support.rig import START
from tocsin_common import topics
from tocsin_common.centre.chain_senders import ChainSender
from tocsin_console.api.edxl import respond
from tocsin_intake.reading.documents import rows_of_xml
from tocsin_intake.reading.reader import Reader
from tocsin_intake.reading.rows import Row, UnreadableError
from tocsin_language.directory import Directory
from tocsin_notifier.carried import as_contact

VALVES = {"tasks": ["repair valves"], "time_to_finish": "10m"}
CENTRE = centre_with(
    entry("near", "https://pager.example/hunter2", areas=["22222"], **VALVES),
    entry("cleared", alternates=["sms:+17035550103"], clearance="secret", **VALVES),
)
READER = Reader({"county": CENTRE}, topics.ALARMS_IN, "test", START)


def chain_in(document):
    (row,) = rows_of_xml(document, "en")
    return READER.read(row).item.alert.chain


def test_a_role_straight_under_the_envelope_is_read_with_its_bare_numbers():
    (read,) = chain_in(envelope(role("(703) 555-0101", "703.555.0102"))).roles
    assert read.tasks == ("repair valves",)
    assert (read.time_to_finish_s, read.response_delay_s) == (600, 10)
    dialled = [as_contact(each, "US") for each in read.contacts]
    assert dialled == ["tel:+17035550101", "tel:+17035550102"]


def test_a_response_is_valid_reads_back_and_holds_no_secret(corpus):
    response = respond(envelope(role(), "Request"), Directory.of(CENTRE), START)
    validate_envelope(corpus, response)
    near, cleared = chain_in(response).roles
    assert (near.default, near.response_delay_s) == ("https://pager.example", 20)
    assert cleared.contacts == ["tel:+17035550101", "sms:+17035550103"]


@pytest.mark.parametrize(
    "asking",
    [
        role(sensitivity="SECRET"),
        "<contentObject><contentDescription>gas technician in zip code 99999"
        "</contentDescription></contentObject>",
    ],
)
def test_a_response_leaves_out_entries_that_are_not_cleared_or_not_there(asking):
    response = respond(envelope(asking, "Request"), Directory.of(CENTRE), START)
    assert [each.default for each in chain_in(response).roles] == ["tel:+17035550101"]


def test_a_directory_request_is_no_alarm_but_a_request_for_help_is():
    with pytest.raises(UnreadableError, match="directory request"):
        rows_of_xml(envelope(role(), "Request"), "en")
    said = "<contentObject><incidentDescription>gas leak</incidentDescription></contentObject>"
    assert rows_of_xml(envelope(role(), "Request", rest=said), "en")[0].fields["text"] == "gas leak"


def test_over_http_an_alarm_cannot_claim_another_token():
    chain = {"token": "gas", "roles": [{"default": "tel:+17035550101"}]}
    read = READER.read(Row(1, b"", {"text": "gas", "alert": {"chain": chain}}))
    sent = json.loads(read.sent_with("sensors").record(topics.ALARMS_IN).value)
    assert READER.read(Row(1, b"", sent)).item.alert.chain.token == "sensors"


@pytest.mark.parametrize(
    ("destination", "contact", "allowed"),
    [
        ("tel:+1703555*", "tel:+17035550101", True),
        ("tel:+1703555*", "tel:+17035550101,,19005550101", False),
        ("tel:+1703555*", "sms:+17035550101", False),
        ("mailto:*@gas.example", "mailto:duty@gas.example", True),
        ("mailto:*@gas.example", "mailto:a@else.example,b@gas.example", False),
        ("https://pager.example/duty/*", "https://pager.example/duty/7", True),
        ("https://pager.example/duty/*", "https://pager.example/duty/../else", False),
    ],
)
def test_a_star_lets_a_message_choose_no_host_or_parameter(destination, contact, allowed):
    assert ChainSender(sender="s", destinations=[destination]).allows(contact) == allowed


@pytest.mark.parametrize("destination", ["*", "tel:*", "https://*.example/", "https://pager*"])
def test_a_destination_that_is_too_wide_is_refused(destination):
    with pytest.raises(ValueError, match="write a destination like"):
        ChainSender(sender="s", destinations=[destination])
