import pytest

from tocsin_console.api.incident.attachments import content_of, kind_of


@pytest.mark.parametrize(
    ("uri", "kind"),
    [
        ("HTTPS://example.org/a.wav", "link"),
        ("javascript:alert(1)//http://example.org", "other"),
        ("//example.org/a", "other"),
        ("file:///recordings/1.wav", "other"),
        (None, "other"),
        ("data:audio/x-wav;base64,AAAA", "audio"),
        ("DATA:image/PNG;base64,AAAA", "picture"),
        ("data:image/svg+xml,<svg/>", "file"),
        ("data:,image/png", "file"),
    ],
)
def test_only_web_addresses_are_links_and_only_inert_types_are_shown(uri, kind):
    assert kind_of(uri) == kind


@pytest.mark.parametrize("uri", ["data:,h%69", "data:a/b;base64,aGk=", "data:a/b;BASE64,aG\nk"])
def test_embedded_content_is_read_however_it_is_encoded(uri):
    assert content_of(uri) == b"hi"


@pytest.mark.parametrize("uri", ["data:audio/wav", "data:audio/wav;base64,a*k="])
def test_damaged_content_is_refused(uri):
    with pytest.raises(ValueError, match=r"comma|base64"):
        content_of(uri)
