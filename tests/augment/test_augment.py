import json
import subprocess
import time

import numpy as np
import pytest
from helpers import TERMKIT, call, fails, pipe, rows, run, toy_corpus, toy_japanese, write

from termkit.augment import table
from termkit.augment.counts import Counts
from termkit.core import model
from termkit.labeller.knowledge import POSITIONS

TAGS = ["O", "B-ORGANIZATION", "E-ORGANIZATION", "S-PERSON"]
WORDS = ["田中", "株式会社", "上場", "。", "田中", "社長", "。", "田中", "さん", "。"]
OUTPUT = [1, 2, 0, 0, 3, 0, 0, 3, 0, 0]


def information(counts, way, word):
    found = table.rank(counts, way)
    return [
        (POSITIONS[slot % 5], TAGS[tag], frequency, rank)
        for slot, tag, frequency, rank in zip(*found[:4], strict=True)
        if slot // 5 == counts.words[word]
    ]


def test_the_papers_table_3():
    counts = Counts.of(TAGS, WORDS, [0, 4, 7, 10], np.array([OUTPUT]), 0)
    assert information(counts, "best", "田中") == [
        (0, "S-PERSON", 2, 1),
        (0, "B-ORGANIZATION", 1, 2),
        (1, "O", 2, 1),
        (1, "E-ORGANIZATION", 1, 2),
        (2, "O", 3, 1),
    ]
    assert information(counts, "best", "さん") == [(-1, "S-PERSON", 1, 1), (0, "O", 1, 1), (1, "O", 1, 1)]


def test_best_intersection_and_union():
    counts = Counts.of(TAGS, ["田中", "田中"], [0, 1, 2], np.array([[3, 3], [3, 0]]), best=1)
    assert information(counts, "best", "田中") == [(0, "O", 1, 1), (0, "S-PERSON", 1, 2)]
    assert information(counts, "intersection", "田中") == [(0, "S-PERSON", 1, 1)]
    assert information(counts, "union", "田中") == [(0, "S-PERSON", 1.5, 1), (0, "O", 0.5, 2)]


def raw(corpus):
    return "".join(" ".join(row[0] for row in rows(sentence)) + "\n" for sentence in corpus.split("\n\n"))


@pytest.fixture(scope="module")
def made(toy, tmp_path_factory):
    folder = tmp_path_factory.mktemp("augment")
    for name, seed in (("a", 5), ("b", 6)):
        write(folder / f"{name}.txt", raw(toy_corpus(40, seed)))
        run("augment", "train", "--labelled", toy / "train.txt", "-o", folder / name, folder / f"{name}.txt")
    return folder


def test_apply_appends_the_information(made):
    assert len(model.load(str(made / "a")).card["ensemble"]["held-out scores"]) == 15
    naive, unknown = rows(run("augment", "-m", made / "a", input="naive\nzzz\n"))
    assert naive[3].startswith("B-cell,B-cell/f<=100,B-cell/r1") and naive[5].startswith("E-cell,")
    assert unknown == ["zzz"] + ["_"] * 5


def test_shards_merge_into_the_table_of_the_whole(toy, made, tmp_path):
    run(
        "augment",
        "train",
        "--labelled",
        toy / "train.txt",
        "--method",
        "all",
        "-o",
        tmp_path / "whole",
        made / "a.txt",
        made / "b.txt",
    )
    run("augment", "merge", "--method", "all", "-o", tmp_path / "merged", made / "a", made / "b")
    whole, merged = (model.load(str(tmp_path / name)).arrays for name in ("whole", "merged"))
    assert all((whole[name] == merged[name]).all() for name in whole)
    assert "no word information" in fails("augment", "merge", "-o", tmp_path / "x", made / "a", "medline")


@pytest.mark.parametrize("command", ["chunk", "tag"])
def test_the_model_keeps_what_it_needs(made, tmp_path, command):
    # The template sees no word, so only the table can tell the classes apart.
    corpus, copy = toy_corpus(40, 5), write(tmp_path / "table", (made / "a").read_bytes())
    run(command, "train", "--template", "length:2:1", "--augment", copy, "-o", tmp_path / "m", input=corpus)
    copy.unlink()
    assert json.loads(pipe(f"{command} -m {tmp_path / 'm'} | eval --json", corpus))["f1"] > 95


def test_an_interrupted_run_resumes(toy, tmp_path):
    text = write(tmp_path / "text", raw(toy_corpus(14_000, 7)))
    command = ["augment", "train", "--labelled", toy / "train.txt", "--no-clusters", text, "-o"]
    with subprocess.Popen([TERMKIT, *map(str, command), tmp_path / "resumed", "-j", "1"]) as process:
        while not list(tmp_path.glob("resumed.resume/*/counts.npz")):
            assert process.poll() is None
            time.sleep(0.01)
        process.kill()
    assert not (tmp_path / "resumed").exists()
    assert b"resuming after 1 batches" in call(*command, tmp_path / "resumed").stderr
    run(*command, tmp_path / "straight")
    assert (tmp_path / "resumed").read_bytes() == (tmp_path / "straight").read_bytes()
    assert not (tmp_path / "resumed.resume").exists()


def test_japanese(tmp_path):
    corpus = write(tmp_path / "train", toy_japanese(60))
    run("augment", "train", "--labelled", corpus, "-o", tmp_path / "table", input="伊藤さんは神戸へ行った。\n")
    assert rows(run("augment", "-m", tmp_path / "table", input="神戸\n"))[0][3].startswith("S-LOCATION,")
    run("ner-ja", "train", "--augment", tmp_path / "table", "-o", tmp_path / "m", corpus)
    assert "B-PERSON" in run("ner-ja", "-m", tmp_path / "m", input="伊藤さんは神戸へ行った。")
