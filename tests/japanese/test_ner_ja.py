import json
import os
import unicodedata

import fugashi
import ipadic
import pytest
from helpers import column, fails, pipe, rows, run, toy_japanese, write
from hypothesis import given
from hypothesis import strategies as st

import termkit
from termkit.japanese.characters import word_type


@pytest.fixture(scope="module")
def recognise():
    return termkit.load("ner-ja")


def entities(document):
    return [(term.text, term.type) for term in document.terms]


def test_an_entity_inside_a_word_splits_it():
    stream = run("ner-ja", input="田中使節団は訪米した。\n")
    assert ("米", "7", "8", "B-LOCATION") in [(*row[:3], row[4]) for row in rows(stream)]
    assert "".join(column(stream, "FORM")) == "田中使節団は訪米した。"


def test_the_bundled_model(recognise):
    assert entities(recognise("富士山に登った。")) == [("富士山", "LOCATION")]
    assert "classes: ARTIFACT DATE LOCATION MONEY ORGANIZATION PERCENT PERSON TIME" in run("info", "ner-ja")


def test_times_sums_and_percentages(recognise):
    assert entities(recognise("午前10時30分に100ドルを支払った。支持率は45パーセントだった。")) == [
        ("午前10時30分", "TIME"),
        ("100ドル", "MONEY"),
        ("45パーセント", "PERCENT"),
    ]


def test_lines_come_back_as_lines():
    assert pipe("ner-ja | convert --to irex", "雨だ。 風だ。\n雪だ\n") == "雨だ。 風だ。\n雪だ\n"


def test_widths_give_the_same_entities(recognise):
    half, full = (recognise("NHKは2020年にｶﾞｰﾅで50%を得た。"), recognise("ＮＨＫは２０２０年にガーナで５０％を得た。"))
    folded = [
        [(unicodedata.normalize("NFKC", text), kind) for text, kind in entities(document)] for document in (half, full)
    ]
    assert folded[0] == folded[1] and ("ガーナ", "LOCATION") in folded[0]


@given(
    st.text(
        st.sampled_from('訪米東京ｶﾞﾊﾟｱa1 　。「」\n\tÐ\\,"か\u3099') | st.characters(exclude_categories=["Cs"]),
        max_size=40,
    )
)
def test_offsets_are_exact(recognise, text):
    tokens = recognise(text).tokens
    assert all(text[token.start : token.end] == token.columns["FORM"] for token in tokens)
    assert "".join(token.text for token in tokens) == "".join(text.split())


def test_many_short_lines_and_a_huge_one():
    text = "雨だ。\n" * 10_000 + "雨だ。" * 20_000 + "\n" + "あ" * 9_000
    found = rows(run("ner-ja", input=text))
    assert all(text[int(start) : int(end)] == form for form, start, end, *_ in found)
    assert sum(len(row[0]) for row in found) == 99_000


@pytest.mark.parametrize("layout", ["", "-Ochasen"])
def test_another_analysers_output(layout):
    words = fugashi.GenericTagger(
        f"{ipadic.MECAB_ARGS} {layout}".replace(
            "-Ochasen", r'-F "%m\\t%f[7]\\t%f[6]\\t%F-[0,1,2,3]\\t%f[4]\\t%f[5]\\n"'
        )
    )
    text = "田中さんは東京へ行った。"
    assert run("ner-ja", input=words.parse(text) + "\n").replace("# newpar\n", "") == run("ner-ja", input=text).replace(
        "# newpar\n", ""
    )


def test_without_the_extra_and_with_a_dictionary_in_an_odd_place(tmp_path):
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(tmp_path), os.environ.get("PYTHONPATH", "")])}
    write(tmp_path / "ipadic.py", "raise ImportError")
    assert "pip install '.[ja]'" in fails("ner-ja", input="京都へ行く。", env=environment)
    (tmp_path / "my dic").symlink_to(ipadic.DICDIR)
    write(tmp_path / "ipadic.py", f"DICDIR = {str(tmp_path / 'my dic')!r}\n")
    assert "B-LOCATION" in run("ner-ja", input="京都へ行く。", env=environment)


def test_character_types():
    words = ["寝る", "食べる", "12", "二〇〇八", "ＮＨＫ", "カナ"]
    assert list(map(word_type, words)) == [
        "kanji-hiragana",
        "kanji-hiragana+",
        "N<=12",
        "N>2000",
        "upper+",
        "katakana+",
    ]


@pytest.mark.parametrize(
    ("encoding", "options"),
    [("utf-8", ""), ("shift_jis", "--scheme IOE2 --direction backward --sigmoid"), ("euc_jp", "--no-characters")],
)
def test_training_from_irex(tmp_path, encoding, options):
    corpus, test = (
        write(tmp_path / "train", toy_japanese(120).encode(encoding)),
        write(tmp_path / "test", toy_japanese(20, 1)),
    )
    run("ner-ja", "train", *options.split(), "-o", tmp_path / "m", corpus)
    result = json.loads(pipe(f"ner-ja -m {tmp_path / 'm'} | eval --json --gold {test}", test.read_text()))
    assert (result["f1"] == 100) == ("--no-characters" not in options)  # 米 is inside a word
    assert result["types"].keys() == {"DATE", "LOCATION", "PERSON"}


KNP = """# S-ID:1
* 1D
+ 1D <NE:PERSON:田中>
田中 たなか 田中 名詞 6 人名 5 * 0 * 0
が が が 助詞 9 格助詞 1 * 0 * 0
* -1D
+ -1D <NE:LOCATION:米>
訪米 ほうべい 訪米 名詞 6 サ変名詞 2 * 0 * 0
EOS
"""


@pytest.mark.parametrize(
    "corpus",
    [
        KNP,
        "田中 B-PERSON\nが O\n訪 O\n米 B-LOCATION\n\n",
        "田中\t名詞\tB-PERSON\nが\t助詞\tO\n訪\t名詞\tO\n米\t名詞\tB-LOCATION\n\n",
    ],
)
def test_training_from_knp_and_columns(tmp_path, corpus):
    run("ner-ja", "train", "-o", tmp_path / "m", input=corpus * 40)
    assert (
        pipe(f"ner-ja -m {tmp_path / 'm'} | convert --to irex", "田中が訪米")
        == "<PERSON>田中</PERSON>が訪<LOCATION>米</LOCATION>\n"
    )


def test_markup_is_written_back_as_it_was_read():
    text = (
        "<PERSON>田中</PERSON>は A &amp; B へ。訪<LOCATION>米</LOCATION>した。\n"
        "次の行。\n\n<OPTIONAL>別</OPTIONAL>の文書。\n"
    )
    assert pipe("ner-ja --gold | convert --to irex --terms GOLD", text) == text


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("<PERSON>田中が", "not closed"),
        ("<PERSON>田<DATE>中</DATE></PERSON>", "nested"),
        ("<PERSON>田中</DATE>", "closes"),
    ],
)
def test_wrong_markup(tmp_path, line, cause):
    message = fails("ner-ja", "train", "-o", tmp_path / "m", input=f"<DATE>今日</DATE>だ。\n{line}\n")
    assert "<stdin>:2:" in message and cause in message
