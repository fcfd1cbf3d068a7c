"""A block of sentences, held column by column: what every stage reads and extends."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from termkit.core import limits
from termkit.core.definitions import find_definitions
from termkit.core.errors import TermkitError

EMPTY = "_"
NEWDOC = "# newdoc"
NEWPAR = "# newpar"
DELETED = "# deleted id = "
DOCSTART = "-DOCSTART-"
MEDLINE = "###MEDLINE:"
DOCUMENT_MARKS = (NEWDOC, DOCSTART, MEDLINE)
SUPPLIERS = {
    **dict.fromkeys(["FORM", "START", "END", "DICT"], "tokenize"),
    "POS": "tag",
    "TERM": "chunk",
    "NP": "snp",
    "NE": "ner-ja",
    "GOLD": "tokenize --gold",
}
BLOCK_TOKENS = 12_000
PASSAGE_TOKENS = 20_000


@dataclass
class Block:
    names: list[str] | None
    """The header, or None for a CoNLL or YamCha file."""
    columns: list[list[str]]
    bounds: list[int] = field(default_factory=lambda: [0])
    """Where each sentence starts, and then where the last one ends."""
    marks: dict[int, list[str]] = field(default_factory=dict)
    """The lines that are not tokens, by the token that they stand before."""
    source: str | None = None
    lines: list[int] = field(default_factory=list)
    """The line of `source` on which each sentence starts."""
    opens: bool = False
    """The header is written before this block."""
    continues: bool = False
    """The block starts inside a document that an earlier block marked."""
    _defined: tuple[list[str], list[tuple[int, int, int, int]]] | None = field(default=None, repr=False)

    def __len__(self) -> int:
        return self.bounds[-1]

    def sentences(self) -> Iterator[tuple[int, int]]:
        return pairwise(self.bounds)

    def document_marks(self) -> Iterator[tuple[int, str]]:
        for at, lines in self.marks.items():
            for line in lines:
                if line.startswith(DOCUMENT_MARKS):
                    yield at, line

    def passages(self) -> list[int]:
        """The bounds of the stretches within which one sentence may inform another.

        They are documents, or parts of very long ones. Where no document is marked each sentence stands
        alone, so that the result does not depend on how a file was split into shards.
        """
        starts = [at for at, _ in self.document_marks()]
        unmarked = [] if self.continues else self.bounds[: bisect_right(self.bounds, [*starts, len(self)][0])]
        return sorted({0, *unmarked, *starts, len(self)})

    def definitions(self, words: list[str]) -> list[tuple[int, int, int, int]]:
        """The abbreviations defined in this column. Several stages ask, and the answer travels with the block."""
        if self._defined is None or self._defined[0] is not words:
            self._defined = words, sorted(find_definitions(words, self.bounds))
        return self._defined[1]

    def get(self, name: str) -> list[str] | None:
        return self.columns[self.names.index(name)] if self.names and name in self.names else None

    def inputs(self, names: Sequence[str]) -> list[list[str]]:
        """The columns with these names or, with no header, as many from the left."""
        for index, name in enumerate(names):
            missing = name not in self.names if self.names else index >= len(self.columns)
            if missing and len(self):
                advice = f"; `termkit {SUPPLIERS[name]}` supplies it" if name in SUPPLIERS else ""
                place = "" if self.names else f" (column {index + 1} of a file with no header)"
                raise self.error(f"the {name} column{place} is missing{advice}", 0)
        if not len(self):
            return [[] for _ in names]
        return [self.get(name) or [] for name in names] if self.names else self.columns[: len(names)]

    def appended(self, columns: dict[str, list[str]]) -> "Block":
        for name in columns:
            if self.names and name in self.names:
                raise self.error(f"there is a {name} column already; cut it out, or see --column", 0)
        names = self.names and [*self.names, *columns]
        return replace(self, names=names, columns=[*self.columns, *columns.values()])

    def error(self, cause: str, token: int) -> TermkitError:
        sentence = min(bisect_right(self.bounds, token), len(self.lines)) - 1
        line = self.lines[sentence] + token - self.bounds[sentence] if sentence >= 0 else None
        return TermkitError(cause, self.source, line)


Stage = Callable[[Block], Block]


class BlockBuilder:
    """Gathers sentences into blocks, and cuts only between passages.

    Every reader uses it, so passages are the same whether stages are joined by pipes or in one process.
    """

    def __init__(self, names: list[str] | None, source: str | None) -> None:
        self.block = Block(names, [[] for _ in names or []], source=source, opens=True)
        self._document_start: int | None = None
        self._full: list[Block] = []

    def mark(self, line: str) -> None:
        block = self.block
        at = len(block.columns[0]) if block.columns else 0
        if at == len(block):
            if line.startswith((*DOCUMENT_MARKS, DELETED)) and max(at, len(block.marks.get(at, ()))) >= BLOCK_TOKENS:
                self._cut(continues=False)
                at = 0
            if line.startswith(DOCUMENT_MARKS):
                self._document_start = at
        self.block.marks.setdefault(at, []).append(line)

    def end_sentence(self, line: int | None = None) -> None:
        """Close the tokens appended to `block.columns` since the last call, if there are any."""
        block = self.block
        size = len(block.columns[0]) if block.columns else 0
        if size == block.bounds[-1]:
            return
        self.check_length(line)
        block.bounds.append(size)
        if line is not None:
            block.lines.append(line)
        if self._document_start is None:
            if size >= BLOCK_TOKENS:
                self._cut(continues=False)
        elif size - self._document_start >= PASSAGE_TOKENS:
            self._cut(continues=True)
            self._document_start = 0

    def check_length(self, line: int | None) -> None:
        if len(self.block.columns[0]) - self.block.bounds[-1] > limits.SENTENCE_TOKENS:
            cause = f"a sentence is longer than {limits.SENTENCE_TOKENS:,} tokens; break it with blank lines"
            raise TermkitError(cause, self.block.source, line)

    def full(self) -> list[Block]:
        """Hand over the blocks that are complete."""
        blocks, self._full = self._full, []
        return blocks

    def finish(self) -> list[Block]:
        if len(self.block) or self.block.marks:
            self._cut(continues=False)
        return self.full()

    def _cut(self, continues: bool) -> None:
        old = self.block
        self._full.append(old)
        self.block = Block(old.names, [[] for _ in old.columns], source=old.source, continues=continues)


def through(blocks: Iterable[Block], stages: Sequence[Stage]) -> Iterator[Block]:
    for block in blocks:
        for stage in stages:
            block = stage(block)
        yield block


def document_id(mark: str) -> str | None:
    if mark.startswith(MEDLINE):
        return mark.removeprefix(MEDLINE).strip() or None
    return (mark.partition("=")[2].strip() or None) if mark.startswith(NEWDOC) else None
