"""Iwakura: tables 5 to 8 and 10. All models learn from the training splits of both corpora.

Usage: python -m scripts.papers.iwakura DATA FOLDER STEP [ARGUMENT...]
Each step writes one file in FOLDER; scripts/reproduce.mk says which depends on which.
"""

import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from scripts.markdown import row, table
from termkit.augment import table as tables
from termkit.augment.counts import Counts
from termkit.augment.ensemble import Ensemble, kind_name, split
from termkit.augment.languages import Batch, Japanese
from termkit.core import model
from termkit.core.model import Model
from termkit.core.parallel import fork_map
from termkit.core.schemes import SCHEMES
from termkit.core.source import Source
from termkit.formats.irex import CLASSES
from termkit.japanese import reading, training
from termkit.japanese.recipes import word_recipe
from termkit.japanese.recogniser import Recogniser
from termkit.japanese.views import Views
from termkit.labeller.knowledge import Knowledge
from termkit.labeller.recipe import DIRECTIONS
from termkit.labeller.training import train
from termkit.scoring.offsets import guesses_in, score_against
from termkit.scoring.significance import interval
from termkit.scoring.tally import Tally

CORPORA = ("wac", "kwdlc")
DATA, FOLDER = sys.argv[1:3]


def annotated() -> training.Annotated:
    sources = [Source(f"{DATA}/ja/{corpus}/train.txt.gz") for corpus in CORPORA]
    return training.Annotated.read(reading.read_annotated(sources, None, reading.CharacterGold()), DATA)


def save(result: Model, name: str, kind: str = "pass") -> None:
    Model({"kind": kind, **result.card}, result.arrays).save(f"{FOLDER}/{name}.npz")


def load(name: str) -> Model:
    return model.load(f"{FOLDER}/{name}.npz")


def extractor(name: str) -> None:
    """A word pass with no unlabelled text, such as IOB1-forward."""
    scheme, direction = name.split("-")
    save(train(annotated().words, word_recipe(Knowledge(), scheme, direction), Knowledge()), name)


def characters() -> None:
    """One character pass serves every word pass, whose tags reach it in SE."""
    data = annotated()
    save(
        training.train_characters(
            data, training.held_out_tags(data.words, word_recipe(Knowledge()), Knowledge(), None)
        ),
        "characters",
    )


def counts(every: str) -> None:
    """The extractors' tags on every nth batch of the unlabelled text."""
    language = Japanese(annotated().words, Views())
    ensemble = Ensemble(language.corpus, split(language.corpus)[1], lambda kind: load(kind_name(kind)))
    ensemble.best = "IOBES-none"  # as in the paper

    def count(batch: Batch) -> list[Counts]:
        return [ensemble.count(block) for block in language.words(batch, "")]

    def batches() -> Iterator[Batch]:
        for path in sorted(Path(DATA, "ja/unlabelled").glob("*.gz")):
            yield from language.batches(Source(str(path)), None)

    total = Counts(ensemble.tags, len(ensemble.labellers))
    for parts in fork_map(count, (batch for number, batch in enumerate(batches()) if number % int(every) == 0), None):
        for part in parts:
            total.add(part)
    save(total.to_model(), f"counts-{every}")


def augmented(name: str, source: str) -> None:
    """A word pass such as union-10, with word information by that method, or `clusters`, or `both`."""
    stored, method = model.load(source), name.split("-")[0]
    found = Counts.from_model(stored.part("counts") if "counts" in stored.card else stored)
    knowledge = Knowledge(
        Knowledge.from_model(stored).clusters if method in ("clusters", "both") else None,
        None if method == "clusters" else tables.word_info(found, method.replace("both", "union")),
    )
    save(train(annotated().words, word_recipe(knowledge), knowledge), name)


def tally(name: str, corpus: str, part: str = "test", stacked: bool = True) -> Tally:
    both = Model({})
    both.include("words", load(name))
    if stacked:
        both.include("characters", load("characters"))
    path = f"{DATA}/ja/{corpus}/{part}.txt.gz"
    found = Tally(detailed=True)
    blocks = Recogniser(both).annotate(reading.read_words(Source(path)))
    return score_against(Source(path), guesses_in(blocks, None, found), found)


def with_interval(found: Tally) -> str:
    low, high = interval(found)
    return f"{found.total().f1:.1f} ({low:.1f}–{high:.1f})"


def report() -> None:
    table("Table 5: scheme", *(f"{corpus}, {direction}" for corpus in CORPORA for direction in DIRECTIONS))
    for scheme in SCHEMES:
        row(scheme, *(with_interval(tally(f"{scheme}-{d}", corpus)) for corpus, d in product(CORPORA, DIRECTIONS)))
    names = {"Baseline": "IOBES-none", **{method.title(): f"{method}-1" for method in tables.METHODS}}
    names |= {"Clusters alone": "clusters-1", "Union and clusters": "both-1"}
    table("Table 7: method", *(f"{corpus} {part}" for corpus in CORPORA for part in ("dev", "test")))
    for title, name in names.items():
        row(title, *(with_interval(tally(name, corpus, part)) for corpus, part in product(CORPORA, ("dev", "test"))))
    columns = list(product(("IOBES-none", "all-1"), (False, True)))
    for corpus in CORPORA:
        found = [tally(name, corpus, stacked=stacked) for name, stacked in columns]
        table(f"Tables 6 and 8: {corpus}, R / P", "Baseline, words", "and characters", "All, words", "and characters")
        for kind in CLASSES:
            scores = [each.by_type().get(kind) for each in found]
            row(kind, *(f"{s.recall:.0f} / {s.precision:.0f}" if s and s.gold else "–" for s in scores))
        row("F on test", *map(with_interval, found))
        row("F on dev", *(with_interval(tally(name, corpus, "dev", stacked)) for name, stacked in columns))
    table("Table 10: method", *(f"{corpus}, {share}" for corpus in CORPORA for share in ("a tenth", "all")))
    for method in tables.METHODS:
        row(
            method.title(),
            *(with_interval(tally(f"{method}-{every}", corpus)) for corpus, every in product(CORPORA, (10, 1))),
        )


if __name__ == "__main__":
    globals()[sys.argv[3]](*sys.argv[4:])
