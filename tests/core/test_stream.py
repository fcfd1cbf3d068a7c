import pytest
from helpers import fails, rows, run, write
from hypothesis import given
from hypothesis import strategies as st

from termkit.core import block as blocks
from termkit.core.source import Source
from termkit.core.stream import read_blocks, write_blocks


def read(tmp_path, text):
    return list(read_blocks([Source(str(write(tmp_path / "in", text)))]))


def copied(tmp_path, text):
    return b"".join(write_blocks(read(tmp_path, text))).decode()


cell = st.text("aE#-_ éDOS1", min_size=1, max_size=5).map(str.strip).filter(bool)


@given(st.lists(st.lists(st.tuples(cell, cell), min_size=1, max_size=4), min_size=1, max_size=4))
def test_a_stream_is_written_as_it_was_read(tmp_path, found):
    text = "# global.columns = FORM X\n" + "".join(
        f"# newdoc id = {n}\n# a note\n" + "".join(f"{a}\t{b}\n" for a, b in sentence) + "\n"
        for n, sentence in enumerate(found)
    )
    assert copied(tmp_path, text + text) == text + text


@pytest.mark.parametrize(
    "text",
    [
        "a X\nb Y\n\nc Z\n\n",
        "a\tX\nb\tY\nEOS\nc\tZ\nEOS\n",
        "a  X \r\nb\tY\r\n\r\n\r\nc Z",
        "\ufeff\na\tX\t\nb \t Y\n\t\nc\tZ\n",
    ],
)
def test_yamcha_habits(tmp_path, text):
    assert copied(tmp_path, text) == "a\tX\nb\tY\n\nc\tZ\n\n"


@pytest.mark.parametrize("text", ["clone\tNN\n#\t#\n4\tCD", "# #\nclone NN\n4 CD", "#\nclone\n4\n"])
def test_a_hash_is_a_token(tmp_path, text):
    assert [len(block) for block in read(tmp_path, text)] == [3]


def test_document_marks_pass_through(tmp_path):
    text = "-DOCSTART- -X- O\n\nCells NNS B-NP\n\n###MEDLINE:7\n\nDie VBP O\n"
    [block] = read(tmp_path, text)
    assert block.columns[0] == ["Cells", "Die"]
    assert copied(tmp_path, text) == "-DOCSTART-\t-X-\tO\n\nCells\tNNS\tB-NP\n\n###MEDLINE:7\n\nDie\tVBP\tO\n\n"


def test_conllu_keeps_ranges_and_comments():
    rest = "\t_" * 8
    text = f"# text = cannot go\n1-2\tcannot{rest}\n1\tcan{rest}\n2\tnot{rest}\n3\tgo{rest}\n3.1\tx{rest}\n\n"
    tagged = run("tag", input=text)
    assert [row[-1] for row in rows(tagged)] == ["_", "MD", "RB", "VB", "_"]
    back = run("convert", "--to", "conllu", input=tagged)
    assert back.startswith("# text = cannot go\n1-2\tcannot")
    assert [row[4] for row in rows(back)] == ["_", "MD", "RB", "VB", "_"]


def test_blocks_end_with_documents_and_long_documents_are_cut(tmp_path):
    def document(tokens):
        return "# newdoc\n" + ("word\tX\n" * 100 + "\n") * (tokens // 100)

    most = blocks.BLOCK_TOKENS - 100
    text = "# global.columns = FORM X\n" + document(most) * 3 + document(blocks.PASSAGE_TOKENS + 500)
    found = [(len(block), block.continues) for block in read(tmp_path, text)]
    assert found == [(2 * most, False), (most + blocks.PASSAGE_TOKENS, False), (500, True)]


def test_ragged_columns(tmp_path):
    path = write(tmp_path / "bad.tsv", "a\tX\nb\tX\n\nc\tX\tY\n")
    assert f"{path}:4: 3 columns" in fails("tag", path)


def test_a_missing_column_names_its_filter():
    assert "`termkit tag` supplies it" in fails("chunk", input=run("tokenize", input="Cells died."))
    assert "`termkit tag` supplies it" in fails("chunk", input="Cells\tB-cell\ndied\tO\n")
    assert "termkit tokenize" in fails("tag", input="<?xml version='1.0'?>\n<PubmedArticleSet/>")


def test_prose_is_not_taken_for_a_row():
    assert "termkit tokenize" in fails("tag", input="The cells died here.\n")


def test_a_column_is_not_written_twice():
    stream = run("tokenize", "--pos", input="Cells died.")
    assert "--column" in fails("tag", input=stream)
    assert run("tag", "--column", "TAG", input=stream).startswith("# global.columns = FORM START END DICT POS TAG\n")
