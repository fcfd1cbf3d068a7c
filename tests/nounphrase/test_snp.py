import json

import numpy as np
import pytest
from helpers import fails, pipe, rows, run, write

from termkit.core import model
from termkit.core.hashing import hash_text

METHODS = ["snp", "tag | snp --method rules"]


def phrases(method, text):
    return [row[3] for row in rows(pipe(f"tokenize | {method} | convert --to terms", text))]


@pytest.mark.parametrize("method", METHODS)
def test_phrases_round_the_verbs_of_several_clauses(method):
    text = (
        "The values of the registration parameters are calculated, "
        "and these results show that cocaine-induced stress increases the risk."
    )
    assert phrases(method, text) == [
        "The values",
        "the registration parameters",
        "these results",
        "cocaine-induced stress",
        "the risk",
    ]


@pytest.mark.parametrize("method", METHODS)
def test_the_papers_two_open_problems(method):
    text = "It is fracture mechanics for soil, rock or concrete materials."
    assert phrases(method, text)[-1] == "soil, rock or concrete materials"
    assert phrases(f"{method} --no-coordination", text)[-3:] == ["soil", "rock", "concrete materials"]
    text = "It occurs in long transmission lines having distributed parameters."
    assert phrases(method, text)[-2:] == ["long transmission lines", "distributed parameters"]
    assert "distributed parameters" not in phrases(f"{method} --no-participles", text)


def test_the_grammars_differ_on_a_noun_that_does_not_premodify():
    text = "It is a natural enzyme inhibitor."
    assert phrases("snp --modifier-threshold 0.9", text)[-1].endswith("enzyme inhibitor")
    assert phrases("snp --modifier-threshold 0.9 --grammar modifiers", text)[-1] == "inhibitor"


def test_files_with_no_header():
    assert run("snp", input="The\nglorbins\ndied\n") == "The\tB-NP\nglorbins\tI-NP\ndied\tO\n\n"
    assert [row[2] for row in rows(run("snp", "--method", "rules", input="x DT\ny JJ\nz NN\n"))] == [
        "B-NP",
        "I-NP",
        "I-NP",
    ]
    assert "termkit tag" in fails("snp", "--method", "rules", input="word\n")


def test_the_counts_and_their_merging(tmp_path):
    line = (
        json.dumps(
            {"title": "The database system of a database.", "abstract": "We use it.", "index_terms": ["database"]}
        )
        + "\n"
    )
    shard = write(tmp_path / "shard.jsonl", line * 150)
    run("snp", "train", "-o", tmp_path / "one", shard)
    run("snp", "train", "-o", tmp_path / "both", shard, shard)
    run("snp", "merge", "-o", tmp_path / "merged", tmp_path / "one", tmp_path / "one")
    both, merged = (model.load(str(tmp_path / name)).arrays for name in ("both", "merged"))
    assert (both["counts"] == merged["counts"]).all()
    [row] = both["counts"][both["keys"] == np.uint64(hash_text("database"))] // 300
    assert row.tolist() == [
        2,
        1,
        1,
        2,
        0,
        2,
        1,
    ]  # seen, as head, after "the", nominal, verbal, in abstracts, in index terms


def test_too_little_text(tmp_path):
    assert "too few" in fails("snp", "train", "-o", tmp_path / "m", input="The cells died.")
    assert not list(tmp_path.iterdir())


def test_rank():
    def stream(phrase, count):
        return ("".join(f"{word} {'I' if at else 'B'}-NP\n" for at, word in enumerate(phrase.split())) + "\n") * count

    text = stream("the red cell count", 2) + stream("Red cell", 3) + stream("we", 9) + stream("a cell", 1)
    assert rows(run("snp", "rank", input=text))[:2] == [["red cell count", "3.17", "2"], ["red cell", "3.00", "3"]]
    assert run("snp", "rank", "--by", "frequency", "--top", 1, input=text) == "red cell\t3.00\t3\n"


def test_np_is_an_ordinary_column():
    assert (
        rows(pipe("tokenize | snp | normalize --terms NP | convert --to terms", "The oestrogen receptors died."))[0][5]
        == "estrogen receptor"
    )
