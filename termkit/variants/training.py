"""Training a model of word variants from a table of pairs and a word list."""

import random
import zlib
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import partial
from itertools import chain

import numpy as np

from termkit.core.arrays import Keys
from termkit.core.errors import TermkitError
from termkit.core.hashing import hash_texts
from termkit.core.liblinear import L1_LOGISTIC, NODE, Problem
from termkit.core.model import Model
from termkit.core.parallel import fork_map
from termkit.formats.pairs import Pair
from termkit.variants.classifier import Classifier
from termkit.variants.reranker import Reranker, features
from termkit.variants.rules import LONGEST_WORD, Rewriter, Rule, rules_between
from termkit.variants.words import DEGREE, PLURAL, VERB, table_arrays

COST = 2.0
GENERATING_CONTEXT = 3
LEAST_PRECISION = 0.001
PENALTY = 1.0
NEGATIVES = 6
"""Negative pairs for each positive one, at most."""
FOLDS = 4
STAYING = 4
"""The reranker sees at most this many words that stay for each word that changes."""
MOST_STAYING = 80_000
MARGINS = {"spelling": -0.7, "inflection": 0.5, "derivation": 0.0}
"""How far a change must beat leaving the word alone; chosen on dev data, where half the words are variants."""
READINGS = {"noun": PLURAL, "verb": VERB, "adj": DEGREE, "adv": DEGREE}
Example = tuple[str, str]


def negative_pairs(positives: Sequence[Example], words: Collection[str]) -> list[Example]:
    """Pairs of words that a rule connects and the table lacks.

    Rewriting each word finds them without trying all pairs. A rule with no context would match nearly
    everywhere, so it is used only if it is common.
    """
    counts = Counter(rule for pair in positives for rule in rules_between(*pair, context=2))
    least = {0: 20, 1: 3, 2: 1}
    rules = {
        rule
        for pair in positives
        for found in [rules_between(*pair, context=2)]
        for rule in found
        if counts[rule] >= least[len(rule[0]) - len(found[0][0])] or len(positives) < 200
    }
    rewriter, known = Rewriter(dict.fromkeys(sorted(rules), 1.0)), set(positives)

    def search(part: list[str]) -> list[Example]:
        return [(word, other) for word in part for other in sorted({o for o, _ in rewriter(word) if o in words})]

    ordered = sorted(words)
    parts = [ordered[at : at + 20_000] for at in range(0, len(ordered), 20_000)]
    found = fork_map(search, parts, None if len(parts) > 1 else 1)
    pairs = [pair for part in found for pair in part if pair not in known and pair[0] != pair[1]]
    return random.Random(0).sample(pairs, min(len(pairs), NEGATIVES * len(positives)))


def fit_classifier(
    positives: Sequence[Example], negatives: Sequence[Example], matches: Counter[str], cost: float = COST
) -> Classifier:
    """Only rules that some positive pair has are features; the bias speaks for all others."""
    numbers: dict[Rule, int] = {}
    rows = [
        [1, *(numbers.setdefault(rule, len(numbers) + 2) for rule in rules_between(*pair)), -1] for pair in positives
    ]
    rows += [[1, *filter(None, map(numbers.get, rules_between(*pair))), -1] for pair in negatives]
    # Two unrelated words share no rule with a variant. Rows for that keep the bias negative in any case.
    rows += [[1, -1]] * (2 * len(positives))
    nodes = np.ones(sum(map(len, rows)), NODE)
    nodes["index"] = [index for row in rows for index in row]
    problem = Problem(nodes, np.cumsum([0, *map(len, rows[:-1])]), len(numbers) + 1)
    bias, *weights = problem.solve(np.arange(len(rows)) < len(positives), L1_LOGISTIC, cost, 0.01).tolist()
    counts = Counter(rule for pair in positives for rule in rules_between(*pair, GENERATING_CONTEXT))
    precisions = {rule: count / (matches[rule[0]] + 2) for rule, count in counts.items() if rule[0]}
    # A rule seen once is kept only with little context, where it may serve another word.
    general = {rule for pair in positives for rule in rules_between(*pair, 2)}
    positive = {
        rule: p for rule, p in precisions.items() if p >= LEAST_PRECISION and (counts[rule] > 1 or rule in general)
    }
    return Classifier({rule: weight for rule, weight in zip(numbers, weights, strict=True) if weight}, bias, positive)


def count_matches(positives: Sequence[Example], words: Iterable[str]) -> Counter[str]:
    """How often each rule's left side occurs in the word list."""
    rewriter = Rewriter({rule: 1.0 for pair in positives for rule in rules_between(*pair, GENERATING_CONTEXT)})
    return Counter(chain.from_iterable(map(rewriter.sources, words)))


def _fold(normal: str) -> int:
    return zlib.crc32(normal.encode(), 1) % FOLDS


def _fit_reranker(
    positives: Sequence[Example],
    negatives: Sequence[Example],
    words: Collection[str],
    matches: Counter[str],
    whole: Classifier,
) -> Reranker:
    """Each word's candidates come from a classifier that has not seen it, as an unknown word's will."""
    answers: dict[str, list[str]] = {}
    for word, normal in positives:
        answers.setdefault(word, []).append(normal)
    staying = sorted(word for word in words if word not in answers and len(word) <= LONGEST_WORD)
    staying = random.Random(0).sample(staying, min(len(staying), STAYING * len(answers), MOST_STAYING))
    folds = {word: _fold(answers.get(word, [word])[0]) for word in [*words, *answers]}

    def known(family: set[str], draw: int, word: str) -> str | None:
        # An unknown word's family is mostly unknown too, and sometimes all its relatives are.
        normal = answers.get(word, [word])[0]
        hidden = (draw < 9 and normal in family) or (draw < 1 and len(word) >= min(map(len, family)))
        return normal if word in words and not hidden else None

    def groups(fold: int) -> list[list[tuple[Keys, bool]]]:
        classifier = whole
        if len(positives) >= 200:
            yes, no = ([pair for pair in pairs if folds[pair[0]] != fold] for pairs in (positives, negatives))
            classifier = fit_classifier(
                yes, no, Counter({key: round(n * (1 - 1 / FOLDS)) for key, n in matches.items()})
            )
        found = []
        for word in [word for word in [*answers, *staying] if folds[word] == fold]:
            right = answers.get(word, [])
            look_up = partial(known, {word, *right}, zlib.crc32(word.encode()) % 10)
            group = [
                (np.sort(hash_texts(features(word, candidate, look_up))), candidate.word in right)
                for candidate in classifier.candidates(word)
            ]
            found += [group] if group else []
        return found

    return Reranker.learn([group for part in fork_map(groups, range(FOLDS), None) for group in part], PENALTY)


def _normal_forms(pairs: Sequence[Pair], words: Iterable[str]) -> dict[str, list[str]]:
    """Each word's normal form in each reading. Of several, the table's first is taken."""
    readings: dict[str, dict[int, str]] = {}
    bases = {pair.variant for pair in pairs if pair.variant == pair.normal and pair.category not in ("adj", "adv")}
    normals = {pair.normal for pair in pairs if pair.variant != pair.normal}
    for variant, normal, category in pairs:
        if variant != normal:
            found = readings.setdefault(variant, {})
            # With no POS, "binding" and "found" are words of their own; "studied", an adjective too, is not.
            found.setdefault(0, variant if category and (variant in bases or variant in normals) else normal)
            if category in READINGS:
                found.setdefault(READINGS[category], normal)
    forms = {word: [word] for word in words}
    for word, found in readings.items():
        forms[word] = [found.get(reading, found[0]) for reading in range(max(found) + 1)]
    return forms


def train(pairs: Sequence[Pair], word_list: Iterable[str], kind: str, where: str, margin: float | None = None) -> Model:
    words = {*word_list, *(word for pair in pairs for word in pair[:2])}
    # Rules are learned from single words in lower case; phrases and names are only looked up.
    plain = {word for word in words if word.isalpha() and word == word.lower() and len(word) <= LONGEST_WORD}
    positives = sorted({pair[:2] for pair in pairs if pair[0] != pair[1] and plain.issuperset(pair[:2])})
    if not positives:
        raise TermkitError("there is no pair of two different lower-case words to learn from", where)
    negatives = negative_pairs(positives, plain)
    matches = count_matches(positives, plain)
    classifier = fit_classifier(positives, negatives, matches)
    reranker = _fit_reranker(positives, negatives, plain, matches, classifier)
    card = {
        "variant": kind,
        "margin": MARGINS[kind] if margin is None else margin,
        "pairs": len(positives),
        "negative pairs": len(negatives),
        "words": len(words),
    }
    trained = Model(card, table_arrays(_normal_forms(pairs, sorted(words))))
    trained.arrays |= {"reranker.keys": reranker.keys, "reranker.weights": reranker.weights}
    trained.include("classifier", classifier.to_model())
    return trained
