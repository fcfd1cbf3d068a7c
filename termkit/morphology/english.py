"""Unlabelled English for training, from raw text or from `tokenize`'s output alike."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache

from termkit.core import model
from termkit.core.block import Block
from termkit.core.cutting import cut
from termkit.core.document import Record
from termkit.core.progress import progress
from termkit.core.source import Source
from termkit.core.stream import read_blocks
from termkit.formats.records import COLUMNS, read_records, recognise
from termkit.labeller.stages import LabelStage
from termkit.morphology.tokenizer import Tokenizer


@cache
def tokenizer() -> Tokenizer:
    return Tokenizer(model.load("tokenizer"))


@cache
def _tagger() -> LabelStage:
    return LabelStage([model.load("tagger")], "POS")


def token_blocks(
    sources: Iterable[Source], format: str | None = None, keep: Callable[[Iterator[Record]], Iterator[Record]] = iter
) -> Iterator[Block]:
    for source in sources:
        if (format or recognise(source)) == COLUMNS:
            yield from read_blocks([source])
        else:
            yield from cut(keep(read_records(source, format)), tokenizer(), source.name)


def with_pos(block: Block) -> Block:
    tagged = "POS" in block.names if block.names else len(block.columns) > 1
    return block if tagged else _tagger()(block)


def tagged_blocks(sources: Iterable[Source]) -> Iterable[Block]:
    return progress(map(with_pos, token_blocks(sources)), "blocks")
