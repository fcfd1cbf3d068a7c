"""Two annotations of the same tokens, side by side (Yamada et al., table 2)."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from termkit.core.block import Block
from termkit.core.errors import TermkitError, quoted
from termkit.core.excerpt import checked_spans, term_column
from termkit.core.schemes import write_tags


def _annotation(block: Block, column: str | None) -> tuple[list[str], list[str]]:
    index = term_column(block, column)
    if index is None:
        raise block.error("there is no column of terms", 0)
    return block.inputs(["FORM"])[0], write_tags(checked_spans(block, block.columns[index]), block.bounds)


def side_by_side(first: Iterable[Block], second: Iterable[Block], column: str | None) -> Iterator[Block]:
    """Blocks of the words, the second annotation as GOLD, and the first as TERM."""
    others = chain.from_iterable(zip(*_annotation(block, column), strict=True) for block in second if len(block))
    for block in filter(len, first):
        words, tags = _annotation(block, column)
        answers = []
        for at, word in enumerate(words):
            other, answer = next(others, (None, ""))
            if other != word:
                raise block.error(
                    f"the other file has {quoted(other) if other else 'ended'} where this has {quoted(word)}", at
                )
            answers.append(answer)
        yield replace(block, names=["FORM", "GOLD", "TERM"], columns=[words, answers, tags])
    if extra := next(others, None):
        raise TermkitError(f"the other file goes on, with {quoted(extra[0])}, after the input ends")


def kappa(blocks: list[Block]) -> float:
    """Cohen's kappa over the tags of `side_by_side`."""
    pairs = [pair for block in blocks for pair in zip(block.columns[1], block.columns[2], strict=True)]
    left, right = Counter(a for a, _ in pairs), Counter(b for _, b in pairs)
    chance = sum(count * right[tag] for tag, count in left.items()) / max(len(pairs), 1) ** 2
    seen = sum(a == b for a, b in pairs) / max(len(pairs), 1)
    return (seen - chance) / (1 - chance) if chance < 1 else 1.0
