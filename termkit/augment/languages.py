"""What differs between English and Japanese in `augment train`: reading text, and the extractors' recipe."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from termkit.augment.ensemble import Kind
from termkit.core.block import Block
from termkit.core.cutting import cut
from termkit.core.document import Record
from termkit.core.gold import GoldCount
from termkit.core.source import Source
from termkit.core.stream import read_blocks
from termkit.formats.records import COLUMNS, read_records, recognise
from termkit.japanese import reading
from termkit.japanese.recipes import word_recipe
from termkit.japanese.training import Annotated
from termkit.japanese.views import Views
from termkit.labeller.corpus import Corpus
from termkit.labeller.knowledge import Knowledge
from termkit.labeller.presets import Choices
from termkit.labeller.recipe import Recipe
from termkit.morphology.english import tokenizer, with_pos

BATCH_CHARACTERS = 150_000
EXTRACTOR_ROWS = 100_000
EXTRACTOR_TOLERANCE = 2.0
"""The extractors are small and quickly trained, since their votes are pooled."""
Batch = Block | list[Record]
"""Raw text is cut into words by the worker that labels it."""


def _batches(records: Iterator[Record]) -> Iterator[Batch]:
    batch: list[Record] = []
    size = 0
    for record in records:
        batch.append(record)
        size += len(record.text) + 1
        if size > BATCH_CHARACTERS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


@dataclass
class English:
    corpus: Corpus
    name = "English"
    least_for_clusters = 2_000_000
    """Clusters from less text than this would be worse than the bundled ones."""

    @classmethod
    def read(cls, sources: Sequence[Source], where: str) -> "English":
        def blocks(source: Source) -> Iterator[Block]:
            if recognise(source) == COLUMNS or re.match(r"(\s*\S+( \S+){1,5} *\n){3}", source.head()):
                return read_blocks([source])
            return map(with_pos, cut(read_records(source), tokenizer(), source.name, GoldCount()))

        return cls(Corpus.read(chain.from_iterable(map(blocks, sources)), where, ["GOLD", "XPOS", "UPOS"], ["DICT"]))

    def recipe(self, kind: Kind, knowledge: Knowledge) -> tuple[Recipe, Knowledge]:
        scheme, direction = kind
        choices = Choices(scheme=scheme, direction=direction, rows=EXTRACTOR_ROWS, beam=1)
        recipe, knowledge = choices.resolve("chunk" if scheme else "tag", self.corpus, knowledge)
        return replace(recipe, tolerance=EXTRACTOR_TOLERANCE), knowledge

    def batches(self, source: Source, format: str | None) -> Iterator[Batch]:
        if (format or recognise(source)) == COLUMNS:
            return read_blocks([source])
        return _batches(read_records(source, format))

    def words(self, batch: Batch, name: str) -> Iterator[Block]:
        return iter([batch]) if isinstance(batch, Block) else cut(batch, tokenizer(), name)

    def complete(self, block: Block) -> Block:
        return with_pos(block) if "POS" in self.corpus.inputs else block


@dataclass
class Japanese:
    corpus: Corpus
    views: Views
    name = "Japanese"
    least_for_clusters = 200_000

    @classmethod
    def read(cls, sources: Sequence[Source], where: str) -> "Japanese":
        return cls(Annotated.read(reading.read_annotated(sources, None, reading.CharacterGold()), where).words, Views())

    def recipe(self, kind: Kind, knowledge: Knowledge) -> tuple[Recipe, Knowledge]:
        return replace(
            word_recipe(knowledge, kind[0] or "IOBES", kind[1]),
            rows=EXTRACTOR_ROWS,
            beam=1,
            tolerance=EXTRACTOR_TOLERANCE,
        ), knowledge

    def batches(self, source: Source, format: str | None) -> Iterator[Batch]:
        format = format or reading.format_of(source)
        if format in ("mecab", "chasen", COLUMNS):
            return reading.read_words(source, format)
        return _batches(read_records(source, format))

    def words(self, batch: Batch, name: str) -> Iterator[Block]:
        return map(self.views.words, [batch] if isinstance(batch, Block) else reading.analyse_records(batch, name))

    def complete(self, block: Block) -> Block:
        return block


def read_labelled(sources: Sequence[Source], where: str) -> English | Japanese:
    head = sources[0].head()
    return (Japanese if len(re.findall("[\u3041-\u9fff]", head)) > len(head) / 50 else English).read(sources, where)
