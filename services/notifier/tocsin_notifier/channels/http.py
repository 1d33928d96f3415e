"""An HTTP client in which no endpoint can hold up another."""

import socket
from collections.abc import Mapping
from contextlib import AbstractAsyncContextManager

import aiohttp
from aiohttp.abc import AbstractResolver, ResolveResult

from tocsin_notifier.channels.threads import Lanes


class Client:
    def __init__(self, timeout_s: float) -> None:
        self._timeout_s = timeout_s
        self._session: aiohttp.ClientSession | None = None

    def post(
        self, url: str, data: object, headers: Mapping[str, str]
    ) -> AbstractAsyncContextManager[aiohttp.ClientResponse]:
        if self._session is None:
            self._session = aiohttp.ClientSession(
                # With a limit, pages would queue behind a dead endpoint. A kept connection that
                # the far end has dropped would fail a contact that is well.
                connector=aiohttp.TCPConnector(limit=0, force_close=True, resolver=_Resolver()),
                timeout=aiohttp.ClientTimeout(total=self._timeout_s),
                cookie_jar=aiohttp.DummyCookieJar(),
                headers={"User-Agent": "Tocsin", "Accept-Encoding": "identity"},
                auto_decompress=False,
            )
        return self._session.post(url, data=data, headers=headers, allow_redirects=False)

    async def close(self) -> None:
        if self._session is not None:
            await self._session.close()


def cause_of(error: aiohttp.ClientError) -> str:
    """The text of aiohttp's errors can quote the URL, so only their kind is told."""
    if isinstance(error, aiohttp.ClientSSLError):
        return "TLS failed: check its certificate"
    if isinstance(error, aiohttp.ClientConnectorDNSError):
        return "its host name is not found"
    if isinstance(error, aiohttp.ClientConnectorError):
        return "no connection could be made"
    return f"the exchange broke off with {type(error).__name__}"


class _Resolver(AbstractResolver):
    """The event loop's own look-ups share a few threads, which slow names would fill."""

    def __init__(self) -> None:
        self._lanes = Lanes()

    async def resolve(
        self, host: str, port: int = 0, family: socket.AddressFamily = socket.AF_INET
    ) -> list[ResolveResult]:
        found = await self._lanes.run(
            host, lambda: socket.getaddrinfo(host, port, family, socket.SOCK_STREAM)
        )
        return [
            ResolveResult(
                hostname=host,
                host=str(address[0]),
                port=port,
                family=kind,
                proto=protocol,
                flags=socket.AI_NUMERICHOST | socket.AI_NUMERICSERV,
            )
            for kind, _, protocol, _, address in found
        ]

    async def close(self) -> None:
        """It holds nothing."""
