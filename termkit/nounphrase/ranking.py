"""A corpus's phrases as a term list, by the C-value of Frantzi, Ananiadou and Mima."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from termkit.core.block import Block
from termkit.core.excerpt import Layout, term_column
from termkit.nounphrase.lexicon import CLOSED
from termkit.nounphrase.statistical import NUMBER

LONGEST = 12
Phrase = tuple[str, ...]


class Ranked(NamedTuple):
    phrase: str
    value: float
    frequency: int


def count_phrases(blocks: Iterable[Block], column: str | None) -> Counter[Phrase]:
    """Without determiners, pronouns and leading numbers, and in lower case but for symbols."""
    counts: Counter[Phrase] = Counter()
    for block in filter(len, blocks):
        name = column or ("NP" if block.names and ("NP" in block.names or "TERM" not in block.names) else None)
        if term_column(block, name) is None:
            raise block.error("there is no column of phrases; `termkit snp` supplies NP", 0)
        layout = Layout(block, name, 0)
        for first, last, _ in layout.spans:
            words = [w.lower() if w[1:].islower() and w[1:2] != "-" else w for w in layout.text(first, last).split()]
            while words and (words[0].lower() in CLOSED or NUMBER.fullmatch(words[0].rstrip("%"))):
                if words[0] == "in" and len(words) > 1:  # in vitro assay
                    break
                del words[0]
            if words and any(map(str.isalpha, words[-1] + words[0])):
                counts[tuple(words)] += 1
    return counts


def rank(counts: Counter[Phrase]) -> list[Ranked]:
    """C = log2(length) * (frequency - mean frequency of the longer phrases that hold it).

    The frequency includes nested occurrences. A single word counts as length 1.1, not 1, so that single
    words keep an order and the commonest still come behind real terms.
    """
    frequencies = Counter(counts)
    parts: dict[Phrase, list[Phrase]] = {}
    for phrase, count in counts.items():
        size = len(phrase) if len(phrase) <= LONGEST else 0
        inner = {phrase[a:b] for a in range(size) for b in range(a + 1, size + 1) if b - a < size}
        parts[phrase] = [part for part in inner if part in counts]
        for part in parts[phrase]:
            frequencies[part] += count
    holders: Counter[Phrase] = Counter()
    held: Counter[Phrase] = Counter()
    for phrase, inner_phrases in parts.items():
        for part in inner_phrases:
            holders[part] += 1
            held[part] += frequencies[phrase]
    ranked = [
        Ranked(" ".join(p), math.log2(max(len(p), 1.1)) * (frequencies[p] - held[p] / (holders[p] or 1)), count)
        for p, count in counts.items()
    ]
    return sorted(ranked, key=lambda item: (-item.value, -item.frequency, item.phrase))
