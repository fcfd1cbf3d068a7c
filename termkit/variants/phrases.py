"""Phrase variants, learned from abbreviations: definitions that share a short form tend to name one concept.

Comparing them shows which words are freely inserted or dropped, and how words are reordered. An
abbreviation fixes the order of its words, so few definitions are reordered; a definition's counterpart in
running text (`receptor of estrogen` for a defined `estrogen receptor`) therefore counts too.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations
from string import ascii_uppercase

from termkit.core.model import Model

KIND = "phrases"
FUNCTION_WORDS = frozenset(
    [
        "a",
        "an",
        "and",
        "as",
        "at",
        "by",
        "for",
        "from",
        "he",
        "in",
        "is",
        "it",
        "of",
        "on",
        "or",
        "the",
        "to",
        "we",
        "with",
        ",",
        "'s",
        "’s",
        "'",
        "(",
        ")",
        "/",
    ]
)
PREPOSITIONS = ("of", "for", "in", "to", "with", "on")
MOST_DEFINITIONS = 60
"""For one short form. They are compared in pairs."""
Phrase = tuple[tuple[str, str], ...]
"""Normalised words and their tags."""


@dataclass
class Phrases:
    dropped: list[tuple[str, int, int]]
    """A word, the pairs of definitions that differ by it, and the like pairs in which both have it."""
    patterns: list[tuple[str, str, int]]
    """A reordering such as `A B > B of A`, the tags of its two sides, and its count."""

    @classmethod
    def from_model(cls, stored: Model) -> "Phrases":
        with stored.checked():
            dropped = [(word.strip(), int(a), int(b)) for word, a, b in stored.card["dropped words"]]
            return cls(dropped, [(order.strip(), tags.strip(), int(n)) for order, tags, n in stored.card["patterns"]])

    def to_model(self) -> Model:
        return Model({"dropped words": self.dropped, "patterns": self.patterns})

    def lines(self) -> Iterator[str]:
        yield from (f"word\t{word}\t{dropped}\t{kept}" for word, dropped, kept in self.dropped)
        yield from (f"pattern\t{order}\t{tags}\t{count}" for order, tags, count in self.patterns)

    @cached_property
    def optional(self) -> frozenset[str]:
        """The words that definitions drop about as often as they keep. A number is never one of them."""
        return frozenset(
            word
            for word, dropped, kept in self.dropped
            if dropped >= 5 and dropped >= 0.4 * kept and (word in FUNCTION_WORDS or (word.isalpha() and len(word) > 3))
        )

    @cached_property
    def swaps(self) -> dict[str, set[str]]:
        """The prepositions p for which `X p Y` was seen as `Y X`, with the tags that X and Y had."""
        seen: dict[str, set[str]] = defaultdict(set)
        counts: Counter[str] = Counter()
        for order, tags, count in self.patterns:
            compact, _, spread = (side.split() for side in order.partition(">"))
            for at, word in enumerate(spread):
                if word in PREPOSITIONS and [w for w in spread[at + 1 :] + spread[:at] if w != "the"] == compact:
                    counts[word] += count
                    seen[word].update(tags.partition(">")[0].split())
        return {word: seen[word] for word, count in counts.items() if count >= 0.2 * max(counts.values())}


def learn(definitions: Iterable[tuple[str, Phrase]], spread: Mapping[tuple[str, ...], Phrase]) -> Phrases:
    """`spread` holds phrases of the text such as `receptor of estrogen`, by their words in compact order."""
    by_short: dict[str, dict[tuple[str, ...], Phrase]] = defaultdict(dict)
    for abbreviation, phrase in definitions:
        if len(by_short[abbreviation]) < MOST_DEFINITIONS and len(phrase) < len(ascii_uppercase):
            by_short[abbreviation].setdefault(tuple(word for word, _ in phrase), phrase)
    dropped: Counter[str] = Counter()
    kept: Counter[str] = Counter()
    patterns: Counter[tuple[str, str]] = Counter()
    for words, phrase in {words: phrase for found in by_short.values() for words, phrase in found.items()}.items():
        if words in spread and len(set(words)) == len(words):
            patterns[_pattern(phrase, spread[words])] += 1
    for found in by_short.values():
        for (short, short_phrase), (long, long_phrase) in permutations(found.items(), 2):
            extra = Counter(long) - Counter(short)
            if len(short) < 2 or len(long) - len(short) != extra.total() or extra.total() > 2:
                continue
            dropped.update(extra.keys())
            kept.update(set(short) if extra else ())
            reordered = [word for word in long if word in short] != list(short) and len(set(short)) == len(short)
            if reordered and extra.keys() <= FUNCTION_WORDS and (extra or short < long):
                patterns[_pattern(short_phrase, long_phrase)] += 1
    return Phrases(
        [(word, count, kept[word]) for word, count in dropped.most_common(200)],
        [(order, tags, count) for (order, tags), count in patterns.most_common(300)],
    )


def _pattern(short: Phrase, long: Phrase) -> tuple[str, str]:
    letters = {word: letter for (word, _), letter in zip(short, ascii_uppercase, strict=False)}

    def sides(first: Sequence[str], second: Sequence[str]) -> str:
        return f"{' '.join(first)} > {' '.join(second)}"

    order = sides([letters[word] for word, _ in short], [letters.get(word, word) for word, _ in long])
    return order, sides([tag for _, tag in short], [tag for _, tag in long])
