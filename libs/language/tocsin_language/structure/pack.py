"""The form of the bundled vocabulary for structure."""

from collections.abc import Iterable

from tocsin_common.centre.vocabulary import Phrases, Words
from tocsin_language.packs import combine, layers


class StructureWords(Words):
    #: An agency's id, and its names.
    agencies: dict[str, Phrases] = {}
    #: A word of a name, and its usual short forms.
    abbreviations: dict[str, Phrases] = {}
    #: A call sign's letters, and the words that they stand for.
    units: dict[str, Phrases] = {}
    officers: dict[str, Phrases] = {}
    #: A type of unit or a tool, and what it is called in a request.
    wanted: dict[str, Phrases] = {}
    #: Further words for a kind or an agency, used only to hold an answer to its request.
    answer_words: dict[str, Phrases] = {}
    #: A call sign's letters, a kind or an agency, and what else it may be sent as.
    counts_as: dict[str, Phrases] = {}
    #: A part of speech (see `reading.PARTS`), then each meaning with its phrases.
    terms: dict[str, dict[str, Phrases]] = {}

    def members(self, name: str) -> frozenset[str]:
        return frozenset(" ".join(self.classes[name]).split())


def load(packs: Iterable[str]) -> StructureWords:
    return combine(layers("tocsin_language.structure", packs, StructureWords()))
