"""Linking a term to a dictionary's ids, through ever looser variants of it.

The dictionary itself shows which words may replace one another (`cancer`, `neoplasm`) and which may be left
out: they are those by which two names of one concept differ.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations

from termkit.formats.dictionary import Entry
from termkit.variants.keys import Keys, bag
from termkit.variants.normaliser import Normaliser

Bag = tuple[str, ...]
LEAST_SWAPS = 2
MOST_SWAPS = 12
LEAST_DROPS = 5
MOST_SYNONYMS = 40
LONGEST = 12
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
                swaps.update(dict.fromkeys(pair for found in rests.values() if len(found) > 1 for pair in permutations(found, 2)).keys())
                drops.update(dict.fromkeys(word for rest, found in rests.items() if rest in bags for word in found).keys())
        self.swaps: dict[str, list[str]] = {}
        for (word, other), count in swaps.most_common():
            if count >= LEAST_SWAPS and len(self.swaps.setdefault(word, [])) < MOST_SWAPS:
                self.swaps[word].append(other)
        self.drops = {word: count for word, count in drops.most_common() if count >= LEAST_DROPS}
        self.additions = list(self.drops)[:6]

    def link(self, *texts: str) -> list[str]:
        """The ids for the first of a term's spellings that has any, or else for its closest variant."""
        for text in texts:
            ids = self.spelled.get(_spelling(text))
            if ids := ids or self.bags.get(bag(self.keys.words(text))):
                return list(dict.fromkeys(ids))
        words = self.keys.words(texts[0])
        for variant in self._variants(words) if 0 < len(words) <= LONGEST else ():
            if ids := self.bags.get(bag(variant)):
                return list(dict.fromkeys(ids))
        return []

    def _variants(self, words: list[str]) -> Iterator[list[str]]:
        yield from self._swapped(words)
        if any(map(_is_full, words)):
            yield from ([*words, word] for word in self.additions)
        shorter = list(self._dropped(words))
        yield from shorter
        for variant in shorter:
            yield from self._swapped(variant)
        for variant in shorter:
            yield from self._dropped(variant)

    def _swapped(self, words: list[str]) -> Iterator[list[str]]:
        for rank in range(MOST_SWAPS):
            for at, word in enumerate(words):
                if rank < len(others := self.swaps.get(word, ())):
                    yield [*words[:at], others[rank], *words[at + 1 :]]

    def _dropped(self, words: list[str]) -> Iterator[list[str]]:
        for at, word in enumerate(words):
            rest = words[:at] + words[at + 1 :]
            if word in self.drops and any(other not in self.additions and len(other) > 1 for other in rest):
                yield rest


def _is_full(word: str) -> bool:
    """Numbers and letters tell concepts apart, so they are never swapped or dropped."""
    return len(word) > 3 and word.isalpha()


def _spelling(name: str) -> str:
    return GAPS.sub("", name).lower()
