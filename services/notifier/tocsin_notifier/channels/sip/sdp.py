"""Session descriptions: where audio goes, and in which format (RFC 3264)."""

import re
from ipaddress import IPv4Address, IPv6Address, ip_address
from typing import NamedTuple

PCMU, PCMA, EVENTS = 0, 8, 101
_NAMES = {PCMU: "PCMU", PCMA: "PCMA"}
_OPPOSITE = {"sendonly": "recvonly", "recvonly": "sendonly", "inactive": "inactive"}


class FarEnd(NamedTuple):
    address: IPv4Address | IPv6Address
    port: int
    codec: int
    #: The payload type of its key presses, if it takes them.
    events: int | None


def read(text: str) -> FarEnd | None:
    """None if it has no audio that we can send."""
    session, *streams = re.split(r"(?m)^m=", text)
    for stream in streams:
        audio = re.match(r"audio (\d{1,5}) RTP/AVP ([0-9 ]+)", stream)
        host = re.search(r"(?m)^c=IN IP[46] (\S+)", f"{stream}\n{session}")
        if not audio or not host or not 0 < int(audio[1]) < 65_536:
            continue
        codecs = [int(each) for each in audio[2].split() if each in ("0", "8")]
        events = re.search(r"(?i)a=rtpmap:(9[6-9]|1[01]\d|12[0-7]) telephone-event/8000", stream)
        try:
            address = ip_address(host[1])
        except ValueError:
            continue
        if codecs:
            return FarEnd(address, int(audio[1]), codecs[0], int(events[1]) if events else None)
    return None


def write(
    address: IPv4Address | IPv6Address, port: int, version: int, far: FarEnd | None, offer: str
) -> str:
    """Our offer, or our answer to `offer`."""
    codecs = [far.codec] if far else list(_NAMES)
    events = [each for each in [far.events if far else EVENTS] if each]
    direction = next((b for a, b in _OPPOSITE.items() if f"a={a}" in offer), "sendrecv")
    lines = [
        "v=0",
        f"o=- {port} {version} IN IP{address.version} {address}",
        "s=-",
        f"c=IN IP{address.version} {address}",
        "t=0 0",
        f"m=audio {port} RTP/AVP {' '.join(map(str, codecs + events))}",
        *(f"a=rtpmap:{codec} {_NAMES[codec]}/8000" for codec in codecs),
        *(f"a=rtpmap:{each} telephone-event/8000\r\na=fmtp:{each} 0-15" for each in events),
        "a=ptime:20",
        f"a={direction}",
    ]
    return "\r\n".join([*lines, ""])
