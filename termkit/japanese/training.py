"""Training the two passes."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate

from termkit.core.block import Block
from termkit.core.errors import TermkitError
from termkit.core.model import Model
from termkit.core.schemes import Span, find_spans, merge_spans, write_tags
from termkit.formats.irex import OPTIONAL
from termkit.japanese.recipes import CHARACTER_PASS
from termkit.japanese.recogniser import gold_spans
from termkit.japanese.views import Views
from termkit.labeller import training
from termkit.labeller.corpus import Corpus
from termkit.labeller.knowledge import Knowledge
from termkit.labeller.labeller import Labeller
from termkit.labeller.recipe import Recipe

FOLDS = 4
RUN = 20
"""Sentences go to the folds in runs of this many, so each fold has every corpus and few split documents."""


@dataclass
class Annotated:
    words: Corpus
    """A word that holds part of an entity is tagged as that entity, for the character pass to trim."""
    entities: list[Span]
    """By characters."""

    @classmethod
    def read(cls, blocks: Iterable[Block], where: str) -> "Annotated":
        views, entities = Views(), list[Span]()

        def labelled() -> Iterable[Block]:
            done = 0
            for block in filter(len, blocks):
                words = views.words(block)
                starts = list(accumulate(map(len, words.columns[0]), initial=0))
                spans = gold_spans(block, starts)
                entities.extend((done + first, done + last, kind) for first, last, kind in spans)
                done += starts[-1]
                widened = [
                    (bisect_right(starts, first) - 1, bisect_left(starts, last), kind) for first, last, kind in spans
                ]
                yield words.appended({"GOLD": write_tags(merge_spans(widened, len(words)), words.bounds)})

        words = Corpus.read(labelled(), where)
        if all(kind == OPTIONAL for _, _, kind in entities):
            raise TermkitError("there are no entities to learn from; mark them as in <PERSON>田中</PERSON>", where)
        return cls(_with_optional(words.block, find_spans(words.answers, words.block.bounds)), entities)


def _with_optional(block: Block, spans: list[Span]) -> Corpus:
    """The annotators could not decide an OPTIONAL stretch, so nothing is learned from it."""
    unsure = [at for first, last, kind in spans if kind == OPTIONAL for at in range(first, last)]
    return Corpus(block, write_tags([span for span in spans if span[2] != OPTIONAL], block.bounds), frozenset(unsure))


def held_out_tags(corpus: Corpus, recipe: Recipe, knowledge: Knowledge, jobs: int | None) -> list[str]:
    """Word-pass tags from cross-validation. On its own training data the pass is never wrong, and the
    character pass would learn only to copy it."""
    bounds = corpus.block.bounds
    runs = corpus.runs(max(1, min(RUN, len(bounds) // (4 * FOLDS))))
    tags = write_tags(find_spans(corpus.answers, bounds), bounds, "IOBES")
    for fold in range(FOLDS) if len(runs) >= FOLDS else ():
        rest = corpus.select(part for number, part in enumerate(runs) if number % FOLDS != fold)
        held = corpus.select(runs[fold::FOLDS]).block
        spans = Labeller(training.train(rest, recipe, knowledge, jobs)).spans(held, held.columns)
        guesses = iter(write_tags(spans, held.bounds, "IOBES"))
        for first, last in runs[fold::FOLDS]:
            tags[first:last] = [next(guesses) for _ in range(first, last)]
    return tags


def train_characters(
    data: Annotated, word_tags: list[str], recipe: Recipe = CHARACTER_PASS, jobs: int | None = None
) -> Model:
    characters, _ = Views().characters(data.words.block, word_tags)
    return training.train(_with_optional(characters, data.entities), recipe, Knowledge(), jobs)


def train(
    data: Annotated, recipe: Recipe, knowledge: Knowledge, characters: bool = True, jobs: int | None = None
) -> Model:
    trained = Model({"classes": sorted({kind for _, _, kind in data.entities} - {OPTIONAL})})
    trained.include("words", training.train(data.words, recipe, knowledge, jobs))
    if characters:
        tags = held_out_tags(data.words, recipe, knowledge, jobs)
        trained.include("characters", train_characters(data, tags, jobs=jobs))
    return trained
