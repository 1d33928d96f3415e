"""The routes that Twilio calls. They keep nothing in memory, so any replica can answer them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal
from urllib.parse import parse_qsl

import structlog
from fastapi import APIRouter, Request, Response

from tocsin_common.api import ProblemError, read_body
from tocsin_common.centre import Centre
from tocsin_common.centre.contact import channel_of
from tocsin_common.centre.paging import SecretError
from tocsin_common.centre.paging.twilio import TwilioSetup
from tocsin_common.runtime import Host
from tocsin_notifier.answering import Answerable, from_store
from tocsin_notifier.channels.channel import Report
from tocsin_notifier.channels.numbers import international
from tocsin_notifier.channels.twilio import outcomes, texts, twiml
from tocsin_notifier.channels.twilio.signature import is_signed
from tocsin_notifier.store import find_chain, find_texted

log = structlog.get_logger()

Stage = Literal["status", "answer", "listen", "key"]

_MAX_BODY_BYTES = 64 * 1024
_MOST_LISTED = 5


@dataclass(frozen=True)
class Callback:
    form: Mapping[str, str]
    #: The centres whose token signed it. Several may share an account.
    accounts: Mapping[str, TwilioSetup]


def twilio_routes(host: Host) -> APIRouter:
    router = APIRouter(prefix="/twilio", include_in_schema=False)

    @router.post("/attempts/{escalation}/{number}/{stage}")
    async def of_attempt(escalation: str, number: int, stage: Stage, request: Request) -> Response:
        callback = await _verify(host, request)
        found = await from_store(lambda: find_chain(host.pool(), escalation))
        attempt = found[1].attempt(number) if found else None
        if found is None or attempt is None or found[0] not in callback.accounts:
            raise ProblemError(404, "this account has made no such attempt")
        call = Answerable(host, *found, attempt)
        if stage != "status":
            return _xml(await _converse(call, stage, callback))
        if report := outcomes.of_status(callback.form):
            await call.report(report)
        return Response(status_code=204)

    @router.post("/replies")
    async def of_reply(request: Request) -> Response:
        callback = await _verify(host, request)
        sent: list[Answerable] = []
        for id, setup in callback.accounts.items():
            if setup.number == callback.form.get("To") and "OptOutType" not in callback.form:
                sent += await _texts_to(callback.form.get("From", ""), host.centres[id], host)
        return _xml(twiml.reply(await _take_reply(callback.form.get("Body", ""), sent)))

    return router


async def _verify(host: Host, request: Request) -> Callback:
    """Against the public URL: behind a proxy, the request's own is not what Twilio signed."""
    body = (await read_body(request, _MAX_BODY_BYTES)).decode(errors="replace")
    fields = parse_qsl(body, keep_blank_values=True)
    query = request.scope["query_string"].decode("latin-1")
    url = f"{host.url}{request.scope['path']}{query and '?'}{query}"
    signature = request.headers.get("x-twilio-signature", "")
    accounts = {}
    for id, centre in host.centres.items():
        try:
            setup = centre.paging.twilio
            if setup and is_signed(signature, setup.auth_token.reveal(), url, fields):
                accounts[id] = setup
        except SecretError as error:
            log.error("Twilio's callbacks cannot be checked", centre=id, why=str(error))
    if not accounts:
        log.warning("callback refused: check the auth token and TOCSIN_PUBLIC_URL")
        raise ProblemError(403, "X-Twilio-Signature does not match the token and the public URL")
    return Callback(dict(fields), accounts)


async def _converse(call: Answerable, stage: Stage, callback: Callback) -> bytes:
    setup, key = callback.accounts[call.centre], callback.form.get("Digits")
    back = f"{call.host.url}/twilio/attempts/{call.chain.id}/{call.attempt.number}"
    if lapse := call.lapse():
        return twiml.hang_up(setup, f"{lapse.capitalize()}.")
    if stage == "answer":
        machine = outcomes.machine(callback.form)
        await call.report(machine or Report("answering"))
        if machine:
            # A long greeting passes for a machine. A mailbox is told nothing of the incident.
            name = call.host.centres[call.centre].name or call.centre
            offer = f"This is an urgent call from {name}. Press any key to hear it."
            return twiml.ask(setup, offer, f"{back}/listen")
    if stage == "key" and key in (twiml.ACKNOWLEDGE, twiml.DECLINE):
        return twiml.hang_up(setup, await _decide(call, key == twiml.ACKNOWLEDGE, "by a key"))
    return twiml.page(setup, call.attempt.text, f"{back}/key")


async def _texts_to(phone: str, centre: Centre, host: Host) -> list[Answerable]:
    return [
        Answerable(host, centre.id, chain, attempt)
        for chain in await from_store(lambda: find_texted(host.pool(), centre.id))
        for attempt in chain.attempts
        if channel_of(attempt.contact) == "sms"
        and international(attempt.contact, centre.region) == phone
    ]


async def _take_reply(body: str, sent: list[Answerable]) -> str:
    """What to text back. A stranger is told nothing."""
    if answer := texts.read_reply(body):
        named = [each for each in sent if _code(each) == answer[1]]
        if len(named) > 1:
            return "Nothing is recorded, as two calls have this code. Use the link in the message."
        if named:
            lapse = named[0].lapse()
            if lapse:
                return f"Nothing is recorded: {lapse}."
            return await _decide(named[0], answer[0], "by a reply")
    waiting = [each for each in sent if each.attempt.state != "acknowledged" and not each.lapse()]
    waiting.sort(key=lambda each: each.attempt.started_at, reverse=True)
    ways = [f"YES {_code(each)} to take {each.chain.incident.id}" for each in waiting]
    if ways:
        return f"Nothing is recorded. Reply {', or '.join(ways[:_MOST_LISTED])}."
    return "Nothing is recorded, as no call waits for you." if answer and sent else ""


async def _decide(call: Answerable, taken: bool, how: str) -> str:
    incident = call.chain.incident.id
    if not taken and call.attempt.state == "acknowledged":
        return f"You have already taken {incident}. Ring the dispatcher."
    await call.report(Report("acknowledged" if taken else "declined", how))
    return f"The dispatcher is told that you have {'taken' if taken else 'declined'} {incident}."


def _code(text: Answerable) -> str:
    return texts.code_of(text.chain.id, text.attempt.number)


def _xml(document: bytes) -> Response:
    return Response(document, media_type="text/xml")
