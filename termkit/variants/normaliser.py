"""The normal form of a word: inflection, then spelling, then on request derivation. Names are left alone."""

import re
from collections.abc import Sequence

from termkit.core import model
from termkit.variants import phrases, words
from termkit.variants.phrases import Phrases
from termkit.variants.words import ANY, DEGREE, PLURAL, VERB, WordModel

BASE = -1
"""The reading of a word whose POS says that it is not inflected."""
READINGS = {
    **dict.fromkeys(["NNS", "NNPS"], PLURAL),
    **dict.fromkeys(["VBD", "VBG", "VBN", "VBP", "VBZ", "VERB", "AUX"], VERB),
    **dict.fromkeys(["JJR", "JJS", "RBR", "RBS"], DEGREE),
    **dict.fromkeys(
        [
            "NN",
            "NNP",
            "JJ",
            "RB",
            "VB",
            "MD",
            "IN",
            "DT",
            "CC",
            "CD",
            "FW",
            "PRP",
            "PRP$",
            "POS",
            "TO",
            "WDT",
            "ADJ",
            "ADV",
            "PROPN",
        ],
        BASE,
    ),
}
SEPARATOR = re.compile(r"([ \-‐‑/])")
ACRONYM_PLURAL = re.compile(r".*[A-Z].*[A-Z\d]s")
MOST_ROUNDS = 6


class Normaliser:
    def __init__(self, models: Sequence[WordModel], phrases: Phrases, settle: bool) -> None:
        """With `settle`, a result is normalised again until nothing changes."""
        self.models, self.phrases, self.settle = models, phrases, settle

    @classmethod
    def load(cls, names: Sequence[str] = (), derivation: bool = False) -> "Normaliser":
        stored = [model.load(name, words.KIND, phrases.KIND) for name in names]
        own = [WordModel(found) for found in stored if found.card["kind"] == words.KIND]
        phrase_models = [found for found in stored if found.card["kind"] == phrases.KIND]
        kinds = [*([] if own else ["inflection", "spelling"]), *(["derivation"] if derivation else [])]
        models = own + [WordModel(model.load(kind, words.KIND)) for kind in kinds]
        return cls(models, Phrases.from_model(phrase_models[-1] if phrase_models else model.load("phrases")), not own)

    @classmethod
    def for_words(cls) -> "Normaliser":
        """The default with no phrase model, for learning one."""
        return cls([WordModel(model.load(kind)) for kind in ("inflection", "spelling")], Phrases([], []), True)

    def normal(self, word: str, reading: int = ANY) -> str:
        if not word.isalpha():
            return self._compound(word, reading)
        if word.isupper():  # AIDS and SARS are no plurals
            return word
        seen = [word]
        while (result := self._once(seen[-1], reading)) not in seen and len(seen) < MOST_ROUNDS:
            if not self.settle or self._is_final(result, reading):
                return result
            seen.append(result)
        return min(seen[seen.index(result) :]) if result in seen else result

    def _is_final(self, word: str, reading: int) -> bool:
        """The tag described the word as it stood: `founded` is a past tense, and its `found` is not."""
        return reading != ANY and self.models[0].knows(word) and all(m.look_up(word) == word for m in self.models[1:])

    def _compound(self, word: str, reading: int) -> str:
        if len(word) < 4 or (word[0].isdigit() and word[-1].isdigit()):
            return word
        if word[-1] == "s" and reading != BASE and ACRONYM_PLURAL.fullmatch(word):
            return word[:-1]
        parts = SEPARATOR.split(word)
        if len(parts) == 1:
            return word
        # Only the last part is inflected, and in `IL-2-induced` or `c-Fos` not even that.
        last = PLURAL if reading in (ANY, PLURAL) and len(parts[-1]) > 3 else BASE
        return "".join(
            self.normal(part, last if at == len(parts) - 1 else BASE) if len(part) > 3 and part.isalpha() else part
            for at, part in enumerate(parts)
        )

    def _once(self, word: str, reading: int) -> str:
        if not word.islower():
            if not self._is_capitalised_word(word):
                return self._name(word, reading)
            word = word.lower()
        for found in self.models:
            if found.kind == "inflection" and reading == BASE:
                continue
            known = found.look_up(word, max(reading, ANY))
            if known is None and (len(word) > 3 or not self.settle) and word.islower():
                known = found.guess(word)
            word = known or word
        return word

    def _is_capitalised_word(self, word: str) -> bool:
        """`Estrogen` and `The` are; `Ras` and `Alzheimer`, which the lexicon has with a capital, are not."""
        lower = word.lower()
        if not word[1:].islower() and len(word) > 1:
            return False
        if lower in phrases.FUNCTION_WORDS:
            return len(word) > 1
        return len(word) > 2 and self.models[0].knows(lower) and not self.models[0].knows(word)

    def _name(self, word: str, reading: int) -> str:
        """A name loses nothing but a plural ending."""
        inflection = self.models[0]
        if inflection.kind != "inflection":
            return inflection.look_up(word) or word
        if reading not in (ANY, PLURAL) or (word[1:].islower() and len(word) < 5):
            return word
        if ACRONYM_PLURAL.fullmatch(word) and (reading == PLURAL or inflection.look_up(word) != word or len(word) > 3):
            return word[:-1]
        if known := inflection.look_up(word, reading):
            return known
        if word.endswith("s") and word[-4:].islower() and (reading == PLURAL or not word[1:].islower()):
            singular = inflection.normal(word.lower())
            if word.lower().startswith(singular):
                return word[: len(singular)]
        return word
