"""The `paging` section: its secrets, which channel serves whom, and what is warned of."""

import subprocess
import sys

import pytest

from tocsin_common.centre import CentreFileError, load_centre
from tocsin_common.centre.paging import Paging
from tocsin_common.centre.paging.cautions import unreadable_secrets

TWILIO = {"account_sid": "AC" + "0" * 32, "auth_token": "t", "number": "+17035550100"}
APPRISE = {"sms": "json://127.0.0.1/{number}"}


def centre_with_secret(folder, secret):
    (folder / "centre.yaml").write_text(f"id: a\npaging:\n  webhook:\n    secret: {secret}\n")
    return load_centre(folder / "centre.yaml")


@pytest.mark.parametrize("written", ["S3CRET", "{env: TOCSIN_TEST_KEY}", "{file: key.txt}"])
def test_a_secret_is_read_when_used_and_never_shown(tmp_path, monkeypatch, written):
    centre = centre_with_secret(tmp_path, written)
    assert len(list(unreadable_secrets(centre))) == (written != "S3CRET")
    monkeypatch.setenv("TOCSIN_TEST_KEY", "S3CRET")
    (tmp_path / "key.txt").write_bytes(b"\xef\xbb\xbfS3CRET\r\n")
    assert centre.paging.webhook.secret.reveal() == "S3CRET"
    assert not list(unreadable_secrets(centre))
    assert "S3CRET" not in repr(centre) + centre.paging.model_dump_json()


@pytest.mark.parametrize("written", ["[S3CRET]", "{evn: S3CRET}", "{env: A, file: S3CRET}", "''"])
def test_a_miswritten_secret_is_refused_without_being_quoted(tmp_path, written):
    with pytest.raises(CentreFileError, match="write a secret as") as refused:
        centre_with_secret(tmp_path, written)
    assert "S3CRET" not in str(refused.value)


@pytest.mark.parametrize(
    ("sections", "phone", "sms"),
    [
        ({}, None, None),
        ({"apprise": {}}, None, None),
        ({"apprise": APPRISE}, None, "apprise"),
        ({"apprise": APPRISE, "twilio": TWILIO}, "twilio", "twilio"),
        ({"sip": {"host": "127.0.0.1"}, "twilio": TWILIO}, "sip", "twilio"),
    ],
)
def test_each_kind_of_contact_goes_by_the_first_channel_that_is_set_up(sections, phone, sms):
    paging = Paging(**{name: each for name, each in sections.items() if name != "sip"})
    carriers = paging.model_copy(update={"sip": sections.get("sip")}).carriers()
    assert (carriers.get("phone"), carriers.get("sms")) == (phone, sms)


def test_a_channels_library_is_not_loaded_until_it_is_needed():
    script = (
        "import sys, tocsin_notifier.service, tocsin_notifier.channels.apprise\n"
        "sys.exit(bool({'apprise', 'aiosmtplib'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
