"""A trained labeller: from a block's input columns to its labels."""

from dataclasses import dataclass

import numpy as np

from termkit.core import limits
from termkit.core.arrays import Floats, Ints
from termkit.core.block import Block
from termkit.core.model import Model, require
from termkit.core.schemes import Span, find_spans
from termkit.labeller.checks import backed_by_long_forms, balanced
from termkit.labeller.decoding import Viterbi, beam_search
from termkit.labeller.derived import derive
from termkit.labeller.expansion import Expansion
from termkit.labeller.knowledge import Knowledge
from termkit.labeller.recipe import Recipe
from termkit.labeller.scorer import Scorer
from termkit.labeller.template import DERIVED
from termkit.labeller.views import Viewer

Columns = dict[str, list[str]]


class Features:
    """A recipe's template, bound to input columns and to knowledge."""

    def __init__(self, recipe: Recipe, inputs: list[str], knowledge: Knowledge) -> None:
        self.inputs, self.backward = inputs, recipe.direction == "backward"
        self.template = recipe.parsed(inputs)
        self.knowledge = knowledge.used_by(self.template)
        self.expansion = Expansion(self.template.features, Viewer(self.knowledge))

    def derived(self, block: Block, cells: list[list[str]]) -> Columns:
        if any(name not in self.inputs for name in DERIVED if name in self.expansion.columns):
            return derive(block, cells[0], self.knowledge.gazetteer)
        return {}

    def arrange(
        self, block: Block, cells: list[list[str]], derived: Columns | None = None
    ) -> tuple[list[list[str]], Ints]:
        """The columns and bounds for the expansion. Going backward reverses them, as YamCha does."""
        columns = (derived or self.derived(block, cells)) | dict(zip(self.inputs, cells, strict=True))
        bounds = np.array(block.bounds, np.int32)
        if self.backward:
            return [columns[name][::-1] for name in self.expansion.columns], bounds[-1] - bounds[::-1]
        return [columns[name] for name in self.expansion.columns], bounds


@dataclass
class Labelling:
    path: Ints
    tags: list[str]
    scores: Floats | None


class Labeller:
    def __init__(self, stored: Model) -> None:
        with stored.checked():
            self.recipe = Recipe(**stored.card["recipe"])
            self.inputs, self.labels = stored.names("inputs"), stored.names("labels")
            size = len(self.labels)
            require(0 < size <= 4 * limits.LABELS and bool(self.inputs), "it has no inputs or a wrong number of labels")
            self.features = Features(self.recipe, self.inputs, Knowledge.from_model(stored.part("knowledge")))
            self.transitions = stored.array("transitions", np.float32, size + 1, size + 1)
            keys = stored.keys("keys")
            present = stored.array("present", np.uint8, len(keys), (size + 7) // 8)
            weights, scale = stored.array("weights", np.int8, None), stored.array("scale", np.float32, 1)
            self.scorer = Scorer(self.features.expansion, keys, present, weights, size, float(scale[0]))
        self.dynamic = any(feature.is_dynamic for feature in self.features.template.features)
        self.viterbi = Viterbi(self.transitions) if self.transitions.any() else None
        self._names = np.array(self.labels, object)

    def label(
        self, block: Block, cells: list[list[str]], keep_scores: bool = False, derived: Columns | None = None
    ) -> Labelling:
        """`cells` holds one column for each of `inputs`."""
        columns, bounds = self.features.arrange(block, cells, derived)
        try:
            scores = self.scorer.score(columns, bounds)
        except OverflowError as error:
            raise block.error(str(error), 0) from None
        if self.dynamic:
            path = beam_search(self.scorer, scores, bounds, self.transitions, self.recipe.beam, self.recipe.sigmoid)
            if keep_scores:
                self.scorer.complete(scores, path)
        elif self.viterbi is None:
            path = scores.argmax(axis=1).astype(np.int32)
        elif self.recipe.sigmoid:
            path = self.viterbi.decode(1 / (1 + np.exp(-scores.clip(-50, 50))), bounds)
        else:
            path = self.viterbi.decode(scores.copy() if keep_scores else scores, bounds)
        if self.features.backward:
            path, scores = path[::-1], scores[::-1]
        return Labelling(path, self._names[path].tolist(), scores if keep_scores else None)

    def spans(self, block: Block, cells: list[list[str]], labelling: Labelling | None = None) -> list[Span]:
        spans = find_spans((labelling or self.label(block, cells)).tags, block.bounds)
        spans = balanced(spans, cells[0]) if self.recipe.brackets else spans
        return backed_by_long_forms(spans, cells[0], block) if self.recipe.long_forms else spans
