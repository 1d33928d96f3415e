"""Pages an `http:` or `https:` contact with a POST."""

import json
from collections.abc import AsyncIterator

import aiohttp

from tocsin_common.events.escalations import Failure
from tocsin_notifier.channels.channel import Page, Report

_MAX_REPLY_BYTES = 64 * 1024
# 486, 600 and 603 are SIP's codes, which a gateway to phones may pass on.
_REFUSALS: dict[int, Failure] = {
    429: "busy",
    486: "busy",
    503: "busy",
    600: "busy",
    603: "declined",
}


class Webhook:
    def __init__(self, timeout_s: float = 10) -> None:
        self._timeout_s = timeout_s
        self._session: aiohttp.ClientSession | None = None

    async def send(self, page: Page) -> AsyncIterator[Report]:
        # The text of aiohttp's errors can quote the URL, so only their kind is told.
        try:
            report = await self._post(page)
        except TimeoutError:
            report = Report("error", f"no reply within {self._timeout_s:g} s")
        except aiohttp.ClientSSLError:
            report = Report("error", "TLS failed: check its certificate")
        except aiohttp.ClientConnectorDNSError:
            report = Report("error", "its host name is not found")
        except aiohttp.ClientConnectorError:
            report = Report("error", "no connection could be made")
        except aiohttp.ClientError as error:
            report = Report("error", f"the exchange broke off with {type(error).__name__}")
        yield report

    async def close(self) -> None:
        if self._session is not None:
            await self._session.close()

    async def _post(self, page: Page) -> Report:
        body = {
            "escalation": page.escalation,
            "attempt": page.attempt,
            "step": page.step,
            "incident": page.incident,
            "text": page.text,
            "ack_url": page.ack_url,
        }
        headers = {"Idempotency-Key": page.key}
        request = self._open().post(page.contact, json=body, headers=headers, allow_redirects=False)
        async with request as reply:
            status = f"HTTP {reply.status}"
            if 300 <= reply.status < 400:
                return Report("error", f"{status}; redirects are not followed")
            if not 200 <= reply.status < 300:
                return Report(_REFUSALS.get(reply.status, "error"), status)
            if await _acknowledges(reply):
                return Report("acknowledged", "in its reply")
            return Report("delivered", status)

    def _open(self) -> aiohttp.ClientSession:
        if self._session is None:
            self._session = aiohttp.ClientSession(
                # With a limit, pages would queue behind a dead endpoint. A kept connection that
                # the far end has dropped would fail a contact that is well.
                connector=aiohttp.TCPConnector(limit=0, force_close=True),
                timeout=aiohttp.ClientTimeout(total=self._timeout_s),
                cookie_jar=aiohttp.DummyCookieJar(),
                headers={"User-Agent": "Tocsin", "Accept-Encoding": "identity"},
                auto_decompress=False,
            )
        return self._session


async def _acknowledges(reply: aiohttp.ClientResponse) -> bool:
    """A body that is too long, too slow or no JSON leaves a 2xx reply a plain delivery."""
    body = bytearray()
    try:
        async for chunk in reply.content.iter_any():
            body += chunk
            if len(body) > _MAX_REPLY_BYTES:
                return False
        answer = json.loads(body)
    except (ValueError, RecursionError, TimeoutError, aiohttp.ClientError):
        return False
    return isinstance(answer, dict) and answer.get("acknowledged") is True
