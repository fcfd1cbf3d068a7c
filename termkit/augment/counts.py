"""How often each tag stands at each word, and one and two words to either side of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from termkit.core.arrays import Array
from termkit.core.model import Model, pack_strings, require
from termkit.labeller.knowledge import POSITIONS

WAYS = ("best", "intersection", "union")
"""The best extractor's tags; the tags on which all extractors agree; and every extractor's tags."""


@dataclass
class Counts:
    tags: list[str]
    extractors: int
    words: dict[str, int] = field(default_factory=dict)
    _parts: list[tuple[Array, Array]] = field(default_factory=list)

    @classmethod
    def of(cls, tags: list[str], words: Sequence[str], bounds: Sequence[int], outputs: Array, best: int) -> "Counts":
        """`outputs` has a row of tag numbers for each extractor."""
        counts = cls(tags, len(outputs))
        numbers = np.array([counts.words.setdefault(word, len(counts.words)) for word in words], np.int64)
        sentences = np.repeat(np.arange(len(bounds) - 1), np.diff(bounds))
        votes, totals = np.unique(np.arange(len(words)) * len(tags) + outputs, return_counts=True)
        tokens, voted = np.divmod(votes, len(tags))
        ways = np.stack([outputs[best, tokens] == voted, totals == len(outputs), totals], axis=1)
        for place, offset in enumerate(POSITIONS):
            owners = tokens - offset
            inside = (owners >= 0) & (owners < len(words))
            inside[inside] = sentences[owners[inside]] == sentences[tokens[inside]]
            counts._parts.append(
                ((numbers[owners[inside]] * len(POSITIONS) + place) * len(tags) + voted[inside], ways[inside])
            )
        counts.arrays()
        return counts

    def add(self, other: "Counts") -> None:
        numbers = np.array([self.words.setdefault(word, len(self.words)) for word in other.words], np.int64)
        keys, values = other.arrays()
        words, rest = np.divmod(keys, len(POSITIONS) * len(self.tags))
        self._parts.append((numbers[words] * len(POSITIONS) * len(self.tags) + rest, values))
        if sum(len(keys) for keys, _ in self._parts) > 2 * len(self._parts[0][0]) + 1_000_000:
            self.arrays()

    def arrays(self) -> tuple[Array, Array]:
        """Sorted keys, which are (word * 5 + position) * tags + tag, and each one's count in each of WAYS."""
        if len(self._parts) != 1:
            keys, rows = np.unique(
                np.concatenate([np.zeros(0, np.int64), *(k for k, _ in self._parts)]), return_inverse=True
            )
            values = np.concatenate([np.zeros((0, len(WAYS))), *(v for _, v in self._parts)])
            sums = [np.bincount(rows, column, len(keys)) for column in values.T]
            self._parts = [(keys, np.stack(sums, axis=1).astype(np.int64))]
        return self._parts[0]

    @classmethod
    def from_model(cls, stored: Model) -> "Counts":
        words = {word: number for number, word in enumerate(stored.strings("words"))}
        counts = cls(stored.names("tags"), int(stored.card["extractors"]), words)
        require(counts.extractors > 0 and bool(counts.tags), "it has no extractors or no tags")
        keys = stored.array("keys", np.int64, None, below=len(words) * len(POSITIONS) * len(counts.tags))
        counts._parts = [(keys, stored.array("values", np.int64, len(keys), len(WAYS), below=1 << 62))]
        return counts

    def to_model(self) -> Model:
        keys, values = self.arrays()
        card = {"tags": self.tags, "extractors": self.extractors, "words": len(self.words)}
        return Model(card, {"words": pack_strings(list(self.words)), "keys": keys, "values": values})
