"""A document as stretches of text, each with the term that it lies in. `view` draws these."""

import zlib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from termkit.core.block import Block
from termkit.core.document import Term
from termkit.core.excerpt import Excerpt, Layout, documents, term_column

USUAL = (
    "protein gene person",
    "dna location",
    "rna date",
    "cell_line organization",
    "cell_type money",
    "chemical artifact",
    "disease percent",
    "time np",
)


class Stretch(NamedTuple):
    text: str
    term: Term | None
    is_false: bool
    missed: Term | None
    """A gold term that was not found, or not with these ends and this class."""
    end: int


class Page(NamedTuple):
    id: str
    has_gold: bool
    paragraphs: list[tuple[str, list[Stretch]]]


def colour(kind: str) -> int:
    """One of eight. The bundled models' classes are told apart; other classes go by their names."""
    usual = (number for number, kinds in enumerate(USUAL) if kind.lower() in kinds.split())
    return next(usual, zlib.crc32(kind.encode()) % len(USUAL))


def pages(blocks: Iterable[Block], column: str | None) -> Iterator[Page]:
    layouts: tuple[Layout, Layout] | None = None

    def gold_terms(part: Excerpt) -> list[Term]:
        nonlocal layouts
        if layouts is None or layouts[0] is not part.layout:
            layouts = part.layout, part.layout.with_terms("GOLD")
        return replace(part, layout=layouts[1]).terms()

    for record, parts in documents(blocks, column):
        compared = [part for part in parts if _has_gold(part.layout.block, column)]
        gold = {(t.start, t.end, t.type): t for part in compared for t in gold_terms(part)}
        found = {(t.start, t.end, t.type) for t in record.terms}
        terms, missed = record.terms[::-1], [term for key, term in gold.items() if key not in found][::-1]
        edges = sorted({edge for items in (terms, missed, record.paragraphs) for item in items for edge in item[:2]})
        paragraphs = {start: (section or "", list[Stretch]()) for start, _, section in record.paragraphs}
        stretches: list[Stretch] = []
        for start, end in pairwise(edges):
            stretches = paragraphs[start][1] if start in paragraphs else stretches
            term, miss = _covering(terms, start), _covering(missed, start)
            is_false = bool(compared and term and (term.start, term.end, term.type) not in gold)
            stretches.append(Stretch(record.text[start:end], term, is_false, miss, end))
        yield Page(record.id, bool(compared), list(paragraphs.values()))


def _has_gold(block: Block, column: str | None) -> bool:
    return bool(block.names and "GOLD" in block.names and block.names.index("GOLD") != term_column(block, column))


def _covering(stack: list[Term], at: int) -> Term | None:
    while stack and stack[-1].end <= at:
        stack.pop()
    return stack[-1] if stack and stack[-1].start <= at else None
