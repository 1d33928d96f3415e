"""Acknowledgement links. A token is a chain's id, which finds it, and one attempt's secret."""

import re
import secrets

from tocsin_notifier.chain import Attempt, Chain

PATH = "/ack"
_TOKEN = re.compile(r"([0-9a-f]{32})[\w-]+", re.ASCII)


def new_secret() -> str:
    return secrets.token_urlsafe(24)


def link_to(url: str, chain: Chain, attempt: Attempt) -> str:
    return f"{url}{PATH}/{chain.id}{attempt.secret}"


def chain_id_in(token: str) -> str | None:
    found = _TOKEN.fullmatch(token)
    return found[1] if found else None


def attempt_of(token: str, chain: Chain) -> Attempt | None:
    for attempt in chain.attempts:
        if secrets.compare_digest(token.encode(), f"{chain.id}{attempt.secret}".encode()):
            return attempt
    return None
