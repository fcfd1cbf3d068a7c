"""The bundled models and the recipes stay above their floors on the real corpora. `make scores` has the figures."""

import json

import pytest
from helpers import pipe, run


@pytest.mark.parametrize(
    ("pipeline", "path", "floor"),
    [
        ("tokenize | tag | chunk", "en/genia-terms/test.pubtator.gz", 73),
        ("tokenize | tag | chunk -m cdr", "en/bc5cdr/pubtator/CDR_TestSet.PubTator.txt.gz", 86),
        ("tokenize | tag | chunk -m gene", "en/bc2gm/pubtator/test.pubtator.gz", 77),
        ("ner-ja", "ja/wac/test.txt.gz", 79),
        ("ner-ja", "ja/kwdlc/test.txt.gz", 71.5),
    ],
)
def test_from_raw_text(data, pipeline, path, floor):
    output = pipe(pipeline, (data / path).read_bytes())
    assert json.loads(run("eval", "--json", "--gold", data / path, input=output))["f1"] > floor


@pytest.mark.parametrize(
    ("command", "corpus", "measure", "floor"),
    [("tag", "genia-pos", "accuracy", 98.6), ("snp", "genia-np", "f1", 82)],
)
def test_from_columns(data, command, corpus, measure, floor):
    assert (
        json.loads(pipe(f"{command} | eval --json", (data / "en" / corpus / "test.tsv.gz").read_bytes()))[measure]
        > floor
    )


@pytest.mark.parametrize("options", ["", "--direction forward", "--direction backward --scheme IOB2"])
def test_the_default_recipe_in_each_direction(data, tmp_path, options):
    corpus = data / "en/ncbi-disease"
    run("chunk", "train", *options.split(), "-o", tmp_path / "m", corpus / "train.tsv.gz")
    assert json.loads(pipe(f"chunk -m {tmp_path / 'm'} | eval --json", (corpus / "dev.tsv.gz").read_bytes()))["f1"] > 82
