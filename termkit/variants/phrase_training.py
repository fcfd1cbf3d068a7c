"""Gathering what the phrase model learns from: definitions, and prepositional phrases."""

import re
from collections.abc import Iterable

from termkit.core.block import Block
from termkit.core.memo import Memo
from termkit.variants import phrases
from termkit.variants.normaliser import BASE, Normaliser
from termkit.variants.phrases import Phrase
from termkit.variants.words import PLURAL

SPREAD = re.compile(r"(?<![NJ-])NP(?=(T?[NJ]{0,2}N)(?![NJ-]))")
LETTERS = {"NN": "N", "NNS": "N", "JJ": "J", "HYPH": "-"}
MOST_SPREAD = 1_000_000


def train(blocks: Iterable[Block]) -> phrases.Phrases:
    normaliser = Normaliser.for_words()

    def plain(token: tuple[str, str]) -> Phrase:
        """Lower-case singular words, with their tag."""
        form, tag = token
        words = [normaliser.normal(w, PLURAL if tag == "NNS" else BASE) for w in form.lower().replace("-", " ").split()]
        return tuple((word, "NN" if tag == "NNS" else tag) for word in words)

    words_of = Memo(plain)
    definitions: list[tuple[str, Phrase]] = []
    spread: dict[tuple[str, ...], Phrase] = {}
    for block in blocks:
        forms, tags = block.inputs(["FORM", "POS"])
        tokens = list(zip(forms, tags, strict=True))
        for start, end, first, last in block.definitions(forms):
            short = "".join(forms[start:end]).removesuffix("s").replace("-", "")
            definitions.append((short, sum(map(words_of.__getitem__, tokens[first:last]), ())))
        letters = "".join(
            ["P" if f in phrases.PREPOSITIONS else "T" if f == "the" else LETTERS.get(t, ".") for f, t in tokens]
        )
        for match in SPREAD.finditer(letters) if len(spread) < MOST_SPREAD else ():
            head, *rest = sum(map(words_of.__getitem__, tokens[match.start() : match.end(1)]), ())
            spread.setdefault((*(word for word, _ in rest[1:] if word != "the"), head[0]), (head, *rest))
    return phrases.learn(definitions, spread)
