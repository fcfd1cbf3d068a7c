"""Corrections to predicted terms that need more than a window of tokens."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import pairwise

from termkit.core.block import Block
from termkit.core.definitions import find_definitions
from termkit.core.schemes import Span, merge_spans
from termkit.labeller.matching import occurrences

BRACKETS = frozenset("()[]")


def balance(spans: list[Span], words: list[str], block: Block) -> list[Span]:
    """Drop the terms whose brackets do not pair up."""
    return [span for span in spans if span[1] - span[0] == 1 or _balanced(words[span[0] : span[1]])]


def _balanced(words: list[str]) -> bool:
    if BRACKETS.isdisjoint(words):
        return True
    text = "".join(words)
    return text.count("(") == text.count(")") and text.count("[") == text.count("]")


def abbreviations(spans: list[Span], words: list[str], block: Block) -> list[Span]:
    """A short form, where it is defined, takes the class of the term that its long form ends."""
    ends = {end: kind for _, end, kind in spans}
    kinds = {
        (start, end): ends[long_end]
        for start, end, _, long_end in find_definitions(words, block.bounds)
        if long_end in ends
    }
    others = [span for span in spans if span[:2] not in kinds]
    return merge_spans([*others, *((*place, kind) for place, kind in kinds.items())], len(words))


def agreement(spans: list[Span], words: list[str], block: Block) -> list[Span]:
    """Within a document, a term's other occurrences are terms too, and all take its commonest class."""
    result: list[Span] = []
    added: list[Span] = []
    breaks = block.bounds
    for start, end in pairwise(block.passages()):
        here = spans[bisect_left(spans, (start,)) : bisect_left(spans, (end,))]
        votes: dict[tuple[str, ...], list[str]] = {}
        for first, last, kind in here:
            votes.setdefault(tuple(words[first:last]), []).append(kind)
        kinds = {
            phrase: found[0] if len(set(found)) == 1 else Counter(found).most_common(1)[0][0]
            for phrase, found in votes.items()
        }
        result += [(first, last, kinds[tuple(words[first:last])]) for first, last, _ in here]
        added += [
            (at, at + len(phrase), kinds[phrase])
            for at, phrase in occurrences(kinds, words, start, end)
            if at + len(phrase) <= breaks[bisect_left(breaks, at + 1)]
        ]
    return merge_spans([*result, *added], len(words))


REPAIRS: dict[str, Callable[[list[Span], list[str], Block], list[Span]]] = {
    "brackets": balance,
    "abbreviations": abbreviations,
    "agreement": agreement,
}


def fitting_repairs(names: Iterable[str], gold: list[Span], words: list[str], block: Block) -> tuple[str, ...]:
    return tuple(names)
