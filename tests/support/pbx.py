"""sipp as a PBX, the steps of its scenarios, and a handset for the call's audio."""

import asyncio
import os
import shutil
import socket
import struct
from contextlib import asynccontextmanager, suppress
from subprocess import DEVNULL

import psutil
import pytest

PASSWORD = "line-secret"
_DIALOGUE = "[last_From:]\n{to}\n[last_Call-ID:]\n"
_TO = "To: <sip:duty@pbx.example>;tag=far[call_number]"
_SDP = """v=0
o=pbx 1 1 IN IP4 127.0.0.1
s=-
c=IN IP4 127.0.0.1
t=0 0
m=audio {port} RTP/AVP {codec} 96
a=rtpmap:96 telephone-event/8000
"""


def need(*programs):
    for program in programs:
        if not shutil.which(program):
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"it needs {program}")


def _send(head, body="", attributes=""):
    return f"<send{attributes}><![CDATA[\n{head}Content-Length: [len]\n\n{body}\n]]></send>"


def reply(status, headers="", body="", cseq="[last_CSeq:]"):
    head = f"SIP/2.0 {status}\n[last_Via:]\n{_DIALOGUE.format(to=_TO)}{cseq}\n{headers}"
    return _send(head, body)


def expect(method):
    return f'<recv request="{method}"/>'


def pause(ms):
    return f'<pause milliseconds="{ms}"/>'


INVITE = """<recv request="INVITE" rrs="true"><action>
<ereg regexp=".*" search_in="hdr" header="From:" assign_to="caller"/>
</action></recv><Reference variables="caller"/>"""
RINGING = reply("180 Ringing")
HUNG_UP = expect("BYE") + reply("200 OK")
_OF_INVITE = "CSeq: 1 INVITE"
CANCEL = expect("CANCEL") + reply("200 OK")
CANCELLED = CANCEL + reply("487 Request Terminated", cseq=_OF_INVITE) + expect("ACK")
#: Fails the run unless sipp itself finds the digest right.
VERIFIED_INVITE = f"""<recv request="INVITE"><action>
<verifyauth assign_to="valid" username="tocsin" password="{PASSWORD}"/></action></recv>
<nop test="valid" next="verified"/><recv request="NEVER" timeout="1"/><label id="verified"/>"""


def refuse(status, headers=""):
    return reply(status, headers) + expect("ACK")


def challenge(status, extra=""):
    header = {401: "WWW-Authenticate", 407: "Proxy-Authenticate"}[status]
    return refuse(f"{status} Who", f'{header}: Digest realm="pbx", nonce="n{status}"{extra}\n')


def answer(handset, codec=0, late=False):
    headers = (
        "Contact: <sip:duty@127.0.0.1:[local_port]>\nContent-Type: application/sdp\n"
        "Record-Route: <sip:far.example;lr>, <sip:near.example;lr>\n"
    )
    body = _SDP.format(port=handset.port, codec=codec)
    return reply("200 OK", headers, body, _OF_INVITE if late else "[last_CSeq:]") + expect("ACK")


def request(method, number, headers="", body=""):
    head = (
        f"{method} [next_url] SIP/2.0\n"
        "Via: SIP/2.0/[transport] 127.0.0.1:[local_port];branch=[branch]\n"
        f"From:{_TO[3:]}\nTo:[$caller]\nCall-ID: [call_id]\nCSeq: {number} {method}\n{headers}"
    )
    return _send(head, body) + ("" if method == "ACK" else '<recv response="200"/>')


def info(key, number=1):
    body = f"Signal={key}\nDuration=160"
    return request("INFO", number, "Content-Type: application/dtmf-relay\n", body)


def transfer(handset):
    body = _SDP.format(port=handset.port, codec=8)
    return request("INVITE", 1, "Content-Type: application/sdp\n", body) + request("ACK", 1)


def free_port(kind=socket.SOCK_DGRAM):
    with socket.socket(type=kind) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


async def until(condition):
    async with asyncio.timeout(20):
        while not condition():
            await asyncio.sleep(0.01)


@asynccontextmanager
async def sipp(folder, *steps, calls=1, transport="udp"):
    """Gives its port. Leaving fails unless every call followed the steps to their end."""
    need("sipp")
    scenario = folder / "pbx.xml"
    scenario.write_text(f'<?xml version="1.0"?>\n<scenario>\n{"".join(steps)}\n</scenario>\n')
    port = free_port(socket.SOCK_DGRAM if transport == "udp" else socket.SOCK_STREAM)
    options = (
        f"-sf pbx.xml -i 127.0.0.1 -p {port} -bind_local -mi 127.0.0.1 -ci 127.0.0.1 -m {calls} "
        f"-t {transport[0]}1 -max_socket 100 -nostdin -trace_msg -message_file sip.log "
        "-trace_err -error_file errors.log"
    )
    process = await asyncio.create_subprocess_exec(
        "sipp", *options.split(), cwd=folder, stdout=DEVNULL, stderr=DEVNULL
    )

    def listening_or_gone():
        with suppress(psutil.Error):
            sockets = psutil.Process(process.pid).net_connections()
            return any(each.laddr.port == port for each in sockets)
        return process.returncode is not None

    try:
        await until(listening_or_gone)
        yield port
        await until(lambda: process.returncode is not None)
        assert process.returncode == 0, (folder / "errors.log").read_text()
    finally:
        if process.returncode is None:
            process.kill()
            await process.wait()


class Handset(asyncio.DatagramProtocol):
    """Takes the RTP of a call. sipp can send key presses only as root, so this sends them."""

    def __init__(self):
        self.audio = {0: b"", 8: b""}
        #: By timestamp.
        self.tones = {}
        self.echoes = False
        self.caller = None

    def connection_made(self, transport):
        self.transport = transport
        self.port = transport.get_extra_info("sockname")[1]

    def datagram_received(self, data, addr):
        self.caller = addr
        kind = data[1] & 127
        if kind != 96:
            self.audio[kind] += data[12:]
            return
        self.tones[int.from_bytes(data[4:8])] = str(data[12])
        if self.echoes:
            self.transport.sendto(data, addr)

    def press(self, key):
        for number, flags in enumerate((10, 138, 138, 138)):
            packet = struct.pack("!BBHIIBBH", 128, 101, number, 800 * key, 7, key, flags, 160)
            self.transport.sendto(packet, self.caller)
