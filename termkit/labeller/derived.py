"""Columns that a template may name although the input lacks them.

MATCH is a token's place in the longest gazetteer name, with that name's classes. LONG is, for an
abbreviation defined in the same document, the last word of its long form. Such an abbreviation's MATCH is
that of its long form, so a model can learn that a short form takes its long form's class.
"""

from bisect import bisect_right

from termkit.core.block import EMPTY, Block
from termkit.core.definitions import find_definitions
from termkit.labeller.knowledge import Gazetteer
from termkit.labeller.matching import longest_matches, occurrences


def derive(block: Block, words: list[str], gazetteer: Gazetteer | None) -> dict[str, list[str]]:
    if gazetteer:
        matches = longest_matches(gazetteer.index, gazetteer.classes, words, block.bounds)
    else:
        matches = ["O"] * len(words)
    longs = [EMPTY] * len(words)
    passages = block.passages()
    defined: dict[int, dict[tuple[str, ...], tuple[str, str]]] = {}
    for start, end, _, long_end in find_definitions(words, block.bounds):
        meanings = defined.setdefault(bisect_right(passages, start), {})
        meanings.setdefault(tuple(words[start:end]), (words[long_end - 1], "A" + matches[long_end - 1][1:]))
    for passage, meanings in defined.items():
        for at, short in occurrences(meanings, words, passages[passage - 1], passages[passage]):
            for token in range(at, at + len(short)):
                longs[token], matches[token] = meanings[short]
    return {"MATCH": matches, "LONG": longs}
