"""Word costs and trigram connection costs, learned by counting in a POS corpus."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from termkit.core.arrays import Array, Floats, Ints, Keys
from termkit.core.hashing import hash_text
from termkit.core.model import Model, require, run_starts
from termkit.morphology.lattice import unknown_keys

Sentence = Sequence[tuple[str, str]]
MOST_TAGS = 200
"""The connection table has a cell for each triple."""
RARE = 3
"""Words seen at most this often stand in for unknown ones."""
BACKOFF = 3


@dataclass
class Costs:
    tags: list[str]
    noun: int
    noun_cost: float
    steps: Floats
    keys: Keys
    """Known words, and classes of unknown ones."""
    starts: Ints
    word_tags: Array
    word_costs: Floats

    @classmethod
    def learn(cls, sentences: Sequence[Sentence]) -> "Costs":
        totals = Counter(tag for sentence in sentences for _, tag in sentence)
        tags = sorted(totals)
        noun = next((tag for tag in ("NN", "NOUN") if tag in totals), totals.most_common(1)[0][0])
        words: dict[str, Counter[str]] = defaultdict(Counter)
        for sentence in sentences:
            for word, tag in sentence:
                words[word][tag] += 1
        rows = _unknown_rows(words) | {hash_text(word): dict(counts) for word, counts in words.items()}
        keys = sorted(rows)
        pairs = [(tags.index(tag), math.log(totals[tag] / n)) for key in keys for tag, n in rows[key].items()]
        return cls(
            tags,
            tags.index(noun),
            math.log(totals[noun]),  # the cost of a noun seen once, which no known noun exceeds
            _steps(sentences, tags),
            np.array(keys, np.uint64),
            run_starts([len(rows[key]) for key in keys]),
            np.array([tag for tag, _ in pairs], np.int16),
            np.array([cost for _, cost in pairs], np.float32),
        )

    @classmethod
    def from_model(cls, stored: Model) -> "Costs":
        tags, keys = stored.names("tags"), stored.keys("keys")
        noun, noun_cost = tags.index(stored.card["noun"]), float(stored.card["noun cost"])
        require(len(tags) <= MOST_TAGS + 2 and abs(noun_cost) < 1e6, "its tags are out of range")
        word_tags = stored.array("word_tags", np.int16, None, below=len(tags))
        steps = stored.array("steps", np.float32, *[len(tags) + 1] * 3)
        starts = stored.starts("starts", len(keys), len(word_tags))
        return cls(
            tags,
            noun,
            noun_cost,
            steps,
            keys,
            starts,
            word_tags,
            stored.array("word_costs", np.float32, len(word_tags)),
        )

    def to_model(self) -> Model:
        card = {"tags": self.tags, "noun": self.tags[self.noun], "noun cost": round(self.noun_cost, 4)}
        return Model(card, {name: array for name, array in vars(self).items() if isinstance(array, np.ndarray)})


def _unknown_rows(words: dict[str, Counter[str]]) -> dict[int, dict[str, float]]:
    """An unknown word counts as half a sighting, shared among the tags of rare words of its class."""
    counts: dict[int, Counter[str]] = defaultdict(Counter)
    parents: dict[int, int | None] = {}
    for word, tags in words.items():
        if tags.total() <= RARE:
            keys = unknown_keys(word)
            for parent, key in zip([None, *keys], keys, strict=False):
                counts[key].update(tags.keys())
                parents[key] = parent
    shares: dict[int | None, dict[str, float]] = {None: {}}
    for key, parent in parents.items():  # parents come first
        prior, total = shares[parent], counts[key].total() + (BACKOFF if parent else 0)
        shares[key] = {tag: (counts[key][tag] + BACKOFF * prior.get(tag, 0)) / total for tag in [*prior, *counts[key]]}
    return {
        key: {tag: share / 2 for tag, share in shares[key].items() if share >= min(0.03, max(shares[key].values()))}
        for key in parents
    }


def _steps(sentences: Sequence[Sentence], tags: list[str]) -> Floats:
    """Trigram probabilities, backed off to bigrams and unigrams by Witten and Bell's rule."""
    numbers = {tag: number for number, tag in enumerate(tags)}
    edge = len(tags)
    path = np.array([n for sentence in sentences for n in (edge, edge, *(numbers[t] for _, t in sentence))] + [edge])
    counts = np.zeros((edge + 1,) * 3)
    np.add.at(counts, (path[:-2], path[1:-1], path[2:]), 1)
    counts[:, edge, edge] = 0
    probabilities = (counts.sum(axis=(0, 1)) + 1) / (counts.sum() + edge + 1)
    for level in (counts.sum(axis=0), counts):
        kinds = (level > 0).sum(axis=-1, keepdims=True) + 1
        probabilities = (level + kinds * probabilities) / (level.sum(axis=-1, keepdims=True) + kinds)
    return np.asarray(-np.log(probabilities), np.float32)
