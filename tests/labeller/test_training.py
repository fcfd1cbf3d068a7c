import json
import resource

import pytest
from helpers import block_of, column, fails, pipe, rows, run, toy_corpus, write

from termkit.core import model
from termkit.core.schemes import SCHEMES, strict_spans
from termkit.labeller.checks import backed_by_long_forms, balanced
from termkit.labeller.derived import derive

SUFFIXES = "F:-1..1:0.. suffix3:-1..1:0 T:-1"


def f1(path, test):
    return json.loads(run("eval", "--json", "--strict", input=run("chunk", "-m", path, test)))["f1"]


@pytest.mark.parametrize(
    "options",
    [
        "",
        "--degree 2 --direction backward",
        "--preset substring",
        "--preset substring --hard-only",
        "--preset substring --degree 1 --sigmoid --beam 3",
    ],
)
def test_a_model_learns_the_suffixes(toy, tmp_path, options):
    run("chunk", "train", *options.split(), "-o", tmp_path / "m", toy / "train.txt")
    assert f1(tmp_path / "m", toy / "test.txt") > 95


def test_the_baseline_cannot_see_suffixes(toy, tmp_path):
    run("chunk", "train", "--preset", "baseline", "-o", tmp_path / "m", toy / "train.txt")
    assert 60 < f1(tmp_path / "m", toy / "test.txt") < f1(toy / "model.npz", toy / "test.txt")


@pytest.mark.parametrize("direction", ["forward", "backward", "none"])
@pytest.mark.parametrize("scheme", SCHEMES)
def test_schemes_and_directions(toy, tmp_path, scheme, direction):
    run(
        "chunk",
        "train",
        "--template",
        SUFFIXES,
        "--scheme",
        scheme,
        "--direction",
        direction,
        "-o",
        tmp_path / "m",
        toy / "train.txt",
    )
    tags = [row[-1] for row in rows(run("chunk", "-m", tmp_path / "m", toy / "test.txt"))]
    gold = [row[-1] for row in rows((toy / "test.txt").read_text())]
    assert strict_spans(tags, [0, len(tags)], "IOB2") == strict_spans(gold, [0, len(gold)], "IOB2")
    recipe = model.load(str(tmp_path / "m")).card["recipe"]
    assert (recipe["template"], recipe["scheme"], recipe["direction"]) == (SUFFIXES, scheme, direction)


def test_any_input_scheme_and_any_number_of_processes_give_the_same_model(tmp_path):
    text = toy_corpus(2500)
    first, second = (
        write(tmp_path / "a" / "train", text),
        write(tmp_path / "b" / "train", run("convert", "--scheme", "IOE2", input=text)),
    )
    for name, path, jobs in (("1", first, 1), ("2", first, 2), ("3", second, 2)):
        run("chunk", "train", "--preset", "substring", "-j", jobs, "-o", tmp_path / name, path)
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()
    ours, other = model.load(str(tmp_path / "1")), model.load(str(tmp_path / "3"))
    assert other.card["input scheme"] == "IOE2" and (ours.arrays["weights"] == other.arrays["weights"]).all()


def test_a_crfpp_template(toy, tmp_path):
    template = write(
        tmp_path / "template", "# words\nU00:%x[0,0]\nU01:%x[-1,1]/%x[0,1]\nU02:%x[1,0]\nB01:%x[0,1]\n\nB\n"
    )
    run("chunk", "train", "--template", template, "-o", tmp_path / "m", toy / "train.txt")
    assert f1(tmp_path / "m", toy / "test.txt") > 60


@pytest.mark.parametrize(
    ("template", "pointer"),
    [
        ("F:0:0 F:0:2", "item 2, 'F:0:2': column 2 is the answer"),
        ("F:2..-2:0", "runs backwards"),
        ("F:0:0 T:0", "item 2, 'T:0'"),
        ("F:0:0 T:-2..", "closed"),
        ("Q:0:0", "'q' is no kind of item"),
        ("F:0:LEMMA", "no input column 'LEMMA'"),
        ("U00:%x[0,0]\nU01:%x[+1,0]", "line 2"),
        ("missing.tpl", "no such file"),
    ],
)
def test_a_wrong_template_points_at_the_item(toy, tmp_path, template, pointer):
    assert pointer in fails("chunk", "train", "--template", template, "-o", tmp_path / "m", toy / "train.txt", status=2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n\n\n", "no sentences"),
        ("word\nword\n", "one column"),
        ("".join(f"O w{n}\n" for n in range(3000)), "3,000 labels"),
        ("a B-X\nb O\nc 0\nd O\n", "<stdin>:3: '0' is not a chunk tag"),
        ("# global.columns = FORM START END DICT\na\t0\t1\t_\n", "--gold"),
    ],
)
def test_bad_training_data_leaves_no_model(tmp_path, text, cause):
    assert cause in fails("chunk", "train", "-o", tmp_path / "m", input=text)
    assert not list(tmp_path.iterdir())


def test_training_past_the_memory_is_refused(tmp_path):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))

    message = fails(
        "chunk",
        "train",
        "--template",
        "substrings:-2..2:0",
        "-o",
        tmp_path / "m",
        input=toy_corpus(30_000),
        preexec_fn=cap,
    )
    assert "GB of memory" in message and "--degree 1" in message


def test_one_token_is_learned_and_the_mark_passes(tmp_path):
    text = "-DOCSTART- -X- O\n\nCells NNS B-NP"
    run("chunk", "train", "--preset", "baseline", "-o", tmp_path / "m", input=text)
    output = run("chunk", "-m", tmp_path / "m", input=text)
    assert output == "-DOCSTART-\t-X-\tO\tO\n\nCells\tNNS\tB-NP\tB-NP\n\n"
    assert run("eval", input=output).startswith("processed 1 tokens with 1 phrases")


def test_extraction_alone(toy, tmp_path):
    run("chunk", "train", "--no-classes", "--preset", "substring", "-o", tmp_path / "m", toy / "train.txt")
    assert {row[-1] for row in rows(run("chunk", "-m", tmp_path / "m", toy / "test.txt"))} == {"B", "I", "O"}


def test_a_tagger_from_conllu(tmp_path):
    text = "".join(
        "".join(f"{n}\t{word}\t_\t_\t{tag}\t_\t_\t_\t_\t_\n" for n, (word, tag, _) in enumerate(rows(sentence), 1))
        + "\n"
        for sentence in toy_corpus(80).split("\n\n")
    )
    run("tag", "train", "--template", SUFFIXES, "-o", tmp_path / "m", input=text)
    assert "accuracy: 100.00%" in pipe(f"tag -m {tmp_path / 'm'} | eval", text)


def test_scores(toy):
    for row in rows(run("chunk", "--scores", "-m", toy / "model.npz", toy / "test.txt")):
        scores = {tag: float(score) for tag, score in (cell.split("/") for cell in row[4:])}
        assert len(scores) == 5 and max(scores, key=scores.get) == row[3]


def test_shards_add_up_to_the_whole(toy):
    shards = [toy_corpus(300, seed) for seed in range(4)]
    assert "".join(run("chunk", input=shard) for shard in shards) == run("chunk", input="".join(shards))


def test_several_models_merge_and_the_longer_term_wins():
    stream = pipe(
        "tokenize | tag | chunk -m cdr -m genia",
        "Cisplatin caused nephrotoxicity and blocked the glucocorticoid receptor.",
    )
    assert column(stream, "TERM") == ["B-Chemical", "O", "B-Disease", "O", "O", "O", "B-protein", "I-protein", "O"]


def test_unbalanced_terms_are_dropped():
    assert balanced([(0, 4, "P"), (4, 6, "P")], ["a", "(", "b", ")", "c", "("]) == [(0, 4, "P")]


def test_a_short_form_sees_its_long_form_within_the_document():
    block = block_of("TF fell\ntumor factor ( TF ) rose\nTF fell")
    block.marks = {0: ["# newdoc"], 8: ["# newdoc"]}
    assert derive(block, block.columns[0], None)["LONG"] == ["factor", *"____", "factor", *"____"]
    shorts = [(0, 1, "P"), (5, 6, "P"), (8, 9, "P")]
    assert backed_by_long_forms(shorts, block.columns[0], block) == [(8, 9, "P")]
    assert len(backed_by_long_forms(sorted([*shorts, (3, 4, "P")]), block.columns[0], block)) == 4


def test_cross_validation(toy, tmp_path):
    options = ["chunk", "cv", "--preset", "prefix-suffix", "--folds", "3"]
    result = json.loads(run(*options, "--curve", 3, "--json", "--plot", tmp_path / "curve.png", toy / "train.txt"))
    assert result["tokens"] == len(rows((toy / "train.txt").read_text())) and result["f1"] > 95
    assert len(result["folds"]) == len(result["curve"]) == 3
    assert (tmp_path / "curve.png").read_bytes().startswith(b"\x89PNG")
    assert "no documents are marked" in fails(*options, "--by", "document", toy / "train.txt")


def test_folds_by_document_never_see_their_own_words():
    # Each document has its own word, so a model that saw the document would be right.
    text = "".join(f"###MEDLINE:{n}\n\n" + f"w{n} {'B-X' if n % 2 else 'O'}\n\n" * 10 for n in range(8))
    report = run("chunk", "cv", "--by", "document", "--folds", 4, "--template", "F:0:0", "--json", input=text)
    assert json.loads(report)["accuracy"] == 50
