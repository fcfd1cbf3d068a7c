"""Rows of a table as a program or a spreadsheet saved it: TABs, commas or semicolons, and quotes."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, islice

from termkit.core import limits
from termkit.core.source import Source

Row = tuple[int, list[str]]
QUOTED = re.compile(r'"((?:[^"]|"")*+)"')


def separator(head: str) -> str:
    """A TAB, unless a comma or a semicolon cuts most lines into the same number of cells."""
    if match := re.match(r"sep=([,;\t])\n", head):
        return match[1]
    lines = [line[:50_000] for line in head.split("\n")[:100] if line.strip() and not line.startswith("# ")]
    if sum("\t" in line.strip() for line in lines) >= len(lines) / 3:
        return "\t"
    bare = [QUOTED.sub("", line) for line in lines]
    fits = {"\t": len(lines) / 2 - 0.1}
    for mark in ";,":
        counts = Counter(line.count(mark) for line in bare if mark in line)
        fits[mark] = max(counts.values(), default=0)
    return max(fits, key=lambda mark: fits[mark])


def rows(source: Source) -> Iterator[Row]:
    """Numbered rows, with cells trimmed, and with no empty rows and no empty cells at the end."""
    mark = separator(source.head())
    return _trimmed(_tabbed(source) if mark == "\t" else _quoted(source, mark))


def tabbed_rows(source: Source) -> Iterator[Row]:
    """The same, for files that may have one column, in which a comma is text."""
    return _trimmed(_tabbed(source))


def _trimmed(table: Iterator[Row]) -> Iterator[Row]:
    for number, cells in table:
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells and not (number == 1 and cells == ["sep="]):
            yield number, cells


def _tabbed(source: Source) -> Iterator[Row]:
    # Most TAB-separated files do not quote, and a title may be a quotation. So quotes are syntax only
    # where they cannot be text: doubled inside, or round every cell.
    for number, line in source.lines():
        cells = line.split("\t")
        if '"' in line:
            matches = [QUOTED.fullmatch(cell.strip()) for cell in cells]
            if cells[1:] and cells[0].endswith('"') and cells[0].count('"') == 1:
                raise source.error("a quoted cell runs over a line end; save the table as CSV", number)
            every = all(match or not cell.strip() for match, cell in zip(matches, cells, strict=True))
            for index, match in enumerate(matches):
                if match and (every or '""' in match[1]):
                    cells[index] = match[1].replace('""', '"')
        yield number, cells


def _quoted(source: Source, mark: str) -> Iterator[Row]:
    csv.field_size_limit(limits.LINE_CHARACTERS)
    reader = csv.reader(
        (line.rstrip(" ") + "\n" for _, line in source.lines()), delimiter=mark, skipinitialspace=True, strict=True
    )
    number = 1
    try:
        for cells in reader:
            yield number, [re.sub("[\t\n]", " ", cell) for cell in cells]
            number = reader.line_num + 1
    except csv.Error as error:
        raise source.error(f"the quotes of this CSV row are wrong ({error})", number) from None


def body(table: Iterator[Row], is_header: Callable[[list[str]], bool]) -> tuple[list[str] | None, Iterator[Row]]:
    """The header, if there is one, and the rows after it. Titles and comments may stand above."""
    top = list(islice(table, 60))
    for index, (_, cells) in enumerate(top):
        if is_header(cells):
            return cells, chain(top[index + 1 :], table)
        if len(cells) > 1 and not cells[0].startswith("#"):
            break
    while top and re.fullmatch(r"#+( .*)?", top[0][1][0]):
        del top[0]
    # With no header, only a gap below it tells a title from a row that lacks a cell.
    if len(top) > 1 and len(top[0][1]) == 1 < len(top[1][1]) and top[1][0] > top[0][0] + 1:
        del top[0]
    return None, chain(top, table)


def headed_by(*words: str) -> Callable[[list[str]], bool]:
    """A test for a header whose first two cells each end in one of these words."""
    pattern = re.compile(rf"(\w+[ _])?({'|'.join(words)})s?", re.IGNORECASE)
    return lambda cells: len(cells) > 1 and all(pattern.fullmatch(cell.lstrip("# ")) for cell in cells[:2])
