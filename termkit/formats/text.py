"""Plain text, one document a line, and tables of id, title and abstract."""

import os
import re
from collections.abc import Iterator

from termkit.core import limits
from termkit.core.document import Paragraph, Record
from termkit.core.source import Source
from termkit.formats import table

PART = 200_000
ENDS_A_SENTENCE = (".", "?", "!", "。")
is_header = table.headed_by("id", "pmid", "title", "text", "abstract")


def file_id(source: Source) -> str:
    name = re.sub(r"(\.txt|\.ann)?(\.gz|\.bz2|\.xz)?$", "", os.path.basename(source.path))
    return "stdin" if source.path == "-" else name or "text"


def read_text(source: Source) -> Iterator[Record]:
    """The file is one document. A long one comes in parts, cut between paragraphs or sentences."""
    lines: list[str] = []
    offset = size = 0
    opens = True
    for number, line in source.lines():
        lines.append(line)
        size += len(line) + 1
        if size > PART and (
            not line.strip() or line.rstrip().endswith(ENDS_A_SENTENCE) or size > limits.LINE_CHARACTERS
        ):
            yield _part(source, lines, offset, opens, number)
            lines, offset, size, opens = [], offset + size, 0, not line.strip()
    if any(map(str.strip, lines)):
        yield _part(source, lines, offset, opens, number)


def _part(source: Source, lines: list[str], offset: int, opens: bool, last_line: int) -> Record:
    text = "\n".join(lines)
    found = paragraphs(text)
    if found and not opens and lines[0].strip():
        found[0] = found[0]._replace(section=None)
    return Record(file_id(source), text, found, line=last_line - len(lines) + 1, offset=offset)


def paragraphs(text: str) -> list[Paragraph]:
    """A blank line ends a paragraph."""
    cuts = [0, *(at for gap in re.finditer(r"\n[^\S\n]*+\n\s*+", text) for at in gap.span()), len(text)]
    return [Paragraph(a, b) for a, b in zip(cuts[::2], cuts[1::2], strict=True) if text[a:b].strip()]


def read_lines(source: Source) -> Iterator[Record]:
    for number, line in source.lines():
        if line.strip():
            yield Record.plain(str(number), line, number)


def read_tsv(source: Source) -> Iterator[Record]:
    header, rows = table.body(table.rows(source), is_header)
    if header and (len(header) > 3 or not header[0].lower().endswith("id")):
        raise source.error("the columns must be id, title and abstract, in that order", 1)
    for number, cells in rows:
        if not 2 <= len(cells) <= 3 or not cells[0]:
            cause = f"this row has {len(cells)} filled cells" if cells[0] else "this row has no id"
            raise source.error(f"{cause}; a row is an id, a title and an abstract, or else give --from", number)
        yield Record.article(cells[0], cells[1], [("", text) for text in cells[2:]], number)


def looks_like_table(head: str) -> bool:
    mark = table.separator(head)
    lines = [line for line in head.split("\n")[:50] if line.strip(f" {mark}")]
    if any(is_header([cell.strip('" ') for cell in line.split(mark)]) for line in lines[:3]):
        return True
    # Prose has commas too, so there the id must be a number.
    row = re.compile(r"\s*[^\s]+ *\t.*\S" if mark == "\t" else rf'"?[\w-]*\d{{3}}"? *{mark} *[^\d\s].*{mark}')
    return sum(bool(row.match(line)) for line in lines) >= max(1, len(lines) / 2)
