"""From blocks back to documents, with their text and terms."""

import copy
import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np

from termkit.core import limits
from termkit.core.arrays import Array
from termkit.core.block import EMPTY, NEWPAR, Block, document_id
from termkit.core.document import Paragraph, Record, Term
from termkit.core.errors import quoted
from termkit.core.offsets import read_numbers, restore_text
from termkit.core.schemes import Span, find_spans, split_tag

TERM_COLUMNS = ("TERM", "NE", "NP", "GOLD")
GENE_TYPE = re.compile(r"gene|protein|[dr]na", re.IGNORECASE)
GENE_IDS = ("HGNC:", "NCBIGene:")
AROUND_A_GENE = {"gene", "genes", "protein", "proteins", "mRNA", "cDNA", "transcript", "transcripts", "human"}


def term_column(block: Block, name: str | None) -> int | None:
    """The column that holds terms: the named one, the usual ones, or the last of a file with no header."""
    if not block.names:
        if name and block.columns:
            raise block.error(f"the file has no header, so no {name} column; its last column holds the terms", 0)
        return len(block.columns) - 1 if len(block.columns) > 1 else None
    if name:
        block.inputs([name])
    return next((block.names.index(n) for n in ([name] if name else TERM_COLUMNS) if n in block.names), None)


def checked_spans(block: Block, tags: list[str]) -> list[Span]:
    if wrong := [tag for tag in set(tags) if not split_tag(tag)[0]]:
        at = min(map(tags.index, wrong))
        raise block.error(f"{quoted(tags[at])} is not a chunk tag such as B-protein or O", at)
    return find_spans(tags, block.bounds)


class Layout:
    """A block's tokens at their places in the text. With no offsets, tokens are `gap` spaces apart."""

    def __init__(self, block: Block, column: str | None, origin: int, gap: int = 1) -> None:
        self.block, self.column = block, column
        [self.forms] = block.inputs(["FORM"])
        lengths = np.fromiter(map(len, self.forms), np.int64, len(block))
        passages = block.passages()
        if block.get("START") is None:
            self.ends = np.cumsum(lengths + gap) - gap
            self.ends -= np.repeat((self.ends - lengths)[passages[:-1]], np.diff(passages))
            self.ends[: passages[min(1, len(passages) - 1)]] += origin + gap if origin else 0
            self.starts: Array = self.ends - lengths
            return
        self.starts, self.ends = map(read_numbers, block.inputs(["START", "END"]))
        before = np.concatenate([[origin], self.ends])[:-1]
        opening = [at for at, _ in block.document_marks()] + ([] if block.continues else [0])
        before[[at for at in [*opening, *passages[1:]] if at < len(block)]] = 0
        wrong = (self.starts < before) | (self.ends - self.starts < lengths)
        wrong |= self.ends - np.where(before > 0, before, self.starts) > limits.LINE_CHARACTERS
        if wrong.any():
            raise block.error("START and END do not fit the token, or the tokens before it", int(wrong.argmax()))

    def with_terms(self, column: str) -> "Layout":
        other = copy.copy(self)
        other.column = column
        for cached in ("spans", "terms"):
            vars(other).pop(cached, None)
        return other

    def text(self, first: int, last: int) -> str:
        return restore_text(self.forms, self.starts, self.ends, first, last)

    @cached_property
    def spans(self) -> list[Span]:
        index = term_column(self.block, self.column)
        return [] if index is None else checked_spans(self.block, self.block.columns[index])

    @cached_property
    def terms(self) -> list[Term]:
        names, concepts, known = map(self.block.get, ("NAME", "CONCEPT", "DICT"))
        starts = self.starts[[first for first, _, _ in self.spans]].tolist()
        terms = []
        for start, (first, last, kind) in zip(starts, self.spans, strict=True):
            text = self.text(first, last)
            name = names[first] if names and names[first] != EMPTY else None
            ids = concepts[first] if concepts else self._known_ids(known, first, last, kind) if known else EMPTY
            terms.append(Term(start, start + len(text), text, kind, name, () if ids == EMPTY else (*ids.split("|"),)))
        return terms

    def _known_ids(self, known: list[str], first: int, last: int, kind: str) -> str:
        """DICT's ids, if the term is that name: "IL-2 gene" is IL-2, but "IL-2 receptor" is not."""
        if last - first > 1:
            tokens = [t for t in range(first, last) if self.forms[t] not in AROUND_A_GENE]
            if len(tokens) != 1:
                return EMPTY
            first = tokens[0]
        return EMPTY if known[first].startswith(GENE_IDS) and not GENE_TYPE.search(kind) else known[first]


@dataclass
class Excerpt:
    """The tokens of one document that lie in one block."""

    number: int
    id: str
    layout: Layout
    first: int
    last: int

    def terms(self) -> list[Term]:
        spans = self.layout.spans
        return self.layout.terms[bisect_left(spans, (self.first,)) : bisect_left(spans, (self.last,))]

    def sentences(self) -> Iterator[tuple[int, int]]:
        bounds = self.layout.block.bounds
        return pairwise(bounds[bisect_left(bounds, self.first) : bisect_left(bounds, self.last) + 1])

    def sections(self) -> Iterator[tuple[int, str]]:
        """The first token and the label of each paragraph that starts here."""
        marks = self.layout.block.marks
        for first, _ in self.sentences():
            labels = [m.partition("=")[2].strip() for m in marks.get(first, ()) if m.startswith(NEWPAR)]
            if labels:
                yield first, labels[-1]


def excerpts(blocks: Iterable[Block], column: str | None = None) -> Iterator[Excerpt]:
    """Where no document is marked, each sentence is one, and its id is its number."""
    number, id, origin = 0, "", 0
    for block in blocks:
        marks: dict[int, list[str]] = {}
        for at, mark in block.document_marks():
            marks.setdefault(at, []).append(mark)
        layout = Layout(block, column, origin if block.continues and 0 not in marks else 0)
        for first, last in [*pairwise(block.passages()), (len(block), len(block))]:
            if first in marks:
                for mark in marks[first]:
                    number += 1
                    id = document_id(mark) or str(number)
                    yield Excerpt(number, id, layout, first, first)
            elif first < last and (first > 0 or not block.continues):
                number += 1
                id = str(number)
            if first < last:
                yield Excerpt(number, id, layout, first, last)
                origin = int(layout.ends[last - 1])
            elif first in marks:
                origin = 0


def documents(blocks: Iterable[Block], column: str | None = None) -> Iterator[tuple[Record, list[Excerpt]]]:
    """Whole documents. White space comes back as plain spaces."""
    for (_, id), group in groupby(excerpts(blocks, column), lambda excerpt: (excerpt.number, excerpt.id)):
        record, parts, texts, end = Record(id), [], [], 0
        openings: list[tuple[int, str]] = []
        for excerpt in group:
            layout, first, last = excerpt.layout, excerpt.first, excerpt.last
            if first == last:
                continue
            if layout.ends[last - 1] > limits.DOCUMENT_CHARACTERS:
                cause = f"this format needs whole documents, of at most {limits.DOCUMENT_CHARACTERS:,} characters"
                raise layout.block.error(f"{cause}; --to terms has no such limit", last - 1)
            texts += [" " * (layout.starts[first] - end), layout.text(first, last)]
            end = layout.ends[last - 1]
            openings += [(int(layout.starts[at]), label) for at, label in excerpt.sections()]
            record.terms += excerpt.terms()
            parts.append(excerpt)
        record.text = "".join(texts)
        if record.text and (not openings or record.text[: openings[0][0]].strip()):
            openings.insert(0, (0, ""))
        for (start, label), (stop, _) in pairwise([*openings, (len(record.text), "")]):
            record.paragraphs.append(Paragraph(start, start + len(record.text[start:stop].rstrip()), label))
        yield record, parts
