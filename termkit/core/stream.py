"""Reading and writing the column stream, with a header or in the manner of CoNLL, YamCha and CoNLL-U."""

import re
from collections.abc import Iterable, Iterator

from termkit.core import limits
from termkit.core.block import DOCSTART, EMPTY, MEDLINE, NEWDOC, NEWPAR, Block, BlockBuilder
from termkit.core.cells import Splitter, join_rows
from termkit.core.errors import quoted
from termkit.core.source import Source

HEADER = "# global.columns ="
CONLLU = ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"]
NOT_A_WORD = re.compile(r"\d+[-.]\d+\t")  # CoNLL-U's ranges and empty nodes
# XML, MEDLINE text, PubTator, or a sentence of prose, which would pass for one wide row.
RAW_TEXT = re.compile(
    r"\s*(<\?xml|<!DOCTYPE|<Pubmed|PMID- |[^\s|]+\|t\||[^\s#]\S*( [^\s#]+){3,}(?<=[a-z])[.?!] *(\n|\Z))"
)
BLANKS = " \t\u00a0"
GAP = re.compile(f"[{BLANKS}]+")


def read_blocks(sources: Iterable[Source]) -> Iterator[Block]:
    for source in sources:
        yield from _Reader(source).blocks()


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.builder = BlockBuilder(None, source.name)
        self.tabs = bool(re.search(r"^[^#\n\t][^\n\t]*\t", source.head(), re.MULTILINE))
        self.line = 1
        self.first_line = 1

    def blocks(self) -> Iterator[Block]:
        if RAW_TEXT.match(self.source.head()):
            raise self.source.error("this is raw text, not columns; pipe it through `termkit tokenize`", 1)
        splitter = Splitter(limits.TOKEN_CHARACTERS)
        for chunk in self.source.chunks():
            data, at = chunk.encode(errors="replace"), 0
            while at < len(data):
                block = self.builder.block
                if not block.columns or len(block.columns[0]) == block.bounds[-1]:
                    self.first_line = self.line
                if block.columns and not (block.names and block.names[0] == "ID"):
                    at, taken = splitter.split(data, at, 9 if self.tabs else 32, block.columns)
                    self.line += taken
                    if at == len(data):
                        break
                end = data.index(b"\n", at)
                if end == at:
                    self.builder.end_sentence(self.first_line)
                else:
                    yield from self._irregular(data[at:end].decode().strip(BLANKS))
                at, self.line = end + 1, self.line + 1
            if self.builder.block.columns:
                self.builder.check_length(self.first_line)
            yield from self.builder.full()
        self.builder.end_sentence(self.first_line)
        yield from self.builder.finish()

    def _irregular(self, line: str) -> list[Block]:
        """Take a line that the splitter left: a header, a mark, a first row or an untidy one."""
        builder, block = self.builder, self.builder.block
        if line.startswith(HEADER):
            builder.end_sentence(self.first_line)
            self.builder, self.tabs = BlockBuilder(self._header(line), self.source.name), True
            return builder.finish()
        if not line or (line == "EOS" and not block.names):
            builder.end_sentence(self.first_line)
        elif not block.names and (line.startswith(MEDLINE) or GAP.split(line)[0] == DOCSTART):
            builder.end_sentence(self.first_line)
            builder.mark(GAP.sub("\t", line))
        elif self._is_comment(line):
            builder.mark(line)
        else:
            if not block.columns:
                self._first_row(line)
            if block.names and block.names[0] == "ID" and NOT_A_WORD.match(line):
                builder.mark(line)
            else:
                for column, cell in zip(block.columns, self._cells(line), strict=True):
                    column.append(cell)
        return []

    def _header(self, line: str) -> list[str]:
        names = line.removeprefix(HEADER).split()
        if not 0 < len(names) == len(set(names)) <= limits.COLUMNS:
            raise self.source.error("the header must name each column, and each only once", self.line)
        return names

    def _is_comment(self, line: str) -> bool:
        """`#` is a token too, so a line is a comment only where it cannot be a row."""
        if not line.startswith("#") or "\t" in line:
            return False
        block = self.builder.block
        if line.startswith((NEWDOC, NEWPAR)):
            return True
        if not block.columns:
            return self.tabs or " = " in line
        if len(block.columns) == 1:
            return line.startswith("# ")
        return self.tabs and (bool(block.names) or len(block.columns[0]) == len(block))

    def _first_row(self, line: str) -> None:
        block = self.builder.block
        self.tabs = "\t" in line
        cells = self._split(line)
        if len(cells) > limits.COLUMNS:
            raise self.source.error(f"more than {limits.COLUMNS:,} columns; is this raw text?", self.line)
        block.columns.extend([] for _ in cells)
        if self.tabs and len(cells) == len(CONLLU) and re.fullmatch(r"1|1-\d+|0\.1", cells[0]):
            block.names = list(CONLLU)

    def _split(self, line: str) -> list[str]:
        if not self.tabs:
            return GAP.split(line)
        cells = [cell.strip(BLANKS) for cell in line.split("\t")]
        return [cell or EMPTY for cell in cells] if self.builder.block.names else list(filter(None, cells))

    def _cells(self, line: str) -> list[str]:
        block, cells = self.builder.block, self._split(line)
        width = len(block.columns)
        if len(cells) != width and not block.names and len(GAP.split(line)) == width:
            cells = GAP.split(line)  # YamCha lets spaces and tabs mix
        if len(cells) != width:
            expected = "the header names" if block.names else "the first row has"
            advice = "" if self.tabs else "; raw text needs `termkit tokenize` first"
            raise self.source.error(f"{len(cells)} columns, but {expected} {width}{advice}", self.line)
        # Later cells may be long lists of ids or of word information.
        if len(cells[0]) > limits.TOKEN_CHARACTERS:
            cause = f"token {quoted(cells[0])} is longer than {limits.TOKEN_CHARACTERS:,} characters"
            raise self.source.error(cause, self.line)
        return cells


def write_blocks(blocks: Iterable[Block]) -> Iterator[bytes]:
    for block in blocks:
        yield format_block(block)


def format_block(block: Block) -> bytes:
    parts = [f"{HEADER} {' '.join(block.names)}\n".encode()] if block.opens and block.names else []
    ends, done = set(block.bounds[1:]), 0
    for at in sorted(ends | block.marks.keys()):
        if at > done:
            parts.append(join_rows(block.columns, done, at))
        if at in ends:
            parts.append(b"\n")
        for mark in block.marks.get(at, ()):
            parts.append(_format_mark(mark, len(block.columns)).encode(errors="replace"))
        done = at
    return b"".join(parts)


def _format_mark(mark: str, width: int) -> str:
    if mark.startswith("#"):
        return f"{mark}\n\n" if mark.startswith(MEDLINE) else f"{mark}\n"
    # A row that is not a token still gets the new cells: conlleval stops at a change in their number.
    missing = width - mark.count("\t") - 1
    return mark + "\tO" * missing + "\n\n" if mark.startswith(DOCSTART) else mark + "\t_" * missing + "\n"
