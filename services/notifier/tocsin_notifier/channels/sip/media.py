"""One call's RTP: sound out (RFC 3550), and key presses both ways (RFC 4733)."""

import asyncio
import errno
import struct
import time
from collections.abc import Callable
from ipaddress import ip_address
from secrets import randbelow, randbits
from typing import Any

from tocsin_common.centre.paging.sip import SipSetup
from tocsin_notifier.channels.sip import sdp, sound
from tocsin_notifier.channels.sip.failure import CallError

_KEYS = "0123456789*#"
_FRAME = 160
_TONE_FRAMES = 5
_TONE_S = _TONE_FRAMES * _FRAME / sound.RATE
_LONGEST_BURST_S = 0.2


class Media(asyncio.DatagramProtocol):
    def __init__(self, sip: SipSetup, pressed: Callable[[str], None]) -> None:
        self._sip, self._pressed = sip, pressed
        self._transport: asyncio.DatagramTransport | None = None
        self._far: sdp.FarEnd | None = None
        self._pbx, self._port, self._version = "", 0, 0
        self._source, self._sequence, self._stamp = randbits(32), randbits(15), randbits(30)
        self._due = 0.0
        self._last_press = b""

    async def open(self, pbx_address: str) -> None:
        self._pbx = pbx_address
        first, last = self._sip.rtp_ports
        ports = range(first + first % 2, last + 1, 2)
        start = randbelow(len(ports))
        for port in (*ports[start:], *ports[:start]):
            try:
                self._transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
                    lambda: self, (str(self._sip.local_address), port)
                )
            except OSError as error:
                if error.errno not in (errno.EADDRINUSE, None):
                    break
            else:
                self._port = port
                return
        raise CallError("none of rtp_ports can be opened")

    def close(self) -> None:
        if self._transport:
            self._transport.close()

    @property
    def agreed(self) -> bool:
        return self._far is not None

    def description(self, offer: str = "") -> str:
        self._version += 1
        return sdp.write(self._sip.local_address, self._port, self._version, self._far, offer)

    def follow(self, description: str) -> bool:
        """Sends audio where the far end now wants it. False if that cannot be done."""
        far = sdp.read(description)
        if far is None or far.address.version != self._sip.local_address.version:
            return False
        self._far = far
        return True

    async def play(self, samples: sound.Sound) -> None:
        assert self._far
        for start in range(0, len(samples), _FRAME):
            frame = sound.silence(_FRAME / sound.RATE)
            part = samples[start : start + _FRAME]
            frame[: len(part)] = part
            codec = self._far.codec
            self._send(codec, self._stamp, sound.encode(frame, codec), first=not self._due)
            await self._next_frame()

    async def press(self, key: str) -> None:
        """As an event, or as sound if the far end takes no events."""
        assert self._far
        if (kind := self._far.events) is None:
            await self.play(sound.tone(key, _TONE_S))
        else:
            began = self._stamp
            for frame in range(1, _TONE_FRAMES + 1):
                end = frame == _TONE_FRAMES
                event = struct.pack("!BBH", _KEYS.index(key), end << 7 | 10, frame * _FRAME)
                for _ in range(3 if end else 1):
                    self._send(kind, began, event, first=frame == 1)
                await self._next_frame()
        await self.play(sound.silence(_TONE_S))

    def _send(self, kind: int, stamp: int, payload: bytes, first: bool) -> None:
        assert self._far
        assert self._transport
        self._sequence = (self._sequence + 1) % 65_536
        header = struct.pack("!BBHII", 0x80, first << 7 | kind, self._sequence, stamp, self._source)
        # The address 0.0.0.0 is an old way of putting a call on hold.
        if not self._far.address.is_unspecified:
            self._transport.sendto(header + payload, (str(self._far.address), self._far.port))

    async def _next_frame(self) -> None:
        now = time.monotonic()
        self._stamp += _FRAME
        if now - self._due > _LONGEST_BURST_S:
            self._due = now
        self._due += _FRAME / sound.RATE
        await asyncio.sleep(self._due - now)

    def datagram_received(self, data: bytes, addr: Any) -> None:
        """Only the far end and the PBX can press a key, and only once the call is answered."""
        far = self._far
        if not far or len(data) < 16 or data[0] >> 6 != 2:
            return
        if data[1] & 0x7F not in (far.events, sdp.EVENTS):
            return
        if ip_address(addr[0]) not in (far.address, ip_address(self._pbx)):
            return
        start = 12 + 4 * (data[0] & 15)
        if data[0] & 0x10:
            start += 4 + 4 * int.from_bytes(data[start + 2 : start + 4])
        # All the packets of one press share a timestamp and a source.
        press = data[4:12]
        if len(data) >= start + 4 and data[start] < len(_KEYS) and press != self._last_press:
            self._last_press = press
            self._pressed(_KEYS[data[start]])
