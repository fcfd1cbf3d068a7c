"""Scoring character spans against a gold file, whatever the tokens are."""

import os
from bisect import bisect_left
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import accumulate

from termkit.core.block import Block
from termkit.core.document import Record, Term
from termkit.core.errors import TermkitError, quoted
from termkit.core.excerpt import documents, term_column
from termkit.core.schemes import Span
from termkit.core.source import Source
from termkit.core.stream import read_blocks
from termkit.formats.irex import OPTIONAL
from termkit.formats.records import READERS, SPACED_COLUMNS, recognise
from termkit.scoring.tally import Tally


def score_against(gold: Source, system: Iterable[Record], tally: Tally, classes: bool = True) -> Tally:
    format = _format(gold)
    if format is None:
        raise gold.error("this is not a file of annotations: PubTator, BioC, brat, JSON lines, IREX or KNP", 1)
    tally.mode = "offsets"
    score = _score_running_text if format in ("irex", "knp") else _score_documents
    score(READERS[format](gold), system, tally, gold.name, classes)
    return tally


def read_guesses(sources: Iterable[Source], column: str | None, tally: Tally) -> Iterator[Record]:
    """A system's output, as columns or in any format that the gold file may have."""
    for source in sources:
        if format := _format(source):
            yield from (record for record in READERS[format](source) if not record.deleted)
        else:
            yield from guesses_in(read_blocks([source]), column, tally)


def guesses_in(blocks: Iterable[Block], column: str | None, tally: Tally) -> Iterator[Record]:
    for record, parts in documents(blocks, column):
        for part in parts:
            tally.tokens += part.last - part.first
            if term_column(part.layout.block, column) is None:
                raise part.layout.block.error("there is no column of terms; `termkit chunk` supplies TERM", 0)
        yield record


def _format(source: Source) -> str | None:
    format, head = recognise(source), source.head()
    if format == "text" and not head.isascii() and not SPACED_COLUMNS.match(head):
        return "irex"  # its first lines may have no entity
    return format if format in ("pubtator", "bioc", "brat", "jsonl", "irex", "knp") else None


def _score_documents(gold: Iterable[Record], system: Iterable[Record], tally: Tally, where: str, classes: bool) -> None:
    """Pair documents by id. A gold document that the system lacks counts as all missed."""
    waiting: dict[str, deque[Record]] = {}
    for record in gold:
        if not record.deleted:
            waiting.setdefault(record.id, deque()).append(record)
    for record in system:
        if not waiting.get(record.id):
            raise TermkitError(f"document {quoted(record.id)} of the input is not in this file", where)
        answer = waiting[record.id].popleft()
        for term in record.terms:
            if answer.text[term.start : term.end].split() != term.text.split():
                raise TermkitError(f"the input's document {quoted(record.id)} has another text", where, answer.line)
        _add(answer, _spans(answer.terms), _spans(record.terms), tally, classes)
    for answer in (record for records in waiting.values() for record in records):
        tally.unseen += 1
        _add(answer, _spans(answer.terms), [], tally, classes)


def _score_running_text(
    gold: Iterable[Record], system: Iterable[Record], tally: Tally, where: str, classes: bool
) -> None:
    """For gold files with no ids: both sides are one run of text, compared with white space left out."""
    text, found = "", deque[Span]()
    done = 0  # characters before `text`
    records = iter(system)
    for answer in gold:
        wanted = "".join(answer.text.split())
        while len(text) < len(wanted) and (record := next(records, None)):
            found += _squeezed(record, done + len(text))
            text += "".join(record.text.split())
        if not text.startswith(wanted):
            at = len(os.path.commonprefix([text, wanted]))
            raise TermkitError(
                f"the input's text differs from this file's at {quoted(wanted[at:])}", where, answer.line
            )
        guesses = []
        while found and found[0][0] < done + len(wanted):
            start, end, kind = found.popleft()
            guesses.append((start - done, end - done, kind))
        _add(Record(answer.id, wanted), list(_squeezed(answer, 0)), guesses, tally, classes)
        text, done = text[len(wanted) :], done + len(wanted)
    if text or any(record.text.strip() for record in records):
        raise TermkitError("the input has more text than this file", where)


def _squeezed(record: Record, origin: int) -> Iterator[Span]:
    places = list(accumulate((not character.isspace() for character in record.text), initial=origin))
    return ((places[term.start], places[term.end], term.type) for term in record.terms)


def _spans(terms: list[Term]) -> list[Span]:
    return sorted({(term.start, term.end, "_".join(term.type.split())) for term in terms})


def _add(answer: Record, gold: list[Span], guesses: list[Span], tally: Tally, classes: bool) -> None:
    # IREX: a guess wholly inside an OPTIONAL stretch is neither right nor wrong.
    optional = sorted(span for span in gold if span[2] == OPTIONAL)

    def ignored(span: Span) -> bool:
        at = bisect_left(optional, (span[0] + 1,))
        return at > 0 and span[1] <= optional[at - 1][1]

    gold = [span for span in gold if span[2] != OPTIONAL]
    guesses = [span for span in guesses if not ignored(span)]
    if not classes:
        gold, guesses = (sorted({(start, end, "") for start, end, _ in spans}) for spans in (gold, guesses))
    tally.add(gold, guesses, lambda span: (f"{answer.id}:{span[0]}", " ".join(answer.text[span[0] : span[1]].split())))
