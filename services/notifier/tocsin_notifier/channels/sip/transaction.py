"""A request of ours, from its first sending to its final response (RFC 3261, section 17.1)."""

import asyncio
from collections.abc import Callable

from tocsin_notifier.channels.sip.link import Link
from tocsin_notifier.channels.sip.message import Message

_FIRST_RESEND_S = 0.5
_LONGEST_RESEND_S = 4.0


class Transaction:
    def __init__(self, link: Link, request: Message) -> None:
        self.request = request
        #: Whether any response has come.
        self.heard = False
        self.final: Message | None = None
        self._link = link
        self._timer: asyncio.TimerHandle | None = None
        self._send(_FIRST_RESEND_S)

    def _send(self, resend_s: float) -> None:
        self._link.send(self.request)
        if not self._link.reliable:
            later = min(2 * resend_s, _LONGEST_RESEND_S)
            self._timer = asyncio.get_running_loop().call_later(resend_s, self._send, later)

    def receive(self, response: Message) -> None:
        self.heard = True
        if response.status >= 200:
            self.final = self.final or response
        if self.final or self.request.method == "INVITE":
            self.stop_resending()

    def stop_resending(self) -> None:
        if self._timer:
            self._timer.cancel()

    def companion(self, method: str, to: str) -> Message:
        """The CANCEL of an INVITE, or the ACK of its refusal."""
        request = self.request
        number = request.get("cseq").split()[0]
        headers = request.copied("Via", "Max-Forwards", "From", "Call-ID")
        start = request.start.replace("INVITE", method, 1)
        return Message(start, [*headers, ("To", to), ("CSeq", f"{number} {method}")])


class Changes:
    """Lets tasks wait on state that callbacks change."""

    def __init__(self) -> None:
        self._event = asyncio.Event()

    def announce(self) -> None:
        self._event.set()

    async def until(self, condition: Callable[[], object]) -> None:
        while not condition():
            self._event.clear()
            await self._event.wait()
