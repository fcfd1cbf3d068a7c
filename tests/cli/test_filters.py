"""What every filter does alike."""

import subprocess

import pytest
from helpers import SAMPLE, TERMKIT, call, fails, rows, run, write
from hypothesis import given
from hypothesis import strategies as st

from termkit.pipeline.chain import Chain
from termkit.pipeline.options import parse_pipeline

FILTERS = [
    "tokenize",
    "tag",
    "chunk",
    "normalize",
    "snp",
    "ner-ja",
    "view",
    "view --html",
    "snp rank",
    "normalize cluster",
    "normalize abbreviations",
]


@pytest.mark.parametrize(
    "command", [*FILTERS, *(f"convert --to {name}" for name in ("terms", "jsonl", "bioc", "conllu"))]
)
def test_empty_input_gives_empty_output(command):
    result = call(*command.split())
    assert (result.returncode, result.stdout, result.stderr) == (0, b"", b"")


@pytest.mark.parametrize("command", FILTERS)
def test_a_missing_file(command):
    assert fails(*command.split(), "absent").startswith(f"termkit {command.split()[0]}: absent: No such file")


@pytest.mark.parametrize(
    "arguments",
    [
        "nonesuch",
        "tag --nope",
        "chunk train",
        "convert",
        "convert --to pdf",
        "tokenize --encoding nope",
        "snp --head-threshold 2",
    ],
)
def test_wrong_usage(arguments):
    fails(*arguments.split(), status=2)


def test_a_closed_pipe_ends_a_filter_quietly(tmp_path):
    path = write(tmp_path / "text", SAMPLE.read_text() * 3000)
    command = f"set -o pipefail; '{TERMKIT}' tokenize '{path}' | '{TERMKIT}' tag | head -1"
    result = subprocess.run(["bash", "-c", command], capture_output=True, check=True)
    assert (result.stdout, result.stderr) == (b"# global.columns = FORM START END DICT POS\n", b"")


def test_a_full_disk():
    with open("/dev/full", "wb") as full:
        result = subprocess.run([TERMKIT, "tokenize", SAMPLE], stdout=full, stderr=subprocess.PIPE, check=False)
    assert (result.returncode, result.stderr) == (1, b"termkit tokenize: <stdout>: No space left on device\n")


def test_the_working_folder_changes_nothing(tmp_path, annotated):
    write(tmp_path / "tagger", "not a model")
    stream = run("tokenize", SAMPLE)
    assert run("tag", input=stream, cwd=tmp_path) == run("tag", input=stream)


def test_a_filter_imports_only_what_it_needs(tmp_path):
    result = call("tag", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert b"termkit.labeller" in result.stderr
    assert not any(name in result.stderr for name in (b"scipy", b"lxml", b"tqdm", b"liblinear", b"termkit.variants"))


def test_an_error_shows_no_control_characters():
    assert "\x1b" not in fails("tag", "\x1b[2Jabsent\n")


@pytest.fixture(scope="module", params=["tag --column X", "chunk", "normalize", "snp", "snp --method rules"])
def chain(request):
    return Chain(parse_pipeline(request.param))


cell = st.text(
    st.sampled_from("aB1(-)#_ é\u0301\u200b") | st.characters(exclude_categories=["Cs", "Cc", "Z"]),
    min_size=1,
    max_size=6,
)
cell = cell.map(lambda text: text.strip().replace("\ufeff", "") or "x")


@given(st.lists(st.tuples(cell, cell, cell, st.sampled_from(["O", "B-X", "I-X"])), min_size=1, max_size=10))
def test_cells_and_comments_pass_through(chain, tmp_path, table):
    text = "# global.columns = NOTE FORM POS GOLD\n# a comment\n" + "".join("\t".join(row) + "\n" for row in table)
    output = b"".join(chain.output(chain.blocks([str(write(tmp_path / "in", text))]))).decode()
    assert [tuple(row[:4]) for row in rows(output)] == table and "\n# a comment\n" in output
    assert {len(row) for row in rows(output)} == {len(output.split("\n")[0].split()) - 3}
    assert all(cell for row in rows(output) for cell in row)
