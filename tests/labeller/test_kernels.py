"""The kernels against plain Python."""

import itertools
import math
from collections import Counter

import numpy as np
import pytest
from helpers import block_of, toy_corpus, write
from hypothesis import given
from hypothesis import strategies as st

from termkit.core.hashing import KeyTable, hash_texts
from termkit.core.source import Source
from termkit.core.stream import read_blocks
from termkit.labeller.corpus import Corpus
from termkit.labeller.decoding import FORBIDDEN, Viterbi
from termkit.labeller.knowledge import Knowledge
from termkit.labeller.labeller import Features, Labeller
from termkit.labeller.recipe import Recipe
from termkit.labeller.training import train

words = st.lists(st.text("abA1", min_size=1, max_size=6), min_size=1, max_size=5)


def expand(recipe, block, labels):
    """Each token's features, as values by key."""
    features = Features(recipe, block.names, Knowledge())
    features.expansion.load(*features.arrange(block, block.columns))
    features.expansion.put_tags(np.array(labels, np.int32))
    found = [features.expansion.keys_of(token) for token in range(len(block))]
    assert all(len(dict(keys)) == len(keys) for keys in found)
    return [{key: features.template.features[number].value for key, number in keys} for keys in found]


def paper_features(forms, labels, at):
    word = forms[at]
    found = {
        ("word", k, forms[at + k] if 0 <= at + k < len(forms) else min(at + k, 0) or at + k - len(forms) + 1)
        for k in range(-2, 3)
    }
    found |= {("tag", k, labels[at + k]) for k in (-2, -1) if at + k >= 0}
    spans = [(i, j) for i in range(len(word)) for j in range(i + 3, len(word) + 1) if j - i < len(word)]
    return found | {"^" * (i == 0) + word[i:j] + "$" * (j == len(word)) for i, j in spans}


@given(words, st.randoms(use_true_random=False))
def test_the_expansion_equals_the_quadratic_kernel(forms, chance):
    labels = [chance.randrange(2) for _ in forms]
    vectors = expand(
        Recipe("F:-2..2:0 T:-2..-1 substrings:0:0", direction="forward"), block_of(" ".join(forms)), labels
    )
    for i, j in itertools.product(range(len(forms)), repeat=2):
        shared = len(paper_features(forms, labels, i) & paper_features(forms, labels, j))
        assert math.isclose(sum(value * vectors[j].get(key, 0) for key, value in vectors[i].items()), (1 + shared) ** 2)


@pytest.mark.parametrize(
    ("view", "same", "other"),
    [
        ("lower", "Cell cELL", "cells"),
        ("norm", "IL-2 il-10", "IL-"),
        ("shape", "Abcdef1 Xyzwv2", "Abc1"),
        ("brief", "Abc12 Xy3", "abc1"),
        ("suffix3", "kinase LIGASE", "kinases"),
        ("prefix2", "kin KIT", "kn"),
    ],
)
def test_views(view, same, other):
    first, second, third = expand(Recipe(f"{view}:0:0", degree=1), block_of(f"{same} {other}"), [0] * 3)
    assert first == second != third


def test_crfpp_lines_with_one_label_share_weights():
    vectors = expand(Recipe("U1:%x[-1,0]\nU1:%x[1,0]\nU2:%x[0,0]", degree=1), block_of("a b c d e"), [0] * 5)
    assert len(vectors[1].keys() & vectors[3].keys()) == 2  # the bias, and c


@pytest.fixture(scope="module", params=["none", "forward"])
def trained(request, tmp_path_factory):
    path = write(tmp_path_factory.mktemp("kernels") / "train", toy_corpus(60))
    template = "F:-1..1:0.. T:-2..-1 | grams2-3:0:0 suffix2:-1..1:0 affixes:0:0*F:1:1"
    recipe = Recipe(template, scheme="IOB2", direction=request.param, cutoff=1)
    stored = train(Corpus.read(read_blocks([Source(str(path))]), ""), recipe, Knowledge())
    return stored, Labeller(stored)


@given(
    st.lists(
        st.sampled_from(["the/DT", "acid/JJ", "fooase/NN", "T/NN", "cells/NNS", "binds/VBZ", "./."]),
        min_size=1,
        max_size=8,
    )
)
def test_scores_are_sums_of_weights(trained, tokens):
    stored, labeller = trained
    block, size = block_of(" ".join(tokens), ["FORM", "POS"]), len(labeller.labels)
    present = np.unpackbits(stored.arrays["present"], axis=1, count=size, bitorder="little").astype(bool)
    table = np.zeros(present.shape)
    table[present] = stored.arrays["weights"] * stored.arrays["scale"][0]
    weights = dict(zip(stored.arrays["keys"].tolist(), table, strict=True))
    found = labeller.label(block, block.columns, keep_scores=True)
    expected = np.array(
        [sum(weights.get(key, 0) for key in keys) for keys in expand(labeller.recipe, block, found.path)]
    )
    assert np.allclose(found.scores, expected, atol=1e-4)
    if labeller.dynamic:  # greedy: the best label that may follow the last one
        steps = labeller.transitions[[size, *found.path[:-1]], :size]
        assert np.allclose((expected + steps).max(axis=1), expected[range(len(block)), found.path], atol=1e-4)


@given(st.integers(1, 4), st.lists(st.integers(1, 5), min_size=1, max_size=3), st.integers(0, 10**6))
def test_viterbi_finds_the_best_path(labels, sizes, seed):
    chance = np.random.default_rng(seed)
    scores = chance.normal(size=(sum(sizes), labels)).astype(np.float32)
    steps = np.where(chance.random((labels + 1,) * 2) < 0.3, FORBIDDEN, chance.normal(size=(labels + 1,) * 2)).astype(
        np.float32
    )
    bounds = np.cumsum([0, *sizes]).astype(np.int32)
    path = Viterbi(steps).decode(scores.copy(), bounds)

    def value(start, choice):
        moves = sum(float(steps[pair]) for pair in itertools.pairwise([labels, *choice, labels]))
        return moves + sum(float(scores[start + t, label]) for t, label in enumerate(choice))

    for start, end in itertools.pairwise(bounds):
        best = max(value(start, choice) for choice in itertools.product(range(labels), repeat=end - start))
        assert math.isclose(value(start, path[start:end]), best, abs_tol=0.02)


@given(st.sets(st.text(max_size=4), max_size=200), st.lists(st.text(max_size=4), max_size=20))
def test_the_key_table_is_a_dictionary(present, asked):
    ordered = sorted(present, key=lambda text: hash_texts([text])[0])
    table, rows = KeyTable(hash_texts(ordered)), Counter({text: row + 1 for row, text in enumerate(ordered)})
    assert [table.find(text) for text in [*present, *asked]] == [rows[text] - 1 for text in [*present, *asked]]
