"""The signalling of one outgoing call."""

import asyncio
import re
from collections.abc import Callable
from contextlib import suppress
from secrets import token_hex

from tocsin_common.centre.paging.sip import SipSetup
from tocsin_notifier.channels.sip import digest
from tocsin_notifier.channels.sip.failure import CallError
from tocsin_notifier.channels.sip.link import Link
from tocsin_notifier.channels.sip.media import Media
from tocsin_notifier.channels.sip.message import Headers, Message, parameter, uri_in
from tocsin_notifier.channels.sip.transaction import Changes, Transaction

_HANG_UP_S = 4.0
_CHALLENGES = {"www-authenticate": "Authorization", "proxy-authenticate": "Proxy-Authorization"}
_MOST_CHALLENGES = 4
_ALLOW = ("Allow", "INVITE, ACK, CANCEL, BYE, INFO, OPTIONS, UPDATE")
_SDP = ("Content-Type", "application/sdp")
_INFO_KEY = re.compile(r"(?:\A|signal\s*=)\s*([0-9*#])\s*$", re.IGNORECASE | re.MULTILINE)


class Call:
    """Whatever happens to `dial`, `hang_up` must follow."""

    def __init__(self, sip: SipSetup, password: str, uri: str, ringing: Callable[[], None]) -> None:
        self._sip, self._password, self._uri, self._ringing = sip, password, uri, ringing
        self._id, self._tag, self._number = token_hex(16), token_hex(8), 0
        self._link = Link(sip, self._receive, self._lose)
        self._transactions: dict[tuple[str, str], Transaction] = {}
        self._invite: Transaction | None = None
        #: By the answer's header and the realm: the challenge, and our request number at the time.
        self._challenges: dict[tuple[str, str], tuple[dict[str, str], int]] = {}
        #: By the far end's tag: its answer and our ACK. A forked call can be answered twice.
        self._answers: dict[str, tuple[Message, Message]] = {}
        self._ended: set[str] = set()
        self.changes = Changes()
        self.media = Media(sip, self._press)
        self.keys: list[str] = []
        self.lost: CallError | None = None

    @property
    def pbx_replied(self) -> bool:
        return bool(self._invite and self._invite.heard)

    @property
    def over(self) -> bool:
        return bool(self.lost) or next(iter(self._answers), None) in self._ended

    async def dial(self) -> int:
        """Returns the final status."""
        await self._link.open()
        await self.media.open(self._link.pbx_address)
        response = await self._ask("INVITE")
        if response.status < 300 and not self.media.agreed:
            raise CallError("the call was picked up with neither PCMU nor PCMA audio")
        return response.status

    async def hang_up(self) -> None:
        """Cancels a call that rings, and ends one that was answered, even while we cancelled."""
        try:
            with suppress(TimeoutError, CallError):
                async with asyncio.timeout(_HANG_UP_S):
                    await self._cancel()
            with suppress(TimeoutError, CallError):
                async with asyncio.timeout(_HANG_UP_S):
                    await self._say_goodbye()
        finally:
            for transaction in self._transactions.values():
                transaction.stop_resending()
            self.media.close()
            self._link.close()

    async def _cancel(self) -> None:
        if (invite := self._invite) is None:
            return
        invite.stop_resending()
        # A CANCEL that overtook its INVITE would leave the phone ringing.
        await self._until(lambda: invite.heard)
        if not invite.final:
            self._begin(invite.companion("CANCEL", invite.request.get("to")))
            await self._until(lambda: invite.final)

    async def _say_goodbye(self) -> None:
        live = [answer for tag, (answer, _) in self._answers.items() if tag not in self._ended]
        if live and self.lost:
            # A call outlives the connection that set it up.
            self.lost = None
            if self._link.reliable:
                self._link = Link(self._sip, self._receive, self._lose)
                await self._link.open()
        await asyncio.gather(*(self._ask("BYE", each) for each in live), return_exceptions=True)

    async def _until(self, condition: Callable[[], object]) -> None:
        await self.changes.until(lambda: condition() or self.lost)
        if self.lost and not condition():
            raise self.lost

    async def _ask(self, method: str, answer: Message | None = None) -> Message:
        for _ in range(_MOST_CHALLENGES):
            self._number += 1
            response = await self._exchange(self._request(method, self._number, answer))
            if response.status not in (401, 407) or not self._take_challenges(response):
                break
        return response

    async def _exchange(self, request: Message) -> Message:
        transaction = self._begin(request)
        if request.method == "INVITE":
            self._invite = transaction
        try:
            async with asyncio.timeout(self._sip.timeout.total_seconds()):
                await self._until(lambda: transaction.heard)
        except TimeoutError:
            raise CallError("the PBX did not reply") from None
        await self._until(lambda: transaction.final)
        assert transaction.final
        return transaction.final

    def _begin(self, request: Message) -> Transaction:
        transaction = self._transactions[request.transaction] = Transaction(self._link, request)
        return transaction

    def _take_challenges(self, response: Message) -> bool:
        """A wrong password is tried only once, since a PBX locks out whoever keeps trying."""
        new: dict[tuple[str, str], tuple[dict[str, str], int]] = {}
        for asking, answering in _CHALLENGES.items():
            for challenge in filter(None, map(digest.read_challenge, response.all(asking))):
                key = (answering, challenge["realm"])
                stale = challenge.get("stale", "").lower() == "true"
                if stale or key not in self._challenges or response.method == "BYE":
                    new.setdefault(key, (challenge, self._number))
        if self._password:
            self._challenges |= new
        return bool(new and self._password)

    def _request(self, method: str, number: int, answer: Message | None) -> Message:
        """`answer` is the response that began the dialogue to which the request belongs."""
        sip = self._sip
        uri = (answer and uri_in(answer.get("contact"))) or self._uri
        via = f"SIP/2.0/{sip.transport.upper()} {self._link.address}"
        caller = f"sip:{sip.caller_id or sip.user}@{sip.uri_host}"
        headers = [
            ("Via", f"{via};branch=z9hG4bK{token_hex(12)};rport"),
            ("Max-Forwards", "70"),
            ("From", f"<{caller}>;tag={self._tag}"),
            ("To", answer.get("to") if answer else f"<{self._uri}>"),
            ("Call-ID", self._id),
            ("CSeq", f"{number} {method}"),
        ]
        if answer:
            headers += [("Route", hop) for hop in reversed(answer.items("record-route"))]
        if method == "ACK" and self._invite:
            headers += self._invite.request.copied(*_CHALLENGES.values())
        else:
            login = (sip.user, self._password)
            headers += [
                (name, digest.credentials(asked, login, method, uri, token_hex(8), number - at))
                for (name, _), (asked, at) in self._challenges.items()
            ]
        if method != "INVITE":
            return Message(f"{method} {uri} SIP/2.0", headers)
        headers += [*self._about_us(), _SDP]
        return Message(f"INVITE {uri} SIP/2.0", headers, self.media.description())

    def _about_us(self) -> Headers:
        scheme, sip = self._uri.partition(":")[0], self._sip
        contact = f"<{scheme}:{sip.user}@{self._link.address};transport={sip.transport}>"
        return [("Contact", contact), ("User-Agent", "Tocsin"), _ALLOW]

    def _receive(self, message: Message) -> None:
        if not message.status:
            self._serve(message)
        elif transaction := self._transactions.get(message.transaction):
            transaction.receive(message)
            if message.method == "INVITE":
                self._follow_invite(transaction, message)
        self.changes.announce()

    def _follow_invite(self, invite: Transaction, response: Message) -> None:
        """A final response is repeated until our ACK arrives, so each copy gets one."""
        if response.status >= 300:
            self._link.send(invite.companion("ACK", response.get("to")))
        elif response.status >= 200:
            if not self._answers:
                # At once, since a PBX may move the audio in its very next message.
                self.media.follow(response.body)
            ack = self._request("ACK", int(invite.request.get("cseq").split()[0]), response)
            tag = parameter(response.get("to"), "tag")
            self._link.send(self._answers.setdefault(tag, (response, ack))[1])
        elif response.status > 100 and not invite.final:
            self._ringing()

    def _serve(self, request: Message) -> None:
        tag, method = parameter(request.get("from"), "tag"), request.method
        ours = request.get("call-id") == self._id and tag in self._answers
        status, headers, body = "200 OK", self._about_us(), ""
        if method == "ACK":
            if ours and request.body:
                self.media.follow(request.body)
            return
        if not ours or method == "CANCEL":
            status = "481 Call Does Not Exist"
        elif method == "BYE":
            self._ended.add(tag)
        elif method == "INFO":
            found = _INFO_KEY.search(request.body)
            if found and request.get("content-type").lower().startswith("application/dtmf"):
                self._press(found[1])
        elif method not in ("INVITE", "UPDATE", "OPTIONS"):
            status = "405 Method Not Allowed"
        elif request.body and not self.media.follow(request.body):
            status = "488 Not Acceptable Here"
        elif request.body or method == "INVITE":
            headers, body = [*headers, _SDP], self.media.description(request.body)
        self._link.send(request.reply(status, headers, body))

    def _press(self, key: str) -> None:
        self.keys.append(key)
        self.changes.announce()

    def _lose(self, error: CallError) -> None:
        self.lost = self.lost or error
        self.changes.announce()
