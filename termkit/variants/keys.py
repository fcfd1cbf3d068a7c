"""A name as the words that matter when names are compared."""

import re
import unicodedata

from termkit.core.memo import Memo
from termkit.variants.normaliser import BASE, Normaliser
from termkit.variants.phrases import PREPOSITIONS
from termkit.variants.words import PLURAL

ROMAN = {
    numeral: str(n) for n, numeral in enumerate(["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"], 1) if n != 5
}
WORD = re.compile(r"[^\W\d_]+|\d+(?:\.\d+)?|\+|-(?=\)|$)")
POSSESSIVE = re.compile(r"['’]s\b")
GREEK_LETTER = re.compile("[α-ω]")
MINOR = frozenset(["the", "of", "in", "for", "and", "type"])


class Keys:
    def __init__(self, normaliser: Normaliser) -> None:
        self.normaliser = normaliser
        self._chunks = Memo(self._split, 200_000)

    def words(self, name: str) -> list[str]:
        """Lower-case singular words and numbers, in order. IL-2, IL2 and IL 2 are all `il`, `2`."""
        return [word for chunk in name.replace(" - ", " ").split() for word in self._chunks[chunk]]

    def _split(self, chunk: str) -> list[str]:
        chunk = POSSESSIVE.sub("", chunk)
        if not chunk.isascii():
            chunk = GREEK_LETTER.sub(lambda m: f" {unicodedata.name(m[0]).split()[-1].lower()} ", chunk)
            chunk = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", chunk)).replace("lamda", "lambda")
        return [self._word(word) for word in WORD.findall(chunk)]

    def _word(self, word: str) -> str:
        if word.lower() in ROMAN:
            return ROMAN[word.lower()]
        if not word[1:].islower() or len(word) < 4:
            return self.normaliser.normal(word, PLURAL).lower() if len(word) > 2 else word.lower()
        return self.normaliser.normal(word.lower(), BASE if word.endswith(("ed", "ing")) else PLURAL)


def bag(words: list[str]) -> tuple[str, ...]:
    """The words in no order, but for numbers: IL-1 receptor 2 is not IL-2 receptor 1."""
    content = [word for word in words if word not in MINOR] or words
    return (
        *sorted(word for word in content if not word[0].isdigit()),
        *(word for word in content if word[0].isdigit()),
    )


def head(words: list[str]) -> str:
    """The last full word before any preposition."""
    end = next((at for at, word in enumerate(words) if at and word in PREPOSITIONS), len(words))
    return next((word for word in reversed(words[:end]) if len(word) > 1 and word.isalpha() and word not in MINOR), "")
