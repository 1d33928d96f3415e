"""Refuses a command whose sender saw something that has changed since, and gives the news.

A command says in `based_on` what its sender saw. The owner says how each of those things stands
now, in the facts that matter to it, and calls `refuse_if_changed` before it changes anything.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from pydantic import JsonValue

from tocsin_common.events.commands import AsSeen
from tocsin_common.runtime.service import RefusedError

Facts = Mapping[str, JsonValue]


@dataclass(frozen=True, slots=True)
class AsItStands:
    facts: Facts
    #: Says who did what, given those of the facts that differ, as the sender saw them.
    news: Callable[[Facts], str]


class ChangedError(RefusedError):
    """`result` is for the decision. Its `now` can be the basis of the same command, sent again."""

    def __init__(self, news: list[str], now: list[AsSeen]) -> None:
        super().__init__(f"Not done: in the meantime, {'; and '.join(news)}.")
        self.result: dict[str, JsonValue] = {
            "rule": "changed",
            "now": [each.model_dump(mode="json") for each in now],
        }


def refuse_if_changed(
    based_on: tuple[AsSeen, ...], look_up: Callable[[AsSeen], AsItStands | None]
) -> None:
    """`look_up` gives None for what is another service's. Facts that it omits are not compared."""
    news, now = [], []
    for seen in based_on:
        if (stands := look_up(seen)) is None:
            raise RefusedError(f"this command cannot be based on the {seen.kind} {seen.id!r}")
        shared = {name: stands.facts[name] for name in seen.state if name in stands.facts}
        if outdated := {
            name: was for name, was in seen.state.items() if shared.get(name, was) != was
        }:
            news.append(stands.news(outdated))
            now.append(seen.model_copy(update={"state": seen.state | shared}))
    if news:
        raise ChangedError(news, now)
