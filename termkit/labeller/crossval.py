"""Cross-validation and learning curves."""

import random
from collections.abc import Sequence
from dataclasses import replace

from termkit.core.block import Block
from termkit.core.errors import TermkitError
from termkit.core.parallel import fork_map
from termkit.core.progress import progress
from termkit.core.schemes import find_spans, write_tags
from termkit.labeller.corpus import Corpus
from termkit.labeller.knowledge import Knowledge
from termkit.labeller.recipe import Recipe
from termkit.labeller.stages import LabelStage
from termkit.labeller.training import train


def predictions(
    corpus: Corpus,
    recipe: Recipe,
    knowledge: Knowledge,
    folds: int,
    by_document: bool,
    shares: Sequence[float] = (1.0,),
    jobs: int | None = None,
) -> list[list[Block]]:
    """For each share of the training folds, every held-out fold with its GOLD and its TERM column.

    Folds are consecutive runs, so that few documents lie in two of them even when none is marked.
    """
    units = corpus.units(by_document)
    if by_document and len(units) == len(corpus.block.bounds) - 1:
        raise TermkitError(
            "no documents are marked (# newdoc, -DOCSTART-, ###MEDLINE:); use --by sentence", corpus.block.source
        )
    if len(units) < folds:
        raise TermkitError(
            f"{len(units)} {'documents' if by_document else 'sentences'} are too few for {folds} folds",
            corpus.block.source,
        )

    def run(task: tuple[float, int]) -> Block:
        share, fold = task
        first, last = fold * len(units) // folds, (fold + 1) * len(units) // folds
        rest = units[:first] + units[last:]
        random.Random(fold).shuffle(rest)
        learned = train(corpus.select(sorted(rest[: max(1, round(share * len(rest)))])), recipe, knowledge, jobs)
        held = corpus.select([(units[first][0], units[last - 1][1])])
        guesses = LabelStage([learned], "GUESS")(held.block).columns[-1]
        bounds = held.block.bounds
        answers = write_tags(find_spans(held.answers, bounds), bounds) if recipe.scheme else held.answers
        return replace(held.block, names=["FORM", "GOLD", "TERM"], columns=[held.block.columns[0], answers, guesses])

    tasks = [(share, fold) for share in shares for fold in range(folds)]
    # Small folds run side by side. Large ones take turns, and share one matrix between the cores.
    blocks = list(progress(fork_map(run, tasks, jobs if len(corpus.block) < 60_000 else 1), "folds", len(tasks)))
    return [blocks[at : at + folds] for at in range(0, len(blocks), folds)]
