"""PubTator: a title line, an abstract line, and annotations by character offsets."""

import re
from collections.abc import Iterable, Iterator

from termkit.core.block import EMPTY, Block
from termkit.core.document import Record, Term
from termkit.core.errors import quoted
from termkit.core.excerpt import documents
from termkit.core.gold import agrees
from termkit.core.source import Source, clean

TEXT = re.compile(r"([^\t|]+)\|([ta])\|(.*)", re.DOTALL)
NUMBER = re.compile(r"[0-9]{1,12}")
NO_ID = "-1"


def read(source: Source) -> Iterator[Record]:
    id, start = "", 0
    texts: dict[str, str] = {}
    terms: list[tuple[int, Term]] = []
    for number, line in source.lines(cleaned=False):
        if match := TEXT.fullmatch(line):
            if texts and (match[1].strip() != id or match[2] == "t" or match[2] in texts):
                yield _record(source, id, texts, terms, start)
                texts, terms = {}, []
            if not texts:
                id, start = match[1].strip(), number
            texts[match[2]] = match[3]
        elif line.strip():
            cells = [cell.strip() for cell in line.split("\t")]
            if len(cells) < 4 or not texts:
                raise source.error(f"{quoted(line)} is no PubTator title, abstract or annotation", number)
            if cells[0] != id:
                raise source.error(f"an annotation of {quoted(cells[0])} stands in document {quoted(id)}", number)
            if NUMBER.match(cells[1]) or (NUMBER.fullmatch(cells[2]) and len(cells) > 5):
                terms.append((number, _term(source, cells, number)))  # the other lines are relations
    if texts:
        yield _record(source, id, texts, terms, start)


def _term(source: Source, cells: list[str], line: int) -> Term:
    if len(cells) < 5 or not (NUMBER.fullmatch(cells[1]) and NUMBER.fullmatch(cells[2])):
        raise source.error("an annotation needs an id, a start, an end, its text and its type", line)
    ids = [id.strip() for id in re.split(r"[|+]", "".join(cells[5:6]))]
    return Term(
        int(cells[1]), int(cells[2]), cells[3], cells[4], None, (*(i for i in ids if i not in ("", "-", NO_ID)),)
    )


def _record(source: Source, id: str, texts: dict[str, str], terms: list[tuple[int, Term]], line: int) -> Record:
    title, abstract = texts.get("t", ""), texts.get("a", "")
    # Tidying moves offsets, so the annotations decide whether they were counted before it or after.
    readings = dict.fromkeys(
        [(clean(title), clean(abstract)), (clean(title).rstrip(), clean(abstract)), (title, abstract)]
    )
    records = [Record.article(id, title, [("", abstract)], line) for title, abstract in readings]
    record = max(records, key=lambda r: sum(agrees(r.text[t.start : t.end], clean(t.text)) for _, t in terms))
    tidied = record.text == clean(record.text)
    for number, term in terms:
        if not term.start < term.end <= len(record.text):
            raise source.error(f"offsets {term.start} to {term.end} lie outside the document's text", number)
        record.terms.append(term._replace(text=clean(term.text)) if tidied else term)
    return record


def write(blocks: Iterable[Block], column: str | None) -> Iterator[str]:
    for record, _ in documents(blocks, column):
        id = record.id.replace("|", EMPTY)
        title, abstract = record.title_and_abstract()
        lines = [f"{id}|t|{title}", f"{id}|a|{abstract}"]
        for term in record.terms:
            cells = [id, term.start, term.end, term.text, term.type or "term", "|".join(term.ids) or NO_ID]
            lines.append("\t".join(map(str, [*cells, term.name] if term.name else cells)))
        yield "\n".join(lines) + "\n\n"
