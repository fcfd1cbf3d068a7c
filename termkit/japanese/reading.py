"""Blocks of Japanese words, from raw text, marked-up text, another analyser's output or columns.

Each has FORM, START, END and POS. Where the input has annotations, GOLD follows, with a tag for each
character of the word, since an entity may start or end inside one.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate

from termkit.core.block import NEWDOC, Block, BlockBuilder
from termkit.core.cutting import cut
from termkit.core.document import Paragraph, Record, Term
from termkit.core.excerpt import Layout, checked_spans
from termkit.core.gold import GoldCount
from termkit.core.schemes import are_chunk_tags, join_tag, split_tag, write_tags
from termkit.core.source import Source
from termkit.core.stream import read_blocks
from termkit.formats import mecab
from termkit.formats.records import COLUMNS, SPACED_COLUMNS, read_records, recognise
from termkit.formats.text import file_id
from termkit.japanese.characters import units
from termkit.japanese.mecab import MeCab

NAMES = ["FORM", "START", "END", "POS"]
LINE = re.compile(".+")


class CharacterGold(GoldCount):
    def tags(self, text: str, terms: Sequence[Term], starts: Sequence[str], ends: Sequence[str]) -> list[str]:
        words = [(int(start), units(text[int(start) : int(end)])) for start, end in zip(starts, ends, strict=True)]
        places = [at for start, parts in words for at in accumulate(map(len, parts[:-1]), initial=start)]
        inside = [term for term in terms if not text[int(ends[-1]) : term.end].strip()]
        fitting = [(bisect_left(places, t.start), bisect_left(places, t.end), "_".join(t.type.split())) for t in inside]
        tags = iter(self._place([span for span in fitting if span[0] < span[1]], len(places)))
        return [" ".join(next(tags) for _ in parts) for _, parts in words]


@cache
def _analyser() -> MeCab:
    return MeCab()


def analyse_records(records: Iterable[Record], name: str | None, gold: CharacterGold | None = None) -> Iterator[Block]:
    return cut(map(_by_lines, records), _analyser(), name, gold)


def _by_lines(record: Record) -> Record:
    """Japanese is not wrapped, so each line is a paragraph, and the exports give the lines back."""
    paragraphs = [
        Paragraph(*line.span(), section or "")
        for start, end, section in record.paragraphs
        for line in LINE.finditer(record.text, start, end)
    ]
    return replace(record, paragraphs=paragraphs)


def format_of(source: Source) -> str:
    return mecab.recognise(source.head()) or recognise(source)


def read_words(
    source: Source,
    format: str | None = None,
    gold: CharacterGold | None = None,
    keep: Callable[[Iterator[Record]], Iterator[Record]] = iter,
) -> Iterator[Block]:
    format = format or format_of(source)
    if format in ("mecab", "chasen"):
        if gold:
            raise source.error(f"{format} output has no annotations to learn from or to put in GOLD", 1)
        return _from_analyser(source, format)
    if format == COLUMNS:
        return _from_columns(source, gold)
    return analyse_records(keep(read_records(source, format)), source.name, gold)


def read_annotated(sources: Iterable[Source], format: str | None, gold: CharacterGold) -> Iterator[Block]:
    """Training data. What looks like plain text is markup whose first lines have no entity, or columns."""
    for source in sources:
        found = format or format_of(source)
        if not format and found == "text":
            found = COLUMNS if SPACED_COLUMNS.match(source.head()) else "irex"
        yield from read_words(source, found, gold)


def _from_analyser(source: Source, layout: str) -> Iterator[Block]:
    """The text is unknown, so offsets count the words end to end, with one line end after each sentence."""
    builder, at = BlockBuilder(NAMES, source.name), 0
    for line, words in mecab.read(source, layout):
        if words and not at:
            builder.mark(f"{NEWDOC} id = {' '.join(file_id(source).split())}")
        for surface, tag in words:
            if surface.strip():
                for column, cell in zip(builder.block.columns, (surface, at, at + len(surface), tag), strict=True):
                    column.append(str(cell))
            at += len(surface)
        builder.end_sentence(line)
        at += bool(words)
        yield from builder.full()
    yield from builder.finish()


def _from_columns(source: Source, gold: CharacterGold | None) -> Iterator[Block]:
    """Words that come with POS are taken as they are. Without it, MeCab analyses their text again."""
    at = 0
    for block in read_blocks([source]):
        if not len(block):
            continue
        [forms] = block.inputs(["FORM"])
        answers = block.get("GOLD") or block.get("NE") or block.columns[-1]
        tags = block.get("POS")
        if not block.names and len(block.columns) > 1 and not are_chunk_tags(block.columns[1]):
            tags = block.columns[1]
        spans = checked_spans(block, answers) if gold else []
        if tags is None:
            ends = list(accumulate(map(len, forms), initial=0))
            records = []
            for first, last in block.sentences():
                at += 1
                record = Record.plain(str(at), "".join(forms[first:last]))
                for a, b, kind in spans[bisect_left(spans, (first,)) : bisect_left(spans, (last,))]:
                    record.terms.append(Term(ends[a] - ends[first], ends[b] - ends[first], "".join(forms[a:b]), kind))
                records.append(record)
            yield from analyse_records(records, source.name, gold)
            continue
        layout = Layout(block, None, 0, gap=0)
        columns = [forms, list(map(str, layout.starts.tolist())), list(map(str, layout.ends.tolist())), tags]
        if gold:
            gold.annotations, gold.fitting, gold.placed = (
                n + len(spans) for n in (gold.annotations, gold.fitting, gold.placed)
            )
            columns.append(
                [
                    _spread(tag, len(units(form)))
                    for form, tag in zip(forms, write_tags(spans, block.bounds), strict=True)
                ]
            )
        marks = {at: [mark for mark in marks if mark.startswith("# ")] for at, marks in block.marks.items()}
        yield replace(block, names=[*NAMES, "GOLD"][: len(columns)], columns=columns, marks=marks)


def _spread(tag: str, size: int) -> str:
    return " ".join([tag, *[tag if tag == "O" else join_tag("I", split_tag(tag)[1])] * (size - 1)])
