"""Training: one LIBLINEAR SVM for each label against the rest, then pruning and quantising."""

from collections import Counter
from dataclasses import asdict, replace

import numpy as np

from termkit.core.arrays import Array, Floats, Ints
from termkit.core.errors import TermkitError
from termkit.core.liblinear import NODE, SVM_DUAL, Problem
from termkit.core.memory import available_memory
from termkit.core.model import Model
from termkit.core.parallel import fork_map
from termkit.core.progress import progress
from termkit.core.schemes import OUTSIDE, find_spans, may_follow, split_tag, write_tags
from termkit.labeller.checks import balanced
from termkit.labeller.corpus import Corpus
from termkit.labeller.decoding import FORBIDDEN
from termkit.labeller.knowledge import Knowledge
from termkit.labeller.labeller import Features
from termkit.labeller.matrix import Matrix, margins
from termkit.labeller.recipe import Recipe

NEGLIGIBLE = 1e-3
BYTES_PER_ENTRY = 22
"""LIBLINEAR's 16, and an allowance for the table of keys and for the weights."""
SMALL = 2_000_000
"""With fewer entries than this, starting processes costs more than it saves."""
EDGES = ("BS", "ES")
SAMPLE = 40
ROUNDS = 6
Column = tuple[Ints, Floats]
"""One label's weights that are not negligible, and their rows."""


def train(corpus: Corpus, recipe: Recipe, knowledge: Knowledge, jobs: int | None = None) -> Model:
    block, tags = corpus.block, corpus.answers
    if recipe.scheme:
        spans = find_spans(tags, block.bounds)
        tags = write_tags(spans, block.bounds, recipe.scheme)
        recipe = replace(
            recipe, brackets=recipe.brackets and len(balanced(spans, block.columns[0])) > 0.98 * len(spans)
        )
    # Common labels take longest, so they go first.
    labels = [label for label, _ in Counter(tags).most_common()]
    if recipe.scheme and OUTSIDE not in labels:
        labels.append(OUTSIDE)
    numbers = {label: number for number, label in enumerate(labels)}
    features = Features(recipe, corpus.inputs, knowledge)
    answers = np.array([numbers[tag] for tag in (tags[::-1] if features.backward else tags)], np.int32)
    columns, bounds = features.arrange(block, block.columns)
    try:
        features.expansion.load(columns, bounds)
    except OverflowError as error:
        raise TermkitError(str(error), block.source) from None
    features.expansion.put_tags(answers)

    rich, sure = np.ones(len(answers), np.uint8), np.ones(len(answers), bool)
    sure[list(corpus.unsure)] = False
    sure = sure[::-1] if features.backward else sure
    if recipe.hard_only:
        rich = _Solver(features, recipe, 1 - rich, answers, sure, jobs).hard_tokens(len(labels))
    arrays = _Solver(features, recipe, rich, answers, sure, jobs).weights(labels)
    arrays["transitions"] = _transitions(answers, bounds, labels, recipe)
    card = {"inputs": corpus.inputs, "labels": labels, "recipe": asdict(recipe), **corpus.summary()}
    trained = Model(card, arrays)
    trained.include("knowledge", features.knowledge.to_model())
    return trained


class _Solver:
    def __init__(
        self, features: Features, recipe: Recipe, rich: Array, answers: Ints, sure: Array, jobs: int | None
    ) -> None:
        template = features.template.features
        matrix = Matrix(features.expansion, np.array([f.has_substrings for f in template], np.uint8), rich)
        _check_memory(matrix.estimate() * BYTES_PER_ENTRY, recipe)
        values = np.array([feature.value for feature in template])
        cutoffs = np.array([recipe.cutoff if len(f.atoms) > 1 else 1 for f in template], np.int32)
        self.nodes, starts, self.columns = matrix.build(cutoffs, values, NODE)
        self.values = values[self.columns["feature"]]
        self.problem = Problem(self.nodes, starts, len(self.columns))
        self.recipe, self.answers, self.sure = recipe, answers, sure
        self.jobs = 1 if len(self.nodes) < SMALL else jobs

    def solve(self, labels: list[int]) -> Array:
        """The SVM that tells these labels from the rest."""
        positive, recipe = np.isin(self.answers, labels), self.recipe
        count = int(positive[self.sure].sum())
        if count in (0, self.sure.sum()):  # LIBLINEAR needs two classes; the bias is column 0
            return np.eye(1, len(self.columns)).ravel() * (1 if count else -1)
        if len(self.nodes) < SMALL or count > len(positive) / 6:
            return self.problem.solve(positive, SVM_DUAL, recipe.cost, recipe.tolerance, self.sure)
        # A rare label has few support vectors, but LIBLINEAR passes over all rows several times. So it is
        # given the likely ones, and then any others that fall inside the margin. The optimum is the same.
        sample = np.arange(len(positive)) % SAMPLE == 0
        chosen = positive | sample
        for attempt in range(ROUNDS):
            tolerance = recipe.tolerance if attempt else max(recipe.tolerance, 2.0)
            weights = self.problem.solve(positive, SVM_DUAL, recipe.cost, tolerance, chosen & self.sure)
            scores = margins(self.nodes, weights, len(positive))
            left_out = np.flatnonzero(~chosen & self.sure)
            if attempt and (scores[left_out] > recipe.tolerance / 2 - 1).sum() <= count / 100:
                break
            hardest = left_out[np.argsort(-scores[left_out], kind="stable")]
            inside = (scores[left_out] > -0.9).sum()
            chosen[hardest[: min(inside, 3 * count) + len(positive) // SAMPLE]] = True
        return weights

    def hard_tokens(self, labels: int) -> Array:
        """The support vectors: tokens inside the margin of any label's SVM."""

        def inside(label: int) -> Array:
            sign = np.where(self.answers == label, 1, -1)
            return np.asarray(sign * margins(self.nodes, self.solve([label]), len(sign)) < 1)

        return np.asarray(np.any(list(fork_map(inside, range(labels), self.jobs)), axis=0), np.uint8)

    def weights(self, labels: list[str]) -> dict[str, Array]:
        recipe = self.recipe
        shared: dict[str, Array] = {}
        if recipe.edges and recipe.scheme == "IOBES":
            groups = {edge: [n for n, label in enumerate(labels) if split_tag(label)[0] in edge] for edge in EDGES}
            shared = dict(zip(EDGES, fork_map(self.solve, groups.values(), self.jobs), strict=True))

        def column(label: int) -> Column:
            prefix = split_tag(labels[label])[0] if recipe.scheme else ""
            weights = self.solve([label]) * (recipe.outside if prefix == OUTSIDE else 1)
            for edge, edge_weights in shared.items():
                weights += recipe.edges * edge_weights * (prefix in edge)
            weights *= self.values
            rows = np.flatnonzero(np.abs(weights) > NEGLIGIBLE * np.abs(weights).max())
            return rows.astype(np.int32), weights[rows].astype(np.float32)

        solved = list(progress(fork_map(column, range(len(labels)), self.jobs), "labels", len(labels)))
        del self.nodes, self.problem
        return _compress(solved, self.columns, recipe.rows)


def _check_memory(needed: int, recipe: Recipe) -> None:
    available = available_memory()
    if needed > available:
        options = "--degree 1, or a template that pairs fewer items" if recipe.degree == 2 else "a smaller template"
        raise TermkitError(
            f"training would need about {needed / 1e9:.1f} GB of memory and {available / 1e9:.1f} GB is free; "
            f"lower it with {options}"
        )


def _compress(solved: list[Column], columns: Array, most_rows: int) -> dict[str, Array]:
    """Keep the rows that move the training scores most, in 8 bits and without the zeros."""
    size = np.zeros(len(columns))
    for rows, weights in solved:
        size[rows] += weights**2
    importance = size * np.sqrt(columns["count"])
    kept = np.argsort(-importance, kind="stable")[:most_rows]
    kept = kept[np.argsort(columns["key"][kept])]
    place = np.full(len(columns), -1)
    place[kept] = np.arange(len(kept))
    scale = max(float(np.abs(weights).max(initial=1e-6)) for _, weights in solved) / 127
    table = np.zeros((len(kept) + 1, len(solved)), np.int8)  # the last row takes what is dropped
    for label, (rows, weights) in enumerate(solved):
        table[place[rows], label] = np.rint(weights / scale)
    used = table[:-1].any(axis=1)
    table = table[:-1][used]
    return {
        "keys": columns["key"][kept][used],
        "present": np.packbits(table != 0, axis=1, bitorder="little"),
        "weights": table[table != 0],
        "scale": np.array([scale], np.float32),
    }


def _transitions(answers: Ints, bounds: Ints, labels: list[str], recipe: Recipe) -> Floats:
    """The score of each label after each other one, in the direction of decoding."""
    edge = len(labels)
    path = np.insert(answers, bounds, edge)
    counts = np.full((edge + 1, edge + 1), 0.5)
    np.add.at(counts, (path[:-1], path[1:]), 1)
    allowed = np.ones(counts.shape, bool)
    if recipe.scheme:
        tags = [*labels, OUTSIDE]
        allowed = np.array([[may_follow(before, after, recipe.scheme) for after in tags] for before in tags])
        allowed = allowed.T if recipe.direction == "backward" else allowed
    # The SVMs know how common each label is, so a step scores only what its frequency adds to that.
    counts *= allowed
    expected = allowed.astype(float)
    for _ in range(50):
        expected *= (counts.sum(axis=1) / expected.sum(axis=1).clip(1e-9))[:, None]
        expected *= counts.sum(axis=0) / expected.sum(axis=0).clip(1e-9)
    scores = recipe.transitions * np.log((counts + 1) / (expected + 1))
    if recipe.scheme:
        scores[:, labels.index(OUTSIDE)] -= recipe.recall
    return np.where(allowed, scores, FORBIDDEN).astype(np.float32)
