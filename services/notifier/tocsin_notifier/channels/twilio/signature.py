"""X-Twilio-Signature: an HMAC of the URL that Twilio called and the fields that it posted."""

import hmac
from base64 import b64encode
from collections.abc import Collection
from urllib.parse import urlsplit

Fields = Collection[tuple[str, str]]


def sign(token: str, url: str, fields: Fields) -> bytes:
    signed = url + "".join(name + value for name, value in sorted(set(fields)))
    return b64encode(hmac.digest(token.encode(), signed.encode(), "sha1"))


def is_signed(signature: str, token: str, url: str, fields: Fields) -> bool:
    """Twilio signs some requests with the URL's port and some without."""
    parts = urlsplit(url)
    host = parts.netloc.rpartition("@")[2].removesuffix(f":{parts.port}")
    port = parts.port or (443 if parts.scheme == "https" else 80)
    urls = (parts._replace(netloc=each).geturl() for each in (host, f"{host}:{port}"))
    return any(hmac.compare_digest(signature.encode(), sign(token, each, fields)) for each in urls)
