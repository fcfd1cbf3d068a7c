"""From documents to blocks of tokens, for any analyser."""

from collections.abc import Iterable, Iterator
from typing import Protocol

from termkit.core.block import DELETED, NEWDOC, NEWPAR, Block, BlockBuilder
from termkit.core.document import Record
from termkit.core.errors import TermkitError
from termkit.core.gold import GoldCount


class Analyser(Protocol):
    names: list[str]
    """The columns that it fills, starting with FORM, START and END."""

    def sentences(self, text: str, start: int, end: int) -> Iterable[tuple[int, int]]:
        """Cut one paragraph."""

    def analyse(self, text: str, start: int, end: int, offset: int, columns: list[list[str]]) -> None:
        """Append one sentence's tokens. Raise OverflowError past a limit."""


def cut(
    records: Iterable[Record], analyser: Analyser, source: str | None, gold: GoldCount | None = None
) -> Iterator[Block]:
    builder = BlockBuilder([*analyser.names, "GOLD"] if gold else analyser.names, source)
    for record in records:
        if record.deleted:
            builder.mark(DELETED + _one_line(record.id))
        elif not record.offset:
            builder.mark(f"{NEWDOC} id = {_one_line(record.id)}")
        terms = sorted(record.terms, reverse=True) if gold else []
        if gold:
            gold.annotations += len(terms)
        for first, last, section in record.paragraphs:
            for start, end in analyser.sentences(record.text, first, last):
                if section is not None:
                    builder.mark(f"{NEWPAR} section = {_one_line(section)}" if section.strip() else NEWPAR)
                    section = None
                columns = builder.block.columns
                try:
                    analyser.analyse(record.text, start, end, record.offset, columns)
                except OverflowError as error:
                    line = record.line and record.line + record.text.count("\n", 0, start)
                    raise TermkitError(str(error), source, line) from None
                if gold:
                    here, done = [], len(columns[-1])
                    while terms and terms[-1].start < end:
                        here.append(terms.pop())
                    columns[-1] += gold.tags(record.text, here, columns[1][done:], columns[2][done:])
                builder.end_sentence()
                yield from builder.full()
        yield from builder.full()
    yield from builder.finish()


def _one_line(text: str) -> str:
    return " ".join(text.split())
