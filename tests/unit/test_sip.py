import traceback

import numpy as np
import pytest
from pydantic import ValidationError
from typer.testing import CliRunner

from tocsin_cli.main import build_app
from tocsin_common.centre.paging.dialling import DiallingError, dialling
from tocsin_common.centre.paging.sip import SipSetup
from tocsin_notifier.channels.sip import digest, sdp, sound
from tocsin_notifier.channels.sip.message import Message
from tocsin_notifier.channels.sip.speech import script

PIN = "914725836012"


def setup(**fields):
    return SipSetup(**{"host": "127.0.0.1", "domain": "pbx.example"} | fields)


@pytest.mark.parametrize(
    ("contact", "route", "uri"),
    [
        ("tel:+1 (703) 555-0101", "direct", "sip:+17035550101@pbx.example"),
        ("sip:duty:word@gas.example:5070", "direct", "sip:duty@gas.example:5070"),
        ("sip:a%0D%0Ab", "direct", "sip:a%0D%0Ab@pbx.example"),
        ("tel:+17035550101", "wps", "sip:*2727035550101@pbx.example"),
        ("tel:+442079460000", "wps", "sip:*272011442079460000@pbx.example"),
        ("tel:+17035550101;route=direct", "wps", "sip:+17035550101@pbx.example"),
        ("tel:4100", "gets", "sip:4100@pbx.example"),
        ("tel:+17035550101", "gets", "sip:17106274387@pbx.example"),
    ],
)
def test_what_is_dialled(contact, route, uri):
    assert dialling(setup(route=route, gets={"pin": PIN}), contact).uri == uri


@pytest.mark.parametrize(
    ("contact", "cause"),
    [
        ("tel:+17035550101;route=gets", "not set up"),
        ("tel:+17035550101;route=fast", "none of"),
        ("tel:+17035550101;ext=12", "extension"),
        ("sip:duty;route=wps", "whole phone number"),
        ("sip:duty@a>b", "not a SIP address"),
        ("sips:duty@pbx.example", "tls"),
    ],
)
def test_a_contact_is_never_dialled_otherwise_than_it_asks(contact, cause):
    with pytest.raises(DiallingError, match=cause):
        dialling(setup(), contact)


def test_a_pin_is_in_no_exception_or_repr():
    contact = "tel:+17035550101;route=gets"
    assert PIN not in repr(dialling(setup(gets={"pin": PIN}), contact))
    with pytest.raises(DiallingError, match="digits") as raised:
        dialling(setup(gets={"pin": PIN + "x"}), contact)
    assert PIN not in "".join(traceback.format_exception(raised.value))


@pytest.mark.parametrize(
    ("fields", "mend"),
    [
        ({"host": "pbx.example"}, "set local_address"),
        ({"local_address": "0.0.0.0"}, "set local_address"),
        ({"host": "127.0.0.1:5060"}, "no scheme or port"),
        ({"route": "gets"}, "add gets"),
        ({"decline_key": 1}, "differ"),
        ({"rtp_ports": [20000, 20003]}, "two ports for each line"),
    ],
)
def test_a_section_that_cannot_work_says_how_to_mend_it(fields, mend):
    with pytest.raises(ValidationError, match=mend):
        setup(**fields)


@pytest.mark.parametrize(
    ("algorithm", "response"),
    [
        ("MD5", "8ca523f5e9506fed4657c9700eebdbec"),
        ("SHA-256", "753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"),
    ],
)
def test_digests_match_the_examples_of_rfc_7616(algorithm, response):
    challenge = digest.read_challenge(
        f'Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm={algorithm}, '
        'nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v"'
    )
    login, cnonce = ("Mufasa", "Circle of Life"), "f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ"
    assert response in digest.credentials(challenge, login, "GET", "/dir/index.html", cnonce, 1)


def test_compact_and_folded_headers_are_read():
    message = Message.parse(b"SIP/2.0 200 OK\r\nv: SIP/2.0/UDP a\r\n ;branch=b\r\nCSEQ: 1 BYE\r\n")
    assert (message.status, message.transaction) == (200, ("b", "BYE"))


def test_g711_has_the_standard_codes():
    samples = np.array([0, 1000, -1000, 32767, -32768], np.int16)
    assert sound.encode(samples, sdp.PCMU).hex() == "ffce4e8000"
    assert sound.encode(samples, sdp.PCMA).hex() == "d5fa7aaa2a"


def test_a_key_as_sound_has_its_two_frequencies():
    spectrum = np.abs(np.fft.rfft(sound.tone("8", 1)))
    assert set(np.argsort(spectrum)[-2:]) == {852, 1336}


def test_a_long_message_keeps_its_place_and_its_keys():
    spoken = script(setup(), f"Gas. {'word ' * 5000}Place: 400 Mill St.")
    assert len(spoken) < 1200
    assert spoken.endswith("400 Mill St. Press 1 to acknowledge, or 2 to decline.\n")


def check(folder, sip):
    path = folder / "centre.yaml"
    path.write_text(
        f"id: county\ntime_zone: America/New_York\npaging:\n  sip: {{host: 127.0.0.1, {sip}}}\n"
        "contacts:\n- {id: gas, role: gas, response_delay: 20s, default: 'tel:4100;route=wps'}\n"
    )
    return " ".join(CliRunner().invoke(build_app("check"), ["check", str(path)]).output.split())


def test_check_warns_of_a_missing_speech_program_and_an_impossible_route(tmp_path):
    output = check(tmp_path, "speech_command: [no-such-voice]")
    assert "no-such-voice is not installed" in output
    assert "WPS needs a whole phone number" in output


@pytest.mark.parametrize("gets", [f"{{pin: {PIN}}}", f"{{pn: '{PIN}'}}", f"'{PIN}'"])
def test_check_does_not_quote_a_badly_written_pin(tmp_path, gets):
    output = check(tmp_path, f"gets: {gets}")
    assert "gets" in output
    assert PIN not in output
