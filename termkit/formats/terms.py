"""A line for each term: document, start, end, text, type, name, ids."""

from collections.abc import Iterable, Iterator

from termkit.core.block import DELETED, EMPTY, Block
from termkit.core.excerpt import excerpts, term_column


def write(blocks: Iterable[Block], column: str | None) -> Iterator[str]:
    for excerpt in excerpts(blocks, column):
        block = excerpt.layout.block
        if len(block) and term_column(block, column) is None:
            raise block.error("there is no column of terms; `termkit chunk` supplies TERM", 0)
        yield "".join(
            [
                f"{excerpt.id}\t{start}\t{end}\t{text}\t{kind or EMPTY}\t{name or EMPTY}\t{'|'.join(ids) or EMPTY}\n"
                for start, end, text, kind, name, ids in excerpt.terms()
            ]
        )


def write_deleted(blocks: Iterable[Block], column: str | None) -> Iterator[str]:
    """The ids that an update file withdraws."""
    for block in blocks:
        marks = (mark for marks in block.marks.values() for mark in marks if mark.startswith(DELETED))
        yield "".join(mark.removeprefix(DELETED) + "\n" for mark in marks)
