"""brat standoff: NAME.txt, and NAME.ann that points into it."""

import os
import re
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from pathlib import Path

from termkit.core.block import Block
from termkit.core.document import Paragraph, Record, Term
from termkit.core.errors import TermkitError, quoted
from termkit.core.excerpt import Excerpt, documents
from termkit.core.gold import agrees
from termkit.core.output import make_folder, whole_file
from termkit.core.source import Source
from termkit.formats.text import file_id

ENTITY = re.compile(r"T\w*\t(\S+) (\d{1,12})(?:[ ;]\d+)*? (\d{1,12})\t(.*)")
OTHER = re.compile(r"[NREAM*#]\w*\t")


def partner(source: Source, suffix: str) -> str:
    return os.path.splitext(source.path)[0] + suffix


def read(source: Source) -> Iterator[Record]:
    """Takes either file of the pair."""
    if source.path == "-":
        raise source.error("brat is a pair of files, so it cannot come from standard input; name the .ann file")
    text_file, notes = (Source(partner(source, suffix), source.encoding) for suffix in (".txt", ".ann"))
    text = "".join(text_file.pieces())
    terms = []
    for number, line in notes.lines(cleaned=False):
        if match := ENTITY.match(line):
            terms.append((number, Term(int(match[2]), int(match[3]), match[4].strip(), match[1])))
        elif line.strip() and not OTHER.match(line):
            raise notes.error(f"{quoted(line)} is not a brat annotation", number)
    # brat counts a CRLF as two characters.
    readings = [text, text.replace("\n", " \n")]
    text = max(readings, key=lambda reading: sum(agrees(reading[t.start : t.end], t.text) for _, t in terms))
    for number, term in terms:
        if not term.start < term.end <= len(text):
            raise notes.error(f"offsets {term.start} to {term.end} lie outside {text_file.name}", number)
    starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
    lines = [Paragraph(start, end - 1) for start, end in pairwise(starts) if text[start:end].strip()]
    yield Record(file_id(source), text, lines, [term for _, term in terms], line=1)


def write(blocks: Iterable[Block], column: str | None) -> Iterator[str]:
    """The .ann file of a single document."""
    found = documents(blocks, column)
    first, second = next(found, None), next(found, None)
    if second:
        raise TermkitError("brat needs two files for each document; name a folder for them with convert --out DIR")
    if first:
        yield _annotations(first[0])


def write_folder(blocks: Iterable[Block], column: str | None, folder: Path) -> None:
    make_folder(folder)
    used: dict[str, int] = {}
    for record, parts in documents(blocks, column):
        name = re.sub(r"[^\w.-]|^[.-]", "_", record.id)[:60]
        used[name.lower()] = copy = used.get(name.lower(), 0) + 1
        name += f"~{copy}" if copy > 1 else ""
        for suffix, content in ((".txt", _lines(record, parts)), (".ann", _annotations(record))):
            with whole_file(folder / (name + suffix)) as file:
                file.write(content.encode())


def _lines(record: Record, parts: list[Excerpt]) -> str:
    """brat shows a line as a sentence, so the space before each sentence becomes a newline."""
    characters = list(record.text)
    for part in parts:
        for first, _ in part.sentences():
            start = part.layout.starts[first]
            if start and characters[start - 1] == " ":
                characters[start - 1] = "\n"
    return "".join(characters) + "\n"


def _annotations(record: Record) -> str:
    lines, references = [], 0
    for number, term in enumerate(record.terms, 1):
        lines.append(f"T{number}\t{'_'.join(term.type.split()) or 'term'} {term.start} {term.end}\t{term.text}\n")
        for id in term.ids:
            references += 1
            reference = "_".join((id if ":" in id else f"ID:{id}").split())
            lines.append(f"N{references}\tReference T{number} {reference}\t{term.name or term.text}\n")
        if term.name:
            lines.append(f"#{number}\tAnnotatorNotes T{number}\t{term.name}\n")
    return "".join(lines)
