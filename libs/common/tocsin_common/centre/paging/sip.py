"""The `paging.sip` section."""

import re
from datetime import timedelta
from ipaddress import IPv4Address, IPv6Address, ip_address
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from tocsin_common.centre.paging.secret import Secret
from tocsin_common.centre.section import Duration, Section, SideFile


def _like(pattern: str, mend: str) -> AfterValidator:
    def check(value: str) -> str:
        if not re.fullmatch(pattern, value):
            raise ValueError(mend)
        return value

    return AfterValidator(check)


_Host = Annotated[
    str,
    _like(
        r"([A-Za-z0-9-]{1,63}\.)*[A-Za-z0-9-]{1,63}\.?|([0-9A-Fa-f]*:){2,7}[0-9A-Fa-f]*",
        "give a host name or an IP address alone, with no scheme or port",
    ),
]
_User = Annotated[str, _like(r"[A-Za-z0-9_.+*~!-]+", "use letters, digits and _ . + * ~ ! - only")]
_Key = Annotated[str, _like("[0-9]", "give one digit")]
_Dialled = Annotated[str, _like(r"\+?[0-9*#]+", "give only the keys to dial, in quotes")]
_Port = Annotated[int, Field(ge=1, le=65_535)]
_Pause = Annotated[Duration, Field(le=timedelta(seconds=30))]


class GetsSetup(Section):
    pin: Secret
    access_number: _Dialled = "17106274387"
    pin_pause: _Pause = timedelta(seconds=4)
    number_pause: _Pause = timedelta(seconds=4)

    @model_validator(mode="before")
    @classmethod
    def _is_not_a_bare_pin(cls, data: object) -> object:
        """The usual message for a value of the wrong kind would quote it."""
        if not isinstance(data, dict | cls):
            raise ValueError("write gets as {pin: {env: NAME}}")
        return data


class SipSetup(Section):
    host: _Host = Field(description="The PBX, through which every call goes.")
    port: _Port | None = Field(None, description="5060, or 5061 for TLS.")
    transport: Literal["udp", "tcp", "tls"] = "udp"
    ca_file: SideFile | None = Field(None, description="Trusted instead of the system's CAs.")
    domain: _Host | None = Field(None, description="The SIP domain, if it is not the host.")
    user: _User = "tocsin"
    password: Secret | None = None
    caller_id: _User | None = None
    timeout: Duration = Field(
        timedelta(seconds=8), gt=timedelta(), description="For the PBX's first reply."
    )
    local_address: IPv4Address | IPv6Address = IPv4Address("127.0.0.1")
    rtp_ports: tuple[_Port, _Port] = (20_000, 20_999)
    lines: int = Field(8, ge=1, le=100, description="Calls at once.")
    voice: Annotated[str, _like(r"\w[\w/+-]*", "name a voice of espeak-ng")] = "en-us"
    speech_command: Annotated[tuple[str, ...], Field(min_length=1)] | None = Field(
        None, description="Reads text on its standard input, and writes WAV to its output."
    )
    readings: int = Field(2, ge=1, le=10, description="How often the message is spoken.")
    key_wait: _Pause = Field(timedelta(seconds=3), description="After each reading.")
    acknowledge_key: _Key = "1"
    decline_key: _Key = "2"
    route: Literal["direct", "gets", "wps"] = "direct"
    gets: GetsSetup | None = None
    wps_prefix: _Dialled = "*272"

    @property
    def pbx_port(self) -> int:
        return self.port or (5061 if self.transport == "tls" else 5060)

    @property
    def uri_host(self) -> str:
        host = self.domain or self.host
        return f"[{host}]" if ":" in host else host

    @property
    def speech_program(self) -> tuple[str, ...]:
        espeak = ("espeak-ng", "-v", self.voice, "-s", "160", "-b", "1", "--stdin", "--stdout")
        return self.speech_command or espeak

    @model_validator(mode="after")
    def _agrees_with_itself(self) -> Self:
        if self.acknowledge_key == self.decline_key:
            raise ValueError("make acknowledge_key and decline_key differ")
        if self.route == "gets" and self.gets is None:
            raise ValueError("add gets, with its pin, or choose another route")
        if self.rtp_ports[1] - self.rtp_ports[0] + 1 < 2 * self.lines:
            raise ValueError("give rtp_ports as [first, last], with two ports for each line")
        if self.ca_file and self.transport != "tls":
            raise ValueError("set transport to tls, or leave ca_file out")
        unset = "local_address" not in self.model_fields_set
        if self.local_address.is_unspecified or (unset and not _is_loopback(self.host)):
            raise ValueError("set local_address to the address at which the PBX reaches Tocsin")
        return self


def _is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
