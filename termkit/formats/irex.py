"""IREX inline markup: `<LOCATION>奈良</LOCATION>県産`, a sentence a line, a blank line between documents."""

import html
import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from termkit.core.block import Block
from termkit.core.document import Paragraph, Record, Term
from termkit.core.excerpt import excerpts
from termkit.core.source import Source

OPTIONAL = "OPTIONAL"
CLASSES = ("ORGANIZATION", "PERSON", "LOCATION", "ARTIFACT", "DATE", "TIME", "MONEY", "PERCENT")
TAG = re.compile(r"<(/?)([^\W\d][\w.-]*)(?:\s[^<>]*)?>")
STRUCTURE = re.compile(r"</?(?:DOC|TEXT|HEADLINE|BODY|P)>")
HEADING = re.compile(r"\s*<(DOCNO|DOCID|SECTION|AE|WORDS)>(.*)</\1>\s*")
ESCAPE = re.compile(r"&(?:amp|lt|gt);")


def looks_like_irex(head: str) -> bool:
    names = {match[2] for match in TAG.finditer(head)}
    return bool(names & {*CLASSES, OPTIONAL, "DOC"}) or any(
        n.isupper() or not n.isascii() for n in names if f"</{n}>" in head
    )


def read(source: Source) -> Iterator[Record]:
    lines: list[tuple[int, str]] = []
    count, id, in_article = 0, "", False
    for number, line in source.lines():
        if heading := HEADING.fullmatch(line):
            id = heading[2].strip() if heading[1].startswith("DOC") else id
            continue
        in_article = in_article or "<DOC>" in line
        if (text := STRUCTURE.sub("", line).rstrip(" \t")).strip():
            lines.append((number, text))
        if "</DOC>" in line or not (in_article or line.strip()):
            if lines:
                count += 1
                yield _record(source, id or str(count), lines)
            lines, id, in_article = [], "", False
    if lines:
        yield _record(source, id or str(count + 1), lines)


def _record(source: Source, id: str, lines: list[tuple[int, str]]) -> Record:
    record, texts, size = Record(id, line=lines[0][0]), [], 0
    for number, line in lines:
        first, opened = size, ""
        pieces = [*TAG.split(line), "", ""]
        for text, closes, name in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True):
            text = ESCAPE.sub(lambda match: html.unescape(match[0]), text)
            if opened and not name:
                raise source.error(f"<{opened}> is not closed on its line", number)
            if opened and not closes:
                raise source.error(f"<{name}> is nested inside <{opened}>; keep only the outer one", number)
            if closes and name != opened:
                raise source.error(f"</{name}> closes {f'<{opened}>' if opened else 'nothing'}", number)
            if closes and text:
                record.terms.append(Term(size, size + len(text), text, name))
            texts.append(text)
            size, opened = size + len(text), "" if closes else name
        record.paragraphs.append(Paragraph(first, size))
        texts.append("\n")
        size += 1
    record.text = "".join(texts[:-1])
    return record


def write(blocks: Iterable[Block], column: str | None) -> Iterator[str]:
    """A line for each paragraph, or for each sentence where no paragraphs are marked."""
    parts = (excerpt for excerpt in excerpts(blocks, column) if excerpt.first < excerpt.last)
    for index, (_, document) in enumerate(groupby(parts, lambda excerpt: excerpt.number)):
        pieces, end, paragraphs = ["\n"] if index else [], -1, False
        for excerpt in document:
            layout, openings, terms = excerpt.layout, dict(excerpt.sections()), excerpt.terms()[::-1]
            paragraphs = paragraphs or bool(openings)
            for first, last in excerpt.sentences():
                start, text = int(layout.starts[first]), layout.text(first, last)
                if end >= 0:
                    pieces.append(" " * (start - end) if paragraphs and first not in openings else "\n")
                done, end = 0, start + len(text)
                while terms and terms[-1].start < end:
                    term = terms.pop()
                    name = re.sub(r"[^\w.-]|^(?=[\d.-])", "_", term.type) or "TERM"
                    pieces += [_escape(text[done : term.start - start]), f"<{name}>{_escape(term.text)}</{name}>"]
                    done = term.end - start
                pieces.append(_escape(text[done:]))
            yield "".join(pieces)
            pieces = []
        yield "\n"


def _escape(text: str) -> str:
    return html.escape(text, quote=False)
