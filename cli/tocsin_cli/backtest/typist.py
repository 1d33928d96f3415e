"""Types stored alarms, each wording once."""

from collections.abc import Sequence
from functools import cached_property
from operator import attrgetter
from pathlib import Path

from tocsin_cli.backtest.spool import Entry
from tocsin_common.centre import Centre
from tocsin_common.model import Alarm, MergeLimits, Typing
from tocsin_language import Language
from tocsin_language.alarms.place_names import repeats_address
from tocsin_language.meaning import SecondReader, with_opinion, worth_reading
from tocsin_language.words import tokens

#: Keywords, each with the limits that come with it.
Keywords = set[tuple[str, MergeLimits | None]]

_WORDINGS_KEPT = 20_000
_LONGEST_KEPT = 2000
#: Calls that differ in these alone get the same typing, unless their words name their street.
_NOT_WORDING = {"id", "at", "lat", "lon", "address", "postal_code", "caller", "flags", "extra"}
#: A call-taker's answers are laid over the typing later.
_NOT_WORDING |= {"answers"}
_wording = attrgetter(*(name for name in Alarm.model_fields if name not in _NOT_WORDING))


class Typist:
    def __init__(self, centre: Centre, model: Path | None = None) -> None:
        """With no model's folder, there is no second reader."""
        self._centre = centre
        self._model = model
        self._typings: dict[object, str] = {}
        self._keywords: Keywords = set()

    @cached_property
    def _language(self) -> Language:
        return Language(self._centre)

    @cached_property
    def _reader(self) -> SecondReader | None:
        return SecondReader(self._model, self._centre) if self._model else None

    def __call__(self, entries: Sequence[Entry]) -> tuple[list[str | None], Keywords]:
        """The typing of each, and the keywords of the wordings that were new."""
        self._keywords = set()
        return [entry.alarm and self._type(entry.alarm) for entry in entries], self._keywords

    def _type(self, stored: str) -> str:
        alarm = Alarm.model_validate_json(stored)
        wording = None if alarm.alert or len(stored) > _LONGEST_KEPT else _wording(alarm)
        if wording and repeats_address(tokens(f"{alarm.type}\n{alarm.text}"), alarm.address):
            wording = (wording, alarm.address)
        if known := self._typings.get(wording):
            return known
        typing = self._language.type_alarm(alarm)
        self._keywords.update((each, typing.limits.get(each)) for each in typing.keywords)
        known = typing.model_dump_json(exclude={"why"})
        if raised := self._raised(alarm, typing):
            known += f"\n{raised.model_dump_json()}"
        if len(self._typings) >= _WORDINGS_KEPT:
            self._typings.clear()
        if wording:
            self._typings[wording] = known
        return known

    def _raised(self, alarm: Alarm, typing: Typing) -> Typing | None:
        """What the second reader makes of the typing, with its own reason, if that differs."""
        if not (worth_reading(alarm, typing) and self._reader):
            return None
        opinion = self._reader.opinion(alarm)
        if opinion is None or (raised := with_opinion(typing, opinion, alarm)) == typing:
            return None
        return raised.model_copy(update={"why": opinion.why})
