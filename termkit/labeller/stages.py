"""`tag` and `chunk` as stages."""

from collections.abc import Sequence

import numpy as np

from termkit.core.block import Block
from termkit.core.errors import UsageError
from termkit.core.model import Model
from termkit.core.schemes import are_chunk_tags, longest_spans, write_tags
from termkit.labeller.labeller import Labeller, Labelling

TAGGER, CHUNKER = "tagger", "chunker"


class LabelStage:
    """Appends one column. Where several models' terms overlap the longer wins, and then the earlier model."""

    def __init__(self, models: Sequence[Model], column: str, scores: bool = False) -> None:
        self.labellers = [Labeller(model) for model in models]
        self.column, self.scores = column, scores
        if len(models) > 1 and (scores or not all(labeller.recipe.scheme for labeller in self.labellers)):
            raise UsageError("only the terms of several models can be merged, not their scores or plain tags")

    def __call__(self, block: Block) -> Block:
        first = self.labellers[0]
        cells = _inputs(block, first)
        labelling = first.label(block, cells, self.scores)
        tags = labelling.tags
        if first.recipe.scheme:
            spans = first.spans(block, cells, labelling)
            if len(self.labellers) > 1:
                spans += [span for other in self.labellers[1:] for span in other.spans(block, _inputs(block, other))]
                spans = longest_spans(spans, len(block))
            tags = write_tags(spans, block.bounds)
        return block.appended({self.column: tags, **self._scores(labelling)})

    def _scores(self, labelling: Labelling) -> dict[str, list[str]]:
        """A column for each label, with cells written TAG/score as YamCha's -V does."""
        if labelling.scores is None:
            return {}
        columns = sorted(zip(self.labellers[0].labels, np.asarray(labelling.scores).T.tolist(), strict=True))
        return {
            f"{self.column}:{'_'.join(label.split())}": [f"{label}/{score:.4f}" for score in scores]
            for label, scores in columns
        }


def _inputs(block: Block, labeller: Labeller) -> list[list[str]]:
    cells = block.inputs(labeller.inputs)
    if not block.names and "POS" in labeller.inputs:
        tags = cells[labeller.inputs.index("POS")]
        if are_chunk_tags(tags) and any("-" in tag for tag in tags):
            raise block.error("the model needs POS after the words, not chunk tags; `termkit tag` supplies it", 0)
    return cells
