"""Dropping predicted terms that a wider view shows to be wrong."""

from bisect import bisect_left

from termkit.core.block import Block
from termkit.core.schemes import Span
from termkit.labeller.derived import short_forms

BRACKETS = frozenset("()[]")


def balanced(spans: list[Span], words: list[str]) -> list[Span]:
    def pairs_up(text: str) -> bool:
        return text.count("(") == text.count(")") and text.count("[") == text.count("]")

    return [s for s in spans if BRACKETS.isdisjoint(words[s[0] : s[1]]) or pairs_up("".join(words[s[0] : s[1]]))]


def backed_by_long_forms(spans: list[Span], words: list[str], block: Block) -> list[Span]:
    """An abbreviation is no term if no part of its long form is one.

    In a corpus on proteins nearly every abbreviation is a protein, and a model expects the same of other text.
    """

    def has_term(start: int, end: int) -> bool:
        at = bisect_left(spans, (end,))
        return at > 0 and spans[at - 1][1] > start

    unbacked = {(start, end) for start, end, *long in short_forms(block, words) if not has_term(*long)}
    return [span for span in spans if span[:2] not in unbacked] if unbacked else spans
