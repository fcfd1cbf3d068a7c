"""Scoring one column of tags against another, as conlleval does."""

import operator
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise

from termkit.core.block import EMPTY, Block
from termkit.core.excerpt import checked_spans
from termkit.core.schemes import OUTSIDE, Span, recognise, split_tag, strict_spans
from termkit.scoring.tally import Tally

BOUNDARY = "-X-"
GUESSES = ("TERM", "NE", "NP")
ANSWERS = ("GOLD", "XPOS", "UPOS")


@dataclass
class ColumnScorer:
    answer: str | None = None
    guess: str | None = None
    strict: bool = False
    scheme: str | None = None
    """The scheme that strict scoring demands; by default, that of the first gold tags."""
    classes: bool = True
    _chunks: bool | None = None

    def score(self, blocks: Iterable[Block], tally: Tally) -> Tally:
        for block in blocks:
            if len(block):
                self._add(_without_boundaries(block), tally)
        tally.mode = f"strict {self.scheme or 'IOB2'}" if self.strict else "lenient"
        return tally

    def _add(self, block: Block, tally: Tally) -> None:
        answers, guesses = self.columns(block)
        tally.tokens += len(block)
        if self._chunks is None:  # tags such as POS have only an accuracy
            self._chunks = 2 * sum(bool(split_tag(tag)[0]) for tag in answers) >= len(block)
        if not self._chunks:
            tally.same_tags += sum(map(operator.eq, answers, guesses))
            return
        gold, found = checked_spans(block, answers), checked_spans(block, guesses)
        if not self.classes:
            gold, found = ([(start, end, "") for start, end, _ in spans] for spans in (gold, found))
            answers, guesses = ([split_tag(tag)[0] for tag in tags] for tags in (answers, guesses))
        tally.same_tags += sum(map(operator.eq, answers, guesses))
        if gold and not self.scheme:
            self.scheme = recognise(answers, block.bounds)
        kept = [strict_spans(tags, block.bounds, self.scheme or "IOB2") for tags in (answers, guesses)]
        tally.repaired += len(gold) + len(found) - sum(map(len, kept))
        if self.strict:
            gold, found = kept
        forms = block.get("FORM") or block.columns[0]

        def show(span: Span) -> tuple[str, str]:
            return f"{block.source}:{block.error('', span[0]).line}", " ".join(forms[span[0] : span[1]])

        for start, end in pairwise(block.passages()):
            here = [spans[bisect_left(spans, (start,)) : bisect_left(spans, (end,))] for spans in (gold, found)]
            tally.add(here[0], here[1], show)

    def columns(self, block: Block) -> tuple[list[str], list[str]]:
        """By name if there is a header; else the last two, the gold tags first."""
        if not block.names:
            if self.answer or self.guess:
                raise block.error("the file has no header, so its columns have no names", 0)
            if len(block.columns) < 2 or (len(block.columns) == 2 and not _both_tags(block)):
                raise block.error("the last two columns must be the gold tags and then the guesses", 0)
            return block.columns[-2], block.columns[-1]
        names = block.names
        guess = self.guess or next((name for name in GUESSES if name in names), names[-1])
        filled = [name for name in ANSWERS if set(block.get(name) or [EMPTY]) != {EMPTY}]
        before = dict(zip(names[1:], names, strict=False)).get(guess, "FORM")
        # The column before the guesses is the answer, unless it is one that a filter made for another end.
        if before in ("FORM", "START", "END", "DICT") or (before == "POS" and guess in GUESSES):
            before = "GOLD"
        answer = self.answer or next(iter(filled), before)
        answers, guesses = block.inputs([answer, "TERM" if guess == answer else guess])
        return answers, guesses


def _both_tags(block: Block) -> bool:
    first, second = map(set, block.columns)
    return all(split_tag(tag)[0] for tag in first) or (2 * len(first & second) > len(first) and OUTSIDE not in second)


def _without_boundaries(block: Block) -> Block:
    if BOUNDARY not in block.columns[0]:
        return block
    kept = [at for at, word in enumerate(block.columns[0]) if word != BOUNDARY]
    cuts = {*block.bounds, *(at for at, word in enumerate(block.columns[0]) if word == BOUNDARY)}
    bounds = sorted({bisect_left(kept, at) for at in cuts})
    return replace(
        block,
        columns=[[column[at] for at in kept] for column in block.columns],
        bounds=bounds,
        lines=[block.error("", kept[at]).line or 0 for at in bounds[:-1]],
        marks={bisect_left(kept, at): marks for at, marks in block.marks.items()},
    )
