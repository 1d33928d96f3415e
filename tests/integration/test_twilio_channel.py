"""Calls and texts through Twilio, from the page to the acknowledgement."""

import re
from contextlib import AsyncExitStack

import pytest
from aiohttp import web
from twilio.request_validator import RequestValidator

from tests.support.paging import centre_with, entry, opened
from tests.support.phones import hangs
from tests.support.rig import Rig
from tests.support.twilio_peer import NUMBER, PUBLIC_URL, TwilioPeer, call_back, refuses, twiml
from tocsin_common.centre.paging import Paging
from tocsin_common.events import escalations as told
from tocsin_notifier.channels.twilio.signature import is_signed
from tocsin_notifier.service import Notifier

PHONE, SMS = "+17035550101", "sms:(703) 555-0101"


@pytest.fixture
async def peer():
    async with TwilioPeer() as peer:
        yield peer


@pytest.fixture
async def page(peer, settings):
    """Opens an incident, and returns the rig once the channel has reported."""
    async with AsyncExitStack() as stack:

        async def page(contact=f"tel:{PHONE}", summary="smell of gas", **setup):
            paging = Paging(twilio=peer.setup | setup)
            centre = centre_with(entry(default=contact)).model_copy(update={"paging": paging})
            rig = await stack.enter_async_context(Rig(Notifier, centre, settings, url=PUBLIC_URL))
            await rig.give(opened(summary=summary))
            await rig.until(lambda: progress(rig) or rig.published(told.AttemptFailed))
            return rig

        yield page


def progress(rig):
    return [each.outcome for each in rig.published(told.AttemptProgressed)]


def reported(rig):
    return [each.outcome for each in rig.published(told.AttemptReported)]


async def first(rig, kind):
    return (await rig.until(lambda: rig.published(kind)))[0]


async def text_back(rig, body, phone=PHONE):
    answer = await twiml(rig, f"{PUBLIC_URL}/twilio/replies", From=phone, To=NUMBER, Body=body)
    return answer.findtext("Message")


def code_in(request):
    return re.search(r"YES (\d+)", request["Body"])[1]


async def test_a_key_acknowledges_after_a_restart_and_picking_up_does_not(peer, page):
    words = "</Say><Dial>911</Dial> & \x01 gas"
    rig = await page(summary=words)
    await rig.restart()
    gather = (await twiml(rig, peer.requests[0]["Url"], AnsweredBy="human")).find("Gather")
    assert [each.tag for each in gather.iter()] == ["Gather", "Say"]
    assert "</Say><Dial>911</Dial> &" in gather.findtext("Say")
    assert (await twiml(rig, gather.get("action"), Digits="7")).find("Gather") is not None
    assert reported(rig) == ["delivered", "answering"]
    await twiml(rig, gather.get("action"), Digits="1")
    assert not (await first(rig, told.EscalationAcknowledged)).late
    assert len(peer.requests) == 1


async def test_voicemail_fails_and_hears_no_details_but_a_person_taken_for_it_can_answer(
    peer, page
):
    rig = await page()
    gather = (await twiml(rig, peer.requests[0]["Url"], AnsweredBy="machine_start"))[0]
    assert "Mill St" not in gather.findtext("Say")
    assert (await first(rig, told.AttemptFailed)).outcome == "voicemail"
    gather = (await twiml(rig, gather.get("action"), Digits="1"))[0]
    assert "Mill St" in gather.findtext("Say")
    assert "acknowledged" not in reported(rig)
    await twiml(rig, gather.get("action"), Digits="1")
    assert (await first(rig, told.EscalationAcknowledged)).late


async def test_each_status_is_told_apart_and_none_acknowledges(peer, page):
    rig = await page()
    for form, outcome in [
        ({"CallStatus": "ringing"}, "ringing"),
        ({"CallStatus": "in-progress"}, "answering"),
        ({"CallStatus": "busy"}, "busy"),
        ({"CallStatus": "no-answer"}, "silent"),
        ({"CallStatus": "failed"}, "error"),
        ({"CallStatus": "completed", "AnsweredBy": "human"}, "silent"),
        ({"CallStatus": "completed", "AnsweredBy": "machine_start"}, "voicemail"),
        ({"MessageStatus": "delivered"}, "delivered"),
        ({"MessageStatus": "undelivered", "ErrorCode": "30003"}, "error"),
    ]:
        await call_back(rig, peer.requests[0]["StatusCallback"], **form)
        assert reported(rig)[-1] == outcome
    assert "30003: the phone is off" in rig.published(told.AttemptReported)[-1].why


async def test_a_callback_signed_with_another_token_is_refused(peer, page):
    rig = await page()
    key = peer.requests[0]["Url"].replace("/answer", "/key")
    assert (await call_back(rig, key, token="another", Digits="1")).status_code == 403
    assert reported(rig) == ["delivered"]


@pytest.mark.parametrize("signed", ["https://127.0.0.1/a?b=%20", "https://127.0.0.1:443/a?b=%20"])
def test_signatures_agree_with_twilios_library(signed):
    form = {"Body": "sí & 👍", "a": "", "Z": "+1", "To": "x", "ToCity": "y"}
    signature, url = RequestValidator("t").compute_signature(signed, form), "https://127.0.0.1/a"
    assert is_signed(signature, "t", f"{url}?b=%20", form.items())
    assert not is_signed(signature, "t", url, form.items())
    assert not is_signed(signature, "t", f"{url}?b=%20", (form | {"Body": "no"}).items())


async def test_a_reply_answers_only_the_text_whose_code_it_gives(peer, page):
    rig = await page(SMS)
    await rig.give(opened(2))
    await rig.until(lambda: len(progress(rig)) == 2)
    await rig.restart()
    one, two = map(code_in, peer.requests)
    for body in ("yes", "I'm driving", "", two, f"not ok {two}", f"yes {two}?", f"yes {two} no"):
        assert f"YES {two} to take county-2" in await text_back(rig, body)
    assert await text_back(rig, f"YES {two}", "+17035550199") is None
    assert set(reported(rig)) == {"delivered"}
    assert "taken county-2" in await text_back(rig, f" Yes {two}!")
    assert (await first(rig, told.EscalationAcknowledged)).incident == "county-2"
    await text_back(rig, f"no {one}")
    failed = await first(rig, told.AttemptFailed)
    assert (failed.incident, failed.outcome) == ("county-1", "declined")
    await rig.advance(5 * 3600)
    assert "expired" in await text_back(rig, f"yes {one}")
    assert reported(rig).count("acknowledged") == 1


async def test_a_long_text_is_cut_to_the_limit_and_keeps_its_link(peer, page):
    rig = await page(SMS, "🔥" * 2000)
    assert progress(rig) == ["delivered"]
    assert re.search(r"/ack/[\w-]{64}$", peer.requests[0]["Body"])


async def test_a_rate_limit_is_told_and_retried(peer, page):
    peer.answers = [refuses(429, 20429)]
    rig = await page()
    await rig.until(lambda: progress(rig) == ["throttled", "delivered"])
    assert len(peer.requests) == 2


async def test_a_throttled_call_is_dropped_once_its_chain_has_stopped(peer, page):
    peer.answers = [refuses(429, 20429, **{"Retry-After": "1"})]
    rig = await page()
    chain = rig.published(told.AttemptStarted)[0].escalation
    await rig.command(told.StopEscalation(escalation=chain, by="desk"))
    await rig.service.stop()  # It waits for sends that are under way.
    assert len(peer.requests) == 1


async def test_twilios_own_queue_is_told(peer, page):
    async def queued(_request):
        return web.json_response({"status": "queued", "queue_time": "9000"}, status=201)

    peer.answers = [queued]
    assert "about 9 s" in (await first(await page(), told.AttemptProgressed)).why


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (refuses(429, 20429, **{"Retry-After": "30"}), "outlasts this step"),
        (refuses(400, 21211), "not valid"),
        (refuses(400, 21610), "opted out"),
        (refuses(500, 20500), "not repeated"),
        (hangs, "not repeated"),
    ],
)
async def test_a_failed_request_names_its_cause_and_is_made_once(peer, page, answer, words):
    peer.answers = [answer]
    rig = await page(SMS, timeout="1s" if answer is hangs else "10s")
    assert words in (await first(rig, told.AttemptFailed)).why
    assert len(peer.requests) == 1


async def test_a_missing_secret_fails_at_once_and_says_where_it_belongs(peer, page):
    failed = await first(await page(auth_token={"env": "TOCSIN_TEST_UNSET"}), told.AttemptFailed)
    assert failed.outcome == "unavailable"
    assert "TOCSIN_TEST_UNSET" in failed.why
    assert not peer.requests
