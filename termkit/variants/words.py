"""A model of one kind of word variant: a table of the known words, and rules for the rest."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from os.path import commonprefix

import numpy as np

from termkit.core.hashing import KeyTable, hash_texts
from termkit.core.model import Model, pack_strings, require
from termkit.variants.classifier import Classifier
from termkit.variants.reranker import Reranker, features

KIND = "variants"
KINDS = ("inflection", "spelling", "derivation")
WARY_PRECISION = 0.1
"""With a high margin, a rule that is right less often than this hardly ever wins, so it is not tried."""
ANY, PLURAL, VERB, DEGREE = range(4)
"""The readings of a word: with no POS, and as a plural, an inflected verb, and a comparative or superlative."""


def _number_type(count: int) -> type[np.integer]:
    return np.uint16 if count < 1 << 16 else np.int32


def table_arrays(normals: Mapping[str, Sequence[str]]) -> dict[str, np.ndarray]:
    """Each word's normal forms are stored as edits, "letters to cut, then letters to add", which words share."""
    patterns: dict[tuple[str, ...], int] = {}
    numbers = []
    for word, forms in normals.items():
        shared = [len(commonprefix([word, form])) for form in forms]
        pattern = tuple(f"{len(word) - size} {form[size:]}" for form, size in zip(forms, shared, strict=True))
        numbers.append(patterns.setdefault(pattern, len(patterns)))
    keys, rows = np.unique(hash_texts(list(normals)), return_index=True)
    edits = pack_strings(["\t".join(pattern) for pattern in patterns])
    return {"words": keys, "patterns": np.array(numbers, _number_type(len(patterns)))[rows], "edits": edits}


class WordModel:
    def __init__(self, stored: Model) -> None:
        self._stored = stored
        with stored.checked():
            self.kind: str = stored.card["variant"]
            require(self.kind in KINDS, "its kind of variant is unknown")
            self.margin = float(stored.card["margin"])
            self._edits = stored.strings("edits")
            words = stored.keys("words")
            self._patterns = stored.array(
                "patterns", _number_type(len(self._edits)), len(words), below=len(self._edits)
            ).data
            self._words = KeyTable(words)
            keys = stored.keys("reranker.keys")
            self.reranker = Reranker(keys, stored.array("reranker.weights", np.float32, len(keys)))
        self._parsed: dict[int, list[tuple[int, str]]] = {}

    @cached_property
    def classifier(self) -> Classifier:
        with self._stored.checked():
            return Classifier.from_model(self._stored.part("classifier"), WARY_PRECISION if self.margin > 1 else 0)

    def knows(self, word: str) -> bool:
        return self._words.find(word) >= 0

    def look_up(self, word: str, reading: int = ANY) -> str | None:
        row = self._words.find(word)
        if row < 0:
            return None
        edits = self._parsed.get(self._patterns[row]) or self._parse(self._patterns[row])
        cut, tail = edits[reading if reading < len(edits) else ANY]
        return (word[: len(word) - cut] + tail or word) if cut or tail else word

    def _parse(self, pattern: int) -> list[tuple[int, str]]:
        with self._stored.checked():
            edits = [edit.split(" ", 1) for edit in self._edits[pattern].split("\t")]
            return self._parsed.setdefault(pattern, [(int(cut), tail) for cut, tail in edits])

    def guess(self, word: str) -> str:
        """The reranker's choice. A change must beat leaving the word alone by the margin."""
        best, most = word, self.margin
        for candidate in self.classifier.candidates(word):
            score = self.reranker.score(features(word, candidate, self.look_up))
            if score > most:
                best, most = candidate.word, score
        return best

    def normal(self, word: str) -> str:
        return self.look_up(word) or self.guess(word)
