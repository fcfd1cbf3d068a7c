import json

import pytest
from helpers import fails, run, write
from hypothesis import given
from hypothesis import strategies as st
from seqeval import metrics
from seqeval import scheme as seqeval_schemes

from termkit.core.block import Block
from termkit.scoring.columns import ColumnScorer
from termkit.scoring.tally import Tally


def lines(gold, guess):
    return "".join(f"w{n} {a} {b}\n" for n, (a, b) in enumerate(zip(gold.split(), guess.split(), strict=True))) + "\n"


def scores(text, *options):
    return json.loads(run("eval", "--json", *options, input=text))


def test_the_layout_is_conllevals():
    assert run("eval", input=lines("B-NP I-NP O B-VP", "B-NP I-NP B-PP O")) == (
        "processed 4 tokens with 2 phrases; found: 2 phrases; correct: 1.\n"
        "accuracy:  50.00%; precision:  50.00%; recall:  50.00%; FB1:  50.00\n"
        "               NP: precision: 100.00%; recall: 100.00%; FB1: 100.00  1\n"
        "               PP: precision:   0.00%; recall:   0.00%; FB1:   0.00  1\n"
        "               VP: precision:   0.00%; recall:   0.00%; FB1:   0.00  0\n"
    )


def test_lenient_and_strict():
    text = lines("B-G I-G", "I-G I-G")
    assert (scores(text)["f1"], scores(text)["mode"]) == (100, "lenient")
    assert (scores(text, "--strict")["f1"], scores(text, "--strict")["mode"]) == (0, "strict IOB2")


def test_tags_with_no_class_and_boundary_rows():
    result = scores(lines("B I I", "B B I"))
    assert (result["gold"], result["found"], result["correct"]) == (1, 2, 0)
    result = scores("a I-X I-X\n-X- O O\nb I-X I-X\n")
    assert (result["tokens"], result["gold"]) == (2, 2)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("scheme", "prefixes"), [(None, "BIES"), ("IOB2", "BI"), ("IOE2", "IE"), ("IOBES", "BIES")])
@given(data=st.data())
def test_against_seqeval(scheme, prefixes, data):
    tag = st.sampled_from(["O", *(f"{prefix}-{kind}" for prefix in prefixes for kind in "XY")])
    sentences = data.draw(st.lists(st.lists(st.tuples(tag, tag), min_size=1, max_size=7), min_size=1, max_size=3))
    gold, guess = ([[pair[side] for pair in sentence] for sentence in sentences] for side in (0, 1))
    bounds = [sum(map(len, gold[:n])) for n in range(len(gold) + 1)]
    block = Block(
        None, [["w"] * bounds[-1], *([tag for tags in side for tag in tags] for side in (gold, guess))], bounds
    )
    total = ColumnScorer(strict=bool(scheme), scheme=scheme).score([block], Tally()).total()
    mode = {"mode": "strict", "scheme": getattr(seqeval_schemes, scheme)} if scheme else {}
    assert total.precision == pytest.approx(100 * metrics.precision_score(gold, guess, **mode))
    assert total.recall == pytest.approx(100 * metrics.recall_score(gold, guess, **mode))


def test_interval_and_significance(tmp_path):
    right, wrong = lines("B-X O", "B-X O"), lines("B-X O", "O B-X")
    better = right * 90 + wrong * 10
    low, high = scores(better, "--interval")["interval"]
    assert 82 < low < 90 < high < 97
    assert scores(better, "--compare", write(tmp_path / "a", right * 60 + wrong * 40))["compare"]["p"] < 0.01
    assert scores(better, "--compare", write(tmp_path / "b", wrong * 11 + right * 89))["compare"]["p"] > 0.5
    assert "same sentences" in fails("eval", "--compare", write(tmp_path / "c", right), input=better)


def test_errors_by_kind():
    text = lines("B-X O B-X I-X O B-X I-X O B-X O O", "B-Y O B-X O O O B-Y O O O B-X")
    assert [(e["kind"], e["gold"], e["guess"]) for e in scores(text, "--errors")["errors"]] == [
        ("class", "w0", "w0"),
        ("boundary", "w2 w3", "w2"),
        ("boundary+class", "w5 w6", "w6"),
        ("missed", "w8", ""),
        ("spurious", "", "w10"),
    ]


def test_agreement(tmp_path):
    other = write(tmp_path / "b", "a B-X\nb O\nc B-Y\n")
    result = scores("a B-X\nb O\nc B-X\n", "--agreement", other)
    assert (result["extraction"]["f1"], result["classification"]["f1"], result["kappa"]) == (
        100,
        50,
        pytest.approx(0.5),
    )
    assert "<stdin>:2:" in fails("eval", "--agreement", other, input="a B-X\nz O\n")


STREAM = "# global.columns = FORM START END TERM\n# newdoc id = 1\nab\t0\t2\tB-X\ncd\t3\t5\tB-X\n\n"


def test_character_spans(tmp_path):
    gold = write(tmp_path / "gold", "1|t|ab cd\n1|a|\n1\t0\t2\tab\tX\n1\t3\t4\tc\tX\n\n2|t|e\n2|a|\n2\t0\t1\te\tX\n")
    result = scores(STREAM, "--gold", gold)
    assert (result["gold"], result["found"], result["correct"]) == (3, 2, 1)
    assert "not in this file" in fails("eval", "--gold", gold, input=STREAM.replace("= 1", "= 9"))
    assert "another text" in fails("eval", "--gold", gold, input=STREAM.replace("ab", "zz"))


def test_irex_ignores_guesses_inside_optional(tmp_path):
    gold = write(tmp_path / "gold", "<OPTIONAL>東京駅</OPTIONAL>と<OPTIONAL>奈</OPTIONAL>良\n<DATE>今日</DATE>\n")
    stream = "東京 B-LOCATION\n駅 O\nと O\n奈良 B-LOCATION\n\n今日 B-DATE\n"
    result = scores(stream, "--gold", gold)
    assert (result["gold"], result["found"], result["correct"]) == (1, 2, 1)
    assert scores(run("convert", "--to", "irex", input=stream), "--gold", gold)["types"] == result["types"]


def test_a_file_with_no_guesses():
    assert "gold tags and then the guesses" in fails("eval", input="a B-X\nb O\n")
    assert "tokenize --gold" in fails("eval", input=STREAM)
