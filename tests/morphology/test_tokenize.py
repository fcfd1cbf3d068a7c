import itertools
import math

import pytest
from helpers import column, fails, rows, run, toy_corpus, write
from hypothesis import given
from hypothesis import strategies as st

import termkit
from termkit.core import model
from termkit.core.hashing import KeyTable
from termkit.morphology.costs import Costs


@pytest.fixture(scope="module")
def tokenize():
    return termkit.load("tokenize --pos")


def ids(document):
    return {token.text: token.columns["DICT"] for token in document.tokens if token.columns["DICT"] != "_"}


@pytest.mark.parametrize(
    "expected",
    [
        "SLP-76|-|associated",
        "3.5| and| 1,200|,| e.g.| 4",
        "cocaine|-|induced",
        "HIV-1| in| E.| coli",
        "P| <| .05|)",
        "Crohn|'s| +/-| 2",
    ],
)
def test_tokens(tokenize, expected):
    assert [token.text for token in tokenize(expected.replace("|", "")).tokens] == [
        t.strip() for t in expected.split("|")
    ]


@pytest.mark.parametrize("name", ["phospholipase C-gamma1", "PLC gamma1", "PLC-γ1", "PLCG1"])
def test_a_name_is_found_however_it_is_written(tokenize, name):
    assert ids(tokenize(f"It binds {name} in cells.")) == {name: "HGNC:9065"}


def test_ordinary_words_get_no_id(tokenize):
    assert not ids(
        tokenize("Impact was set in 1 cell of mice. AIM: Proteins and Ca2+ met in April. THE IMPACT WAS LOW.")
    )
    assert ids(tokenize("We found that WAS and SET bind insulin.")).keys() == {"WAS", "SET", "insulin"}


@pytest.mark.parametrize(
    "expected",
    [
        ["It activates protein kinase C.", "Levels of p65.p50 were 4 +/- 1 nM."],
        ["Negative for deletions affecting the RB1 locus"],
        ["It rose (Smith et al. 2001. J. Biol. Chem. 3:1) in S. aureus vs. E. coli.", "p53 fell, i.e. It died."],
        ["Why?", "c-Jun was low.", "See Fig. 2 by J. Doeberitz."],
    ],
)
def test_sentences(tokenize, expected):
    text = " ".join(expected)
    groups = [list(group) for _, group in itertools.groupby(tokenize(text).tokens, lambda token: token.sentence)]
    assert [text[group[0].start : group[-1].end] for group in groups] == expected


def test_unknown_words_are_tagged_by_suffix_and_shape(tokenize):
    assert [token.columns["POS"] for token in tokenize("The glorbins were frobnicated snarkily").tokens] == [
        "DT",
        "NNS",
        "VBD",
        "VBN",
        "RB",
    ]


def test_a_dictionary_at_run_time(tmp_path):
    path = write(tmp_path / "names.tsv", "ras\tX:1\nheart attack\tX:2\nIL-2\tX:3\n")
    stream = run("tokenize", "--dictionary", path, input="In contrast, ras rose after a heart\nattack with IL-2.")
    assert [(row[0], row[3]) for row in rows(stream) if row[3] != "_"] == [
        ("ras", "X:1"),
        ("heart attack", "X:2"),
        ("IL-2", "X:3|HGNC:6001"),
    ]


def test_training(tmp_path):
    corpus = write(
        tmp_path / "pos.tsv", "".join(line.rpartition("\t")[0] + "\n" for line in toy_corpus(50).split("\n"))
    )
    names = write(tmp_path / "names.tsv", "zinc finger\tZ:1\n")
    run("tokenize", "train", "--dictionary", names, "--delimiters", "~", "-o", tmp_path / "m", corpus)
    stream = run("tokenize", "-m", tmp_path / "m", "--pos", input="Fooocytes~needs the zinc-finger.")
    assert column(stream, "DICT") == ["_", "_", "_", "Z:1", "_"]
    assert column(stream, "POS")[1:] == ["VBZ", "DT", "NN", "."]
    assert "no sentences" in fails("tokenize", "train", "-o", tmp_path / "none")


@given(
    st.text(st.sampled_from("aA1.,-' \n(IL2γé\u3000+/e") | st.characters(exclude_categories=["Cs", "Cf"]), max_size=60)
)
def test_offsets_give_back_the_text(tokenize, text):
    tokens = tokenize(text).tokens
    assert all(" ".join(text[t.start : t.end].split()) == t.columns["FORM"] for t in tokens)
    assert "".join("".join(token.text for token in tokens).split()) == "".join(text.split())


@pytest.fixture(scope="module")
def costs():
    return Costs.from_model(model.load("tokenizer").part("costs"))


@given(
    st.lists(
        st.sampled_from(["that", "bound", "increases", "control", "the", "both", "binding", "as", "to"]),
        min_size=1,
        max_size=5,
    )
)
def test_the_lattice_finds_the_cheapest_path(tokenize, costs, words):
    spans = [range(*costs.starts[row : row + 2]) for row in map(KeyTable(costs.keys).find, words)]
    options = [{costs.tags[costs.word_tags[i]]: costs.word_costs[i] for i in span} for span in spans]

    def cost(tags):
        edge = len(costs.tags)
        path = [edge, edge, *map(costs.tags.index, tags), edge]
        steps = sum(costs.steps[tuple(path[i : i + 3])] for i in range(len(path) - 2))
        return steps + sum(option[tag] for option, tag in zip(options, tags, strict=True))

    found = [token.columns["POS"] for token in tokenize(" ".join(words)).tokens]
    assert math.isclose(cost(found), min(map(cost, itertools.product(*options))), abs_tol=1e-3)
