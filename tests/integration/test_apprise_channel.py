"""Apprise, through its `json://` plugin."""

import asyncio
import logging
from datetime import timedelta

from tests.support.paging import centre_with
from tests.support.phones import BROKEN, Phones, hangs, reply
from tocsin_common.centre.contact import shown
from tocsin_common.centre.paging.apprise import AppriseSetup
from tocsin_notifier.channels import Page
from tocsin_notifier.channels.apprise import Apprise


def channel(**setup):
    return Apprise(AppriseSetup(**{"timeout": "60s"} | setup), centre_with())


def contact(url):
    return url.replace("http:", "apprise:json:")


async def send(apprise, to):
    page = Page(to, "chain", 1, "default", "county-1", "<gas>", "LINK", timedelta(seconds=20))
    (report,) = [each async for each in apprise.send(page)]
    return report


async def test_an_sms_contact_fills_the_template():
    async with Phones() as phones:
        phones.line("17035550101", reply(200))
        apprise = channel(sms=phones.url.replace("http:", "json:") + "/{number}")
        assert (await send(apprise, "sms:703-555-0101")).outcome == "delivered"
        assert (await phones.expect("17035550101")).body["message"] == "<gas>\nAcknowledge: LINK"
        assert "whole phone number" in (await send(apprise, "sms:5550101")).detail


async def test_a_failure_is_told_without_the_url(caplog):
    caplog.set_level(logging.DEBUG)
    async with Phones() as phones:
        for to in (contact(phones.line("T0KEN", BROKEN)), "apprise:nosuch://T0KEN"):
            report = await send(channel(), to)
            assert report.outcome == "error"
            assert "T0KEN" not in report.detail + shown(to) + caplog.text
        await phones.expect("T0KEN")


async def test_a_dead_provider_holds_up_no_other():
    async with Phones() as phones:
        apprise, dead = channel(), contact(phones.line("dead", hangs)) + "?rto=60"
        stuck = [asyncio.create_task(send(apprise, dead)) for _ in range(50)]
        for _ in range(8):
            await phones.expect("dead")
        report = await send(apprise, contact(phones.line("well", reply(200))))
        await phones.expect("well")
        assert report.outcome == "delivered"
        assert not any(each.done() for each in stuck)
        for each in stuck:
            each.cancel()
