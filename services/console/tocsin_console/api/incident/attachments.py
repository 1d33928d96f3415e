"""What is safe to do with an attachment, which any sender may have written. No I/O."""

import base64
import re
from typing import Literal
from urllib.parse import unquote_to_bytes

Kind = Literal["link", "audio", "picture", "file", "other"]

DOWNLOAD = "application/octet-stream"
#: No browser runs a script in any of these. SVG is left out for that reason.
_SAFE = {
    **{f"image/{name}": f"image/{name}" for name in ("png", "jpeg", "gif", "webp")},
    **{f"audio/{name}": f"audio/{name}" for name in ("aac", "flac", "mp4", "mpeg", "ogg", "webm")},
    **{f"audio/{name}": "audio/wav" for name in ("wav", "wave", "x-wav", "vnd.wave")},
    "audio/mp3": "audio/mpeg",
    "audio/x-ipaws-audio-mp3": "audio/mpeg",
    "audio/x-ipaws-audio-wav": "audio/wav",
    "image/jpg": "image/jpeg",
}


def kind_of(uri: str | None) -> Kind:
    if uri and re.match(r"https?://[^\s/]", uri, re.IGNORECASE | re.ASCII):
        return "link"
    if not uri or uri[:5].lower() != "data:":
        return "other"
    media = safe_type(uri)
    return "file" if media == DOWNLOAD else "audio" if media.startswith("audio/") else "picture"


def safe_type(uri: str) -> str:
    """The type to serve a `data:` URI as."""
    return _SAFE.get(re.split("[;,]", uri[5:100])[0].strip().lower(), DOWNLOAD)


def content_of(uri: str) -> bytes:
    """Of a `data:` URI. Raises ValueError."""
    head, comma, body = uri.partition(",")
    if not comma:
        raise ValueError("no comma comes before its data")
    raw = unquote_to_bytes(body)
    if not head.lower().endswith(";base64"):
        return raw
    digits = b"".join(raw.split()).rstrip(b"=")
    return base64.b64decode(digits + b"=" * (-len(digits) % 4), altchars=b"-_", validate=True)
