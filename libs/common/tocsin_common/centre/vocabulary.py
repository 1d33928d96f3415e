"""The `vocabulary` section: the packs that a centre uses, and its own words.

A bundled pack is written in the same form as a centre's own words.
"""

import re
from pathlib import Path
from typing import Annotated, Literal, get_args

from pydantic import AfterValidator, Field, field_validator

from tocsin_common.centre.learned import LearnedFiles
from tocsin_common.centre.section import Duration, Section, SideFile
from tocsin_common.centre.tables import read_table
from tocsin_common.model import Criticality, MessageType, ServiceName, Urgency


def _check_name(name: str) -> str:
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", name):
        raise ValueError("write the name in lower case with hyphens, such as gas-leak")
    return name


def _check_phrase(phrase: str) -> str:
    if not any(character.isalnum() for character in phrase):
        raise ValueError("write at least one word")
    return phrase


Name = Annotated[str, AfterValidator(_check_name)]
Phrase = Annotated[str, Field(max_length=400), AfterValidator(_check_phrase)]
Phrases = tuple[Phrase, ...]


class Keyword(Section):
    """A kind of call. Under a name that a pack has, phrases add and other keys replace."""

    phrases: Phrases = ()
    services: tuple[ServiceName, ...] = Field(("other",), min_length=1)
    urgency: Urgency = 3
    also: tuple[Name, ...] = Field((), description="Broader keywords that come with this one.")
    worsens: tuple[Name, ...] = Field((), description="Keywords that this one makes more urgent.")
    fallback: bool = Field(False, description="A keyword only when nothing more exact is said.")
    distance_m: float | None = Field(None, ge=0)
    window: Duration | None = None
    wide_area: bool = False
    prompts: Phrases = Field((), description="What a call-taker asks, or tells the caller.")


class Modifier(Section):
    """Words that change a call's urgency or services, and are no keyword."""

    phrases: Phrases = ()
    services: tuple[ServiceName, ...] = ()
    keywords: tuple[Name, ...] = Field((), description="If given, it acts on these alone.")
    with_any: tuple[Name, ...] = Field((), description="Keywords that count as its phrases.")
    at_least: Urgency | None = None
    change: int = Field(0, ge=-4, le=4)


class Lookalike(Section):
    """Words which show that a keyword near them is no present emergency."""

    phrases: Phrases = ()
    means: str = Field("is harmless", description="What the reason says of the keyword.")
    reach: Literal["beside", "clause", "call"] = "beside"
    keywords: tuple[Name, ...] = Field((), description="If given, it acts on these alone.")
    only_with: Phrases = Field((), description="If the call says more, it must say one of these.")
    unless: Phrases = Field((), description="Any of these, anywhere in the call, undoes it.")
    urgency: Urgency = Field(2, description="The most that the keyword is then worth.")
    keeps_keyword: bool = False


class Cue(Section):
    """Words that give a message its type."""

    phrases: Phrases = ()
    type: MessageType = "update"
    kind: Name = "incident"
    weight: Literal["weak", "firm", "decisive"] = Field(
        "firm", description="A heavier cue wins, whatever its type. A weak one is doubtful."
    )


class Words(Section):
    shorthand: dict[Phrase, Phrase] = Field({}, description="One word, and what it stands for.")
    classes: dict[Name, Phrases] = Field({}, description="Lists that phrases use as `$name`.")
    ignore: Phrases = Field((), description="Phrases that only look like something.")


class AlarmWords(Words):
    keywords: dict[Name, Keyword] = {}
    modifiers: dict[Name, Modifier] = {}
    labels: dict[Phrase, ServiceName] = Field({}, description="Such as the EMS of `EMS: FALL`.")
    places: Phrases = Field((), description="Names whose words never type an alarm.")
    prompts: dict[ServiceName, Phrases] = Field({}, description="For when no keyword has any.")
    lookalikes: dict[Name, Lookalike] = {}


class MessageWords(Words):
    cues: dict[Name, Cue] = {}
    criticality: dict[Criticality, Phrases] = {}
    lines: dict[str, MessageType] = Field({}, description="Whole lines; these win over all cues.")
    training_file: SideFile | None = Field(None, description="A table of `type` and `text`.")

    @field_validator("training_file")
    @classmethod
    def _reads(cls, path: Path | None) -> Path | None:
        _labelled_lines(path)
        return path

    def training_lines(self) -> list[tuple[MessageType, str]]:
        listed = [(type_, text) for text, type_ in self.lines.items()]
        return listed + _labelled_lines(self.training_file)


def _labelled_lines(path: Path | None) -> list[tuple[MessageType, str]]:
    if path is None:
        return []
    types: dict[str, MessageType] = {name: name for name in get_args(MessageType)}
    lines = []
    for line, row in read_table(path, {"type": "type", "text": "text"}):
        if not (type_ := types.get(row.get("type", "").lower())):
            raise ValueError(f"{path.name}, line {line}: give a type from {', '.join(types)}")
        if "text" in row:
            lines.append((type_, row["text"]))
    return lines


class Examples(Section):
    """Callers' sentences of one kind. Under a bundled name, sentences add; other keys replace."""

    sentences: Phrases = ()
    keyword: Name | None = Field(None, description="It gives the services and the urgency.")
    services: tuple[ServiceName, ...] = Field((), description="In place of the keyword's.")
    urgency: Urgency | None = Field(None, description="Under 4, the sentences are harmless ones.")


class Vocabulary(Section):
    packs: tuple[Literal["us", "us-california"], ...] = Field(("us",), min_length=1)
    alarms: AlarmWords = Field(default_factory=AlarmWords)
    messages: MessageWords = Field(default_factory=MessageWords)
    languages: tuple[Literal["en", "es"], ...] = Field(
        ("en", "es"), description="Those that alarms are read in. English is always one."
    )
    spanish: AlarmWords = Field(
        default_factory=AlarmWords, description="Spanish phrases and prompts for `alarms`."
    )
    learned: LearnedFiles = Field((), description="What `tocsin learn` wrote.")
    examples: dict[Name, Examples] = Field({}, description="What the second reader knows.")
