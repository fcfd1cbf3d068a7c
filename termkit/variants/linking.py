"""Linking a term to a dictionary's ids, through ever looser variants of it.

The dictionary itself shows which words may replace one another (`cancer`, `neoplasm`) and which may be left
out: they are those by which two names of one concept differ.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

from termkit.formats.dictionary import Entry
from termkit.variants.keys import Keys, bag, head
from termkit.variants.normaliser import Normaliser

Bag = tuple[str, ...]
LEAST_SWAPS = 2
MOST_SWAPS = 12
LEAST_DROPS = 5
MOST_SYNONYMS = 40
LONGEST = 12
GENERIC = 25
"""The commonest words of a dictionary, such as `syndrome`, identify nothing by themselves."""
GENERIC_HEADS = ("disease", "disorder", "syndrome", "protein", "gene")
ENDING = re.compile(r"(?<=\w{4})(?:ic|ia|al|ous|ent|ency|ence|ity|ation|ion|ism|ed|ly|y|e|us|um|a)$")
GAPS = re.compile(r"(?<!\d)[\s\-‐‑–]+|[\s\-‐‑–]+(?!\d)")


class Linker:
    def __init__(self, entries: Sequence[Entry], normaliser: Normaliser) -> None:
        self.keys = Keys(normaliser)
        self.spelled: dict[str, list[str]] = {}
        self.bags: dict[Bag, list[str]] = {}
        concepts: dict[str, dict[Bag, None]] = defaultdict(dict)
        # Of an ambiguous name's ids, the first is the one whose own name it is, then the better known.
        sizes = Counter(entry.id for entry in entries)
        for name, id, _ in sorted(entries, key=lambda entry: (not entry.preferred, -sizes[entry.id])):
            self.spelled.setdefault(_spelling(name), []).append(id)
            if words := bag(self.keys.words(name)):
                self.bags.setdefault(words, []).append(id)
                concepts[id][words] = None
        self._learn(concepts)
        self.frequencies = Counter(word for words in self.bags for word in words)
        self.generic = [
            word for word, n in self.frequencies.most_common(GENERIC) if _is_full(word) and n >= LEAST_DROPS
        ]
        self.additions = list(dict.fromkeys([*self.generic[:2], *self.drops]))[:8]
        # An adjective stands for its noun: deficient, obese, hyperglycemic.
        self.stems: dict[str, str] = {}
        for word, _ in self.frequencies.most_common():
            self.stems.setdefault(ENDING.sub("", word), word)

    def _learn(self, concepts: dict[str, dict[Bag, None]]) -> None:
        swaps: Counter[tuple[str, str]] = Counter()
        drops: Counter[str] = Counter()
        for bags in concepts.values():
            rests: dict[Bag, list[str]] = {}
            for words in list(bags)[:MOST_SYNONYMS] if len(bags) > 1 else ():
                for at, word in enumerate(words[:LONGEST]):
                    if len(words) > 1 and _is_full(word):
                        rests.setdefault(words[:at] + words[at + 1 :], []).append(word)
            if rests:
                swaps.update(
                    dict.fromkeys(
                        pair for found in rests.values() if len(found) > 1 for pair in permutations(found, 2)
                    ).keys()
                )
                drops.update(
                    dict.fromkeys(word for rest, found in rests.items() if rest in bags for word in found).keys()
                )
        self.swaps: dict[str, list[str]] = {}
        for (word, other), count in swaps.most_common():
            least = max(LEAST_SWAPS, swaps[word, self.swaps[word][0]] / 20 if word in self.swaps else 0)
            if count >= least and len(self.swaps.setdefault(word, [])) < MOST_SWAPS:
                self.swaps[word].append(other)
        self.drops = {word: count for word, count in drops.most_common() if count >= LEAST_DROPS}

    def link(self, *texts: str) -> list[str]:
        """The ids for the first of a term's spellings that has any, or else for its closest variant."""
        for text in texts:
            ids = self.spelled.get(_spelling(text))
            if ids := ids or self.bags.get(bag(self.keys.words(text))):
                return list(dict.fromkeys(ids))
        words = self.keys.words(texts[0])
        ids = self._closest(words, loosely=False)
        if not ids and (parts := _conjuncts(words)):
            ids = [id for part in parts for id in self._closest(part, loosely=True)]
        return list(dict.fromkeys(ids or self._closest(words, loosely=True)))

    def _closest(self, words: list[str], loosely: bool) -> list[str]:
        """`loosely` also allows a broader concept: `breast cancer` for `advanced breast cancer`."""
        if 0 < len(words) <= LONGEST:
            for variant in self._broader(words) if loosely else self._variants(words):
                if ids := self.bags.get(bag(variant)):
                    return ids
        return []

    def _variants(self, words: list[str]) -> Iterator[list[str]]:
        nouns = [self.stems.get(ENDING.sub("", word), word) for word in words]
        yield from (
            words,
            *([*words[:at], noun, *words[at + 1 :]] for at, noun in enumerate(nouns) if noun != words[at]),
        )
        swapped = list(self._swapped(words)) if len(words) > 1 else []
        yield from swapped
        if self._is_specific(words):
            yield from ([*words, word] for word in self.additions)
        for at, word in enumerate(words):
            if word in self.drops and self._is_specific(rest := words[:at] + words[at + 1 :]):
                yield from (rest, *(self._swapped(rest) if len(rest) > 1 else ()))
        if len(words) > 1 and self._is_specific(words):
            yield from ([*words, *pair] for pair in combinations(self.additions, 2))
            yield from ([*variant, word] for variant in swapped for word in self.additions)

    def _broader(self, words: list[str]) -> Iterator[list[str]]:
        """Only full words that the lexicon or the dictionary knows are left out, and never the head."""
        yield from self._variants(words)
        last = head(words)
        known = self.keys.normaliser.models[0].knows
        modifiers = [
            word for word in words if word != last and _is_full(word) and (word in self.frequencies or known(word))
        ]
        for size in (1, 2, 3):
            for left_out in combinations(modifiers, size):
                rest = [word for word in words if word not in left_out]
                if self._is_specific(rest) and 2 * len(rest) >= len(words):
                    yield from (rest, *(self._swapped(rest) if len(rest) > 1 else ()))

    def _is_specific(self, words: list[str]) -> bool:
        return any(len(word) > 1 and word not in self.generic and word not in GENERIC_HEADS for word in bag(words))

    def _swapped(self, words: list[str]) -> Iterator[list[str]]:
        for rank in range(MOST_SWAPS):
            for at, word in enumerate(words):
                if rank < len(others := self.swaps.get(word, ())):
                    yield [*words[:at], others[rank], *words[at + 1 :]]


def _conjuncts(words: list[str]) -> list[list[str]]:
    """`breast or ovarian cancer` is `breast cancer` and `ovarian cancer`."""
    cuts = [at for at, word in enumerate(words) if word in ("and", "or")]
    if not cuts or not 0 < cuts[0] <= cuts[-1] < len(words) - 2:
        return []
    left, right = words[: cuts[0]], words[cuts[-1] + 1 :]
    return [left + right[1:], right]


def _is_full(word: str) -> bool:
    """Numbers and letters tell concepts apart, so they are never swapped or dropped."""
    return len(word) > 3 and word.isalpha()


def _spelling(name: str) -> str:
    return GAPS.sub("", name).lower()
