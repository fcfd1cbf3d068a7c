import random

import pytest
from helpers import fails, rows, run, write
from hypothesis import given
from hypothesis import strategies as st

from termkit.variants.classifier import Classifier
from termkit.variants.normaliser import Normaliser
from termkit.variants.rules import rules_between
from termkit.variants.training import negative_pairs


def test_the_rules_of_the_slides():
    expected = {("a", ""), ("na", "n"), ("ae", "e"), ("ana", "an"), ("nae", "ne"), ("aem", "em")}
    assert set(rules_between("anaemia", "anemia", context=2)) == expected
    assert ("^pa", "^p") in rules_between("pain", "pin") and ("ies$", "y$") in rules_between("studies", "study")


@given(st.text("abé", max_size=8), st.text("abé", max_size=8))
def test_the_kernel_sums_the_rules(word, other):
    weights = {rule: number + 1.0 for number, rule in enumerate(rules_between(word, other))}
    assert Classifier(weights, -1.0, {}).log_odds(word, other) == sum(weights.values()) - 1


def test_negative_pairs_are_connected_by_a_rule_and_not_in_the_table():
    words = {"colour", "color", "four", "for", "flour", "cat"}
    assert negative_pairs([("colour", "color")], words) == [("four", "for")]


def stems(count, seed):
    chance = random.Random(seed)
    return ["".join(chance.choice("bdgklmpt") + chance.choice("aeiu") for _ in range(3)) for _ in range(count)]


@pytest.mark.parametrize(
    ("kind", "row"),
    [
        ("spelling", "{0}lour\t{0}lor\n"),
        ("spelling", "E0000001|{0}lour|{0}lor|\n"),
        ("inflection", "E0000001|{0}lour|noun|count(thr_plur)|{0}lor|other|\n"),
        ("derivation", "E0000001|{0}lour|noun|E0000002|{0}lor|verb|\n"),
    ],
)
def test_training_and_applying(tmp_path, kind, row):
    pairs = write(tmp_path / "pairs", "".join(map(row.format, stems(250, 0))))
    words = write(tmp_path / "words", "".join(f"{stem}four\n" for stem in stems(250, 1)) + "velour\n")
    run("normalize", "train", "--kind", kind, "--words", words, pairs, "-o", tmp_path / "m")
    found = rows(run("normalize", "apply", "-m", tmp_path / "m", input="zozolour\nzozofour\nvelour\nzebra\n"))
    assert [normal for _, normal in found] == ["zozolor", "zozofour", "velour", "zebra"]
    run("normalize", "train", "--kind", kind, "--words", words, pairs, "-o", tmp_path / "again")
    assert (tmp_path / "m").read_bytes() == (tmp_path / "again").read_bytes()
    assert "strongest rules" in run("info", tmp_path / "m")
    near, far = rows(run("normalize", "compare", "-m", tmp_path / "m", input="zolour zolor\nzolour\tzebra\n"))
    assert float(near[2]) > 0.5 > float(far[2])


def test_malformed_tables(tmp_path):
    train = ["normalize", "train", "--kind", "spelling", "-o", tmp_path / "m"]
    assert "<stdin>:2:" in fails(*train, input="colour\tcolor\nfibre\n")
    assert "<stdin>:2:" in fails(*train, input="E0000001|colour|color|\nE0000002|fibre|\n")
    assert "--kind derivation" in fails(*train, input="E0000001|removal|noun|E0000002|remove|verb|\n")
    assert "no pair" in fails(*train)


def normals(text, *options):
    return [row[-1] for row in rows(run("normalize", *options, input=text))]


def test_the_default():
    cases = {
        "oestrogens": "estrogen", "Tumours": "tumor", "fibre": "fiber", "fiber": "fiber", "sulphate": "sulfate",
        "organised": "organize", "mice": "mouse", "studied": "study", "mRNAs": "mRNA", "GTPases": "GTPase",
        "The": "the", "frobnikinases": "frobnikinase", "removal": "removal",
    }  # fmt: skip
    cases |= {
        name: name
        for name in ["AIDS", "Ras", "SARS", "diabetes", "p53", "Alzheimer", "IL-2", "c-Fos", "species", "kDa"]
    }
    assert dict(zip(cases, normals("\n".join(cases)), strict=True)) == cases
    assert normals("removal\n", "--derivation") == ["remove"]


def test_pos_is_used():
    text = "mRNAs NNS\nGTPases NNS\nimmunoblotting NN\nimmunoblotting VBG\nanalyses NNS\nanalyses VBZ\nRas NNS\n"
    assert normals(text) == ["mRNA", "GTPase", "immunoblotting", "immunoblot", "analysis", "analyze", "Ras"]


@pytest.fixture(scope="module")
def normaliser():
    return Normaliser.load()


@given(
    st.lists(
        st.sampled_from(
            [
                "haem",
                "oes",
                "col",
                "our",
                "is",
                "ing",
                "ed",
                "s",
                "es",
                "ae",
                "Ras",
                "-",
                "RNA",
                "m",
                "tum",
                "Found",
                "lay",
            ]
        ),
        min_size=1,
        max_size=4,
    )
)
def test_normalising_twice_changes_nothing_more(normaliser, parts):
    once = normaliser.normal("".join(parts))
    assert normaliser.normal(once) == once


def test_compare():
    assert float(rows(run("normalize", "compare", "estrogen", "oestrogen"))[0][2]) > 0.5
    assert float(rows(run("normalize", "compare", "finland", "inland"))[0][2]) < 0.5
