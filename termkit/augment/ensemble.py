"""The extractors: one for each scheme and direction, with their outputs brought into one scheme."""

from collections.abc import Callable

import numpy as np

from termkit.augment.counts import Counts
from termkit.core.arrays import Array
from termkit.core.block import Block
from termkit.core.model import Model
from termkit.core.schemes import OUTSIDE, SCHEMES, find_spans, join_tag, split_tag, write_tags
from termkit.labeller.corpus import Corpus
from termkit.labeller.labeller import Labeller
from termkit.labeller.recipe import DIRECTIONS

Kind = tuple[str | None, str]
FEW_SENTENCES = 500


def kinds(corpus: Corpus) -> list[Kind]:
    """Fifteen for chunks. Plain tags such as POS have no schemes, so three."""
    schemes: tuple[str | None, ...] = SCHEMES if corpus.scheme() else (None,)
    return [(scheme, direction) for scheme in schemes for direction in DIRECTIONS]


def kind_name(kind: Kind) -> str:
    return f"{kind[0] or 'tags'}-{kind[1]}"


def split(corpus: Corpus) -> tuple[Corpus, Corpus]:
    """Data to learn from, and a tenth by which to pick the best extractor. A small corpus serves as both."""
    if len(corpus.block.bounds) < FEW_SENTENCES:
        return corpus, corpus
    runs = corpus.runs(20)
    return corpus.select(run for number, run in enumerate(runs) if number % 10), corpus.select(runs[::10])


class Ensemble:
    def __init__(self, corpus: Corpus, held_out: Corpus, extractor: Callable[[Kind], Model]) -> None:
        self.labellers = {kind_name(kind): Labeller(extractor(kind)) for kind in kinds(corpus)}
        self.inputs, self.chunks = corpus.inputs, corpus.scheme() is not None
        self.tags = sorted(set(corpus.answers))
        if self.chunks:
            classes = sorted({split_tag(tag)[1] for tag in self.tags if tag != OUTSIDE})
            self.tags = [OUTSIDE, *(join_tag(prefix, name) for name in classes for prefix in "BIES")]
        self._numbers = {tag: number for number, tag in enumerate(self.tags)}
        self.scores = {name: round(self._score(labeller, held_out), 2) for name, labeller in self.labellers.items()}
        self.best = max(self.scores, key=lambda name: self.scores[name])

    def _score(self, labeller: Labeller, corpus: Corpus) -> float:
        block = corpus.block
        tags = labeller.label(block, block.columns).tags
        if not self.chunks:
            return float(100 * np.mean(np.array(tags) == np.array(corpus.answers)))
        gold = set(find_spans(corpus.answers, block.bounds))
        found = {span for span in find_spans(tags, block.bounds) if span[0] not in corpus.unsure}
        return 200 * len(gold & found) / max(1, len(gold) + len(found))

    def count(self, block: Block) -> Counts:
        cells = block.inputs(self.inputs)
        derived = next(iter(self.labellers.values())).features.derived(block, cells)
        outputs = np.array([self._output(labeller, block, cells, derived) for labeller in self.labellers.values()])
        return Counts.of(self.tags, cells[0], block.bounds, outputs, list(self.labellers).index(self.best))

    def _output(self, labeller: Labeller, block: Block, cells: list[list[str]], derived: dict[str, list[str]]) -> Array:
        tags = labeller.label(block, cells, derived=derived).tags
        if self.chunks:
            tags = write_tags(find_spans(tags, block.bounds), block.bounds, "IOBES")
        return np.fromiter(map(self._numbers.__getitem__, tags), np.int64, len(tags))
