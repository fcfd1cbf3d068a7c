"""The Python API: load a pipeline, annotate texts, get documents."""

import os
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from termkit.core.block import Block, through
from termkit.core.document import Record
from termkit.core.document import Term as Term
from termkit.core.errors import TermkitError as TermkitError
from termkit.core.errors import UsageError
from termkit.core.excerpt import Excerpt, documents
from termkit.formats.text import paragraphs
from termkit.pipeline.chain import Chain, with_absolute_paths
from termkit.pipeline.options import Step, parse_pipeline
from termkit.pipeline.stages import FIRST_STEPS

DEFAULT = "tokenize | tag | chunk | normalize"


@dataclass(frozen=True, slots=True)
class Token:
    start: int
    end: int
    text: str
    sentence: int
    """The number of its sentence in the document, from 0."""
    columns: dict[str, str]
    """Its cells by column name, as the filters would write them: POS, TERM, NORM and so on."""


@dataclass(frozen=True, slots=True)
class Document:
    id: str
    text: str
    tokens: list[Token]
    terms: list[Term]


class Pipeline:
    """Filters joined as in the shell. It can be pickled, and shared between threads, which take turns."""

    def __init__(self, pipeline: str = DEFAULT) -> None:
        steps = parse_pipeline(pipeline)
        if steps[0].command not in FIRST_STEPS or any(
            step.command == "convert" and step.settings["format"] for step in steps
        ):
            raise UsageError("a pipeline for Python starts with tokenize or ner-ja, and has no convert --to")
        self.__setstate__(with_absolute_paths(steps))

    def __getstate__(self) -> list[Step]:
        return self._steps

    def __setstate__(self, steps: list[Step]) -> None:
        self._steps, self._chain, self._lock = steps, Chain(steps), threading.RLock()

    def __call__(self, text: str) -> Document:
        return next(self.annotate([text]))

    def annotate(self, texts: Iterable[str]) -> Iterator[Document]:
        """A document for each text, with its number from 1 as its id. Offsets index the text as given."""
        waiting: deque[str] = deque()

        def records() -> Iterator[Record]:
            for number, text in enumerate([texts] if isinstance(texts, str) else texts, 1):
                waiting.append(text)
                yield Record(str(number), text, paragraphs(text))

        assert self._chain.first
        blocks = through(self._chain.first.cut(records(), None), self._chain.stages)
        for record, parts in documents(self._in_turn(blocks), self._chain.terms):
            yield _document(record, waiting.popleft(), parts)

    def read(self, *paths: str | os.PathLike[str]) -> Iterator[Document]:
        """The documents of files in any format that the first filter reads. White space becomes spaces."""
        blocks = self._chain.blocks([os.fspath(path) for path in paths])
        for record, parts in documents(self._in_turn(blocks), self._chain.terms):
            yield _document(record, record.text, parts)

    def _in_turn(self, blocks: Iterator[Block]) -> Iterator[Block]:
        while True:
            with self._lock:  # the kernels keep caches
                block = next(blocks, None)
            if block is None:
                return
            yield block


def _document(record: Record, text: str, parts: list[Excerpt]) -> Document:
    tokens = []
    sentences = ((part.layout, bounds) for part in parts for bounds in part.sentences())
    for number, (layout, (first, last)) in enumerate(sentences):
        rows: Any = zip(*(column[first:last] for column in layout.block.columns), strict=True)
        for start, end, row in zip(
            layout.starts[first:last].tolist(), layout.ends[first:last].tolist(), rows, strict=True
        ):
            tokens.append(
                Token(start, end, text[start:end], number, dict(zip(layout.block.names or (), row, strict=True)))
            )
    return Document(record.id, text, tokens, [term._replace(text=text[term.start : term.end]) for term in record.terms])


def load(pipeline: str = DEFAULT) -> Pipeline:
    """Load the models of a pipeline that is written as for `termkit batch`."""
    return Pipeline(pipeline)
