"""Okazaki: identifying and normalising word variants, beside the baselines.

Usage: python -m scripts.papers.okazaki DATA FOLDER   (FOLDER holds a model for each kind)
"""

import random
import sys
import zlib
from collections.abc import Callable, Sequence
from os.path import commonprefix

import numpy as np
from lemminflect import getAllLemmas, getAllLemmasOOV
from nltk.metrics import edit_distance
from nltk.stem import PorterStemmer

from scripts.markdown import row, table
from termkit.core import model
from termkit.core.source import Source
from termkit.formats.pairs import read_pairs, read_words
from termkit.scoring.plot import draw
from termkit.scoring.tally import Score
from termkit.variants import training
from termkit.variants.normaliser import Normaliser
from termkit.variants.reranker import grams

KINDS = ("spelling", "derivation", "inflection")
MOST_PAIRS = 6_000
"""The similarity baselines are slow in Python, so every method is scored on a sample of this size."""
Labelled = list[tuple[tuple[str, str], bool]]
stem = PorterStemmer().stem


def lemma(word: str) -> str:
    found = getAllLemmas(word) or getAllLemmasOOV(word, "VERB" if word.endswith(("ed", "ing")) else "NOUN")
    return str(next((lemmas[0] for lemmas in found.values() if lemmas[0] != word), word))


def dice(s: str, t: str) -> float:
    a, b = grams(s, [2]), grams(t, [2])
    return 2 * len(a & b) / (len(a) + len(b))


SIMILARITIES: dict[str, Callable[[str, str], float]] = {
    "Levenshtein": lambda s, t: -edit_distance(s, t),
    "Normalised Levenshtein": lambda s, t: -edit_distance(s, t) / max(len(s), len(t)),
    "Dice": dice,
    "LCSR": lambda s, t: (len(s) + len(t) - edit_distance(s, t, substitution_cost=2)) / 2 / max(len(s), len(t)),
    "Prefix": lambda s, t: len(commonprefix([s, t])) / max(len(s), len(t)),
}


def judged(pairs: Labelled, says: Sequence[bool]) -> Score:
    return Score(sum(y for _, y in pairs), sum(says), sum(y and x for (_, y), x in zip(pairs, says, strict=True)))


def cell(score: Score) -> str:
    return " / ".join(f"{figure / 100:.3f}".removeprefix("0") for figure in (score.precision, score.recall, score.f1))


def identify(data: str, kind: str) -> tuple[dict[str, Score], list[tuple[float, float]]]:
    """A fifth of the training split's pairs, by target word, is held out. The curve is F by number of rules."""
    folder = f"{data}/variants/splits/{kind}"
    positives = sorted({pair[:2] for pair in read_pairs(Source(f"{folder}/train.tsv.gz"), kind)})
    words = {*read_words(Source(f"{folder}/train-words.txt.gz")), *(word for pair in positives for word in pair)}
    pairs = [(pair, True) for pair in positives] + [(pair, False) for pair in training.negative_pairs(positives, words)]
    random.Random(0).shuffle(pairs)
    test, train = (
        [item for item in pairs if (zlib.crc32(item[0][1].encode()) % 5 == 0) == held] for held in (True, False)
    )
    test, scores, curve = test[:MOST_PAIRS], {}, []
    for name, similarity in SIMILARITIES.items():
        values = np.array([similarity(*pair) for pair, _ in train[:MOST_PAIRS]])
        cuts = np.unique(np.quantile(values, np.linspace(0, 1, 40)))
        cut = max(cuts, key=lambda cut: judged(train[:MOST_PAIRS], (values >= cut).tolist()).f1)
        scores[name] = judged(test, [bool(similarity(*pair) >= cut) for pair, _ in test])
    scores["Porter"] = judged(test, [stem(s) == stem(t) for (s, t), _ in test])
    scores["lemminflect"] = judged(test, [lemma(s) == t for (s, t), _ in test])
    yes, no = ([pair for pair, y in train if y == wanted] for wanted in (True, False))
    for cost in (0.01, 0.1, 0.5, training.COST):
        classifier = training.fit_classifier(yes, no, training.count_matches([], []), cost)
        scores["termkit"] = judged(test, [classifier.probability(*pair) > 0.5 for pair, _ in test])
        curve.append((float(len(classifier.weights)), scores["termkit"].f1))
    return scores, curve


def normalise(data: str, kind: str, normal: Callable[[str], str]) -> str:
    lines = [line.split("\t") for _, line in Source(f"{data}/variants/splits/{kind}/test.tsv.gz").lines()]
    results = [(word, normal(word), answers.split("|")) for word, answers in lines]
    changed = [(word, found, answers) for word, found, answers in results if found != word]
    variants = sum(word not in answers for word, _, answers in results)
    score = Score(variants, len(changed), sum(found in answers for _, found, answers in changed))
    return (
        f"{cell(score)}; {100 * sum(word in answers for word, _, answers in changed) / (len(results) - variants):.1f}%"
    )


def main(data: str, folder: str) -> None:
    identified = {kind: identify(data, kind) for kind in KINDS}
    table("Identification, P / R / F", *KINDS)
    for name in identified[KINDS[0]][0]:
        row(name, *(cell(scores[name]) for scores, _ in identified.values()))
    table("Normalisation, P / R / F; wrongly changed", *KINDS)
    for name, normal in (("Porter", stem), ("lemminflect", lemma)):
        row(name, *(normalise(data, kind, normal) for kind in KINDS))
    row("termkit", *(normalise(data, kind, Normaliser.load([f"{folder}/{kind}.npz"]).normal) for kind in KINDS))
    table("Kind", "Strongest rules", "Rules: identification F")
    for kind, (_, curve) in identified.items():
        rules = model.load(f"{folder}/{kind}.npz").card["classifier"]["strongest rules"][:5]
        row(
            kind,
            ", ".join(f"`{rule.rpartition(' ')[0]}`" for rule in rules),
            "; ".join(f"{n:,.0f}: {f / 100:.3f}" for n, f in curve),
        )
    draw({kind: curve for kind, (_, curve) in identified.items()}, "rules", f"{folder}/rules.png", log=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
