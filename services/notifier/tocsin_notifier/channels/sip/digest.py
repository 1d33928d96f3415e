"""Answers to digest challenges (RFC 3261 section 22, and RFC 8760)."""

import hashlib
from urllib.request import parse_http_list

_HASHES = {"MD5": "md5", "SHA-256": "sha256", "SHA-512-256": "sha512_256"}


def read_challenge(header: str) -> dict[str, str] | None:
    """None unless it is of a kind that we can answer."""
    scheme, _, rest = header.partition(" ")
    pairs = (item.partition("=") for item in parse_http_list(rest))
    fields = {name.strip().lower(): value.strip().strip('"') for name, _, value in pairs}
    protections = fields.get("qop", "auth").replace(",", " ").split()
    known = _algorithm(fields).removesuffix("-SESS") in _HASHES and "auth" in protections
    complete = scheme.lower() == "digest" and {"realm", "nonce"} <= fields.keys()
    return fields if known and complete else None


def credentials(
    challenge: dict[str, str], login: tuple[str, str], method: str, uri: str, cnonce: str, use: int
) -> str:
    """`use` counts the requests that have answered this challenge, from 1."""
    algorithm, nonce, count = _algorithm(challenge), challenge["nonce"], f"{use:08x}"

    def hashed(*parts: str) -> str:
        name = _HASHES[algorithm.removesuffix("-SESS")]
        return hashlib.new(name, ":".join(parts).encode()).hexdigest()

    user, password = login
    secret = hashed(user, challenge["realm"], password)
    if algorithm.endswith("-SESS"):
        secret = hashed(secret, nonce, cnonce)
    quoted = {"username": user, "realm": challenge["realm"], "nonce": nonce, "uri": uri}
    bare = [f"algorithm={challenge.get('algorithm', 'MD5')}"]
    if "qop" in challenge:
        quoted["response"] = hashed(secret, nonce, count, cnonce, "auth", hashed(method, uri))
        quoted["cnonce"] = cnonce
        bare += ["qop=auth", f"nc={count}"]
    else:
        quoted["response"] = hashed(secret, nonce, hashed(method, uri))
    if "opaque" in challenge:
        quoted["opaque"] = challenge["opaque"]
    return "Digest " + ", ".join([*(f'{n}="{_escaped(v)}"' for n, v in quoted.items()), *bare])


def _algorithm(challenge: dict[str, str]) -> str:
    return challenge.get("algorithm", "MD5").upper()


def _escaped(value: str) -> str:
    return value.replace("\\", "\\\\").replace('"', '\\"')
