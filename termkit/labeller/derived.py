"""Columns that a template may name although the input lacks them.

MATCH is a token's place in the longest gazetteer name, with that name's classes. LONG is, for an
abbreviation defined in the same document, the last word of its long form. Such an abbreviation's MATCH is
that of its long form, so a model can learn that a short form takes its long form's class.
"""

from bisect import bisect_right
from collections.abc import Iterator

from termkit.core.block import EMPTY, Block
from termkit.labeller.knowledge import Gazetteer
from termkit.labeller.matching import longest_matches, occurrences


def derive(block: Block, words: list[str], gazetteer: Gazetteer | None) -> dict[str, list[str]]:
    if gazetteer:
        found = longest_matches(gazetteer.index, gazetteer.classes, words, block.bounds)
    else:
        found = ["O"] * len(words)
    matches, longs = list(found), [EMPTY] * len(words)
    for start, end, _, long_end in short_forms(block, words):
        for token in range(start, end):
            longs[token], matches[token] = words[long_end - 1], "A" + found[long_end - 1][1:]
    return {"MATCH": matches, "LONG": longs}


def short_forms(block: Block, words: list[str]) -> Iterator[tuple[int, int, int, int]]:
    """Each occurrence of a defined abbreviation: its first token and end, then its long form's."""
    passages = block.passages()
    defined: dict[int, dict[tuple[str, ...], tuple[int, int]]] = {}
    for start, end, long_start, long_end in block.definitions(words):
        defined.setdefault(bisect_right(passages, start), {}).setdefault(
            tuple(words[start:end]), (long_start, long_end)
        )
    for passage, meanings in defined.items():
        for at, short in occurrences(meanings, words, passages[passage - 1], passages[passage]):
            yield at, at + len(short), *meanings[short]
