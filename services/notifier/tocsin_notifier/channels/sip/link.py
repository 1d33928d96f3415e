"""One call's connection to the PBX. It hears nobody else, and listens on no port."""

import asyncio
import os
import re
import socket
import ssl
from collections.abc import Callable
from typing import Any

from tocsin_common.centre.paging.sip import SipSetup
from tocsin_notifier.channels.sip.failure import CallError
from tocsin_notifier.channels.sip.message import Message, bracketed

_LENGTH = re.compile(rb"\r\n(?:content-length|l)\s*:\s*(\d{1,9})", re.IGNORECASE)
_LARGEST = 65_536


class Link(asyncio.Protocol, asyncio.DatagramProtocol):
    def __init__(
        self, sip: SipSetup, received: Callable[[Message], None], lost: Callable[[CallError], None]
    ) -> None:
        self._sip, self._received, self._lost = sip, received, lost
        self._transport: Any = None
        self._buffer = b""
        self.reliable = sip.transport != "udp"
        #: Our host and port, as SIP writes them.
        self.address = ""
        self.pbx_address = ""

    async def open(self) -> None:
        sip, loop = self._sip, asyncio.get_running_loop()
        local = (str(sip.local_address), 0)
        family = socket.AF_INET if sip.local_address.version == 4 else socket.AF_INET6
        try:
            async with asyncio.timeout(sip.timeout.total_seconds()):
                kind = socket.SOCK_STREAM if self.reliable else socket.SOCK_DGRAM
                found = await loop.getaddrinfo(sip.host, sip.pbx_port, family=family, type=kind)
                self.pbx_address = str(found[0][4][0])
                remote = (self.pbx_address, sip.pbx_port)
                if self.reliable:
                    tls = await self._tls()
                    self._transport, _ = await loop.create_connection(
                        lambda: self, *remote, local_addr=local, **tls
                    )
                else:
                    self._transport, _ = await loop.create_datagram_endpoint(
                        lambda: self, local, remote
                    )
        except OSError as error:
            raise _unreachable(error) from None
        self.address = f"{bracketed(local[0])}:{self._transport.get_extra_info('sockname')[1]}"

    async def _tls(self) -> dict[str, Any]:
        if self._sip.transport != "tls":
            return {}
        context = await asyncio.to_thread(ssl.create_default_context, cafile=self._sip.ca_file)
        return {"ssl": context, "server_hostname": self._sip.host}

    def send(self, message: Message) -> None:
        if not self._transport.is_closing():
            (self._transport.write if self.reliable else self._transport.sendto)(message.encode())

    def close(self) -> None:
        if self._transport:
            self._transport.close()

    def datagram_received(self, data: bytes, addr: object = None) -> None:
        try:
            message = Message.parse(data)
        except ValueError:
            return
        self._received(message)

    def data_received(self, data: bytes) -> None:
        self._buffer += data
        while True:
            self._buffer = self._buffer.lstrip(b"\r\n")
            head, blank, _ = self._buffer.partition(b"\r\n\r\n")
            length = _LENGTH.search(head)
            size = len(head) + 4 + (int(length[1]) if length else 0)
            if size > _LARGEST:
                self._transport.abort()
                return
            if not blank or len(self._buffer) < size:
                return
            whole, self._buffer = self._buffer[:size], self._buffer[size:]
            self.datagram_received(whole)

    def error_received(self, exc: Exception) -> None:
        self._lost(_unreachable(exc))

    def connection_lost(self, exc: Exception | None) -> None:
        self._lost(CallError("the connection to the PBX was lost"))


def _unreachable(error: Exception) -> CallError:
    if isinstance(error, ssl.SSLCertVerificationError):
        return CallError("the PBX's certificate is not trusted; check host and ca_file")
    if isinstance(error, ssl.SSLError):
        return CallError("TLS with the PBX failed; check its port and ca_file")
    if isinstance(error, socket.gaierror):
        return CallError("the PBX's name was not found")
    number = getattr(error, "errno", None)
    cause = os.strerror(number) if number else "no reply"
    return CallError(f"the PBX cannot be reached from local_address: {cause}")
