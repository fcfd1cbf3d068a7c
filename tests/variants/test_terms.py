import json

import pytest
from helpers import fails, pipe, rows, run, write


def marked(*documents):
    """PubTator, from texts with each term in square brackets."""
    lines = []
    for number, document in enumerate(documents, 1):
        text, terms = "", []
        for index, part in enumerate(document.replace("]", "[").split("[")):
            if index % 2:
                terms.append(f"{number}\t{len(text)}\t{len(text + part)}\t{part}\tprotein\n")
            text += part
        lines += [f"{number}|t|{text}\n{number}|a|\n", *terms, "\n"]
    return "".join(lines)


def terms(*documents, options=""):
    return rows(pipe(f"tokenize --gold | tag | normalize {options} | convert --to terms", marked(*documents)))


def test_variants_get_one_name_and_an_abbreviation_holds_in_its_document():
    first = (
        "[ER] is here. The [oestrogen receptors] ([ER]), an [estrogen-receptor] and a [receptor of estrogen] are [ERs]."
    )
    assert [term[5] for term in terms(first, "The [ER] swelled.")] == ["estrogen receptor"] * 6 + ["ER"]


def test_names_keep_participles_and_symbols():
    found = terms("We saw [activated T cells], [NF-kappa B], [c-Jun] and [IL-2 mRNAs].")
    assert [term[5] for term in found] == ["activated T cell", "NF-kappa B", "c-Jun", "IL-2 mRNA"]


def test_abbreviations():
    text = (
        "Tumor necrosis factor (TNF) rose, as did CSF (cerebrospinal fluid) and 5-hydroxytryptamine (5-HT; n = 3).\n"
        "Uptake fell in aged rats (Garrett et al., 2001) and in mice (P < 0.05).\n"
    )
    assert rows(pipe("tokenize --from lines | normalize abbreviations", text)) == [
        ["1", "TNF", "Tumor necrosis factor"],
        ["1", "CSF", "cerebrospinal fluid"],
        ["1", "5-HT", "5-hydroxytryptamine"],
    ]


def test_concept_ids(tmp_path):
    names = "Breast Neoplasms\tD1\nanemia, hemolytic\tD2\ncold\tD3\ncold\tD4\ntype 1 diabetes\tD5\ndisease\tD6\n"
    options = f"--dictionary {write(tmp_path / 'names.tsv', names)}"
    text = "A [neoplasm of the breast], [haemolytic anaemias] ([HA]), [cold], [type 2 diabetes] and [zebra disease]."
    assert [term[6] for term in terms(text, options=options)] == ["D1", "D2", "D2", "D3|D4", "_", "_"]
    assert "termkit chunk" in fails("normalize", *options.split(), input=run("tokenize", input="cold"))


def test_with_no_dictionary_a_gene_term_takes_the_ids_in_dict():
    assert [term[6] for term in terms("[IL-2], the [IL-2 gene] and [IL-2 inhibitors].")] == [
        "HGNC:6001",
        "HGNC:6001",
        "_",
    ]


def test_cluster():
    groups = [
        ["estrogen receptor", "oestrogen receptors", "estrogen-receptor", "receptor of estrogen"],
        ["phorbol myristate acetate", "phorbolmyristate acetate"],
        ["IL-2", "IL2"],
        ["type 1 diabetes", "diabetes, type I"],
        *(
            [term]
            for term in ["postmenstrual age", "PMA", "IL-4", "type 2 diabetes", "receptor kinase", "kinase receptor"]
        ),
    ]
    found = rows(run("normalize", "cluster", input="".join(f"{term}\n" for group in groups for term in group)))
    assert sorted(sorted(row[2].split("|")) for row in found) == sorted(map(sorted, groups))
    assert found[0][:2] == ["4", "estrogen receptor"]


def test_cluster_reads_terms_and_counts(annotated):
    assert rows(pipe("convert --to terms | normalize cluster", annotated))[0][1] == "estrogen receptor"
    assert run("normalize", "cluster", input="tumours\t3\ntumor\t4\n") == "7\ttumor\ttumor|tumours\n"


@pytest.mark.parametrize("tokenized", [False, True])
def test_phrase_training(tmp_path, tokenized):
    text = "We took the heart rate (HR) and the heart beat rate (HR). Cell cycle (CC) is the cycle of cells (CC)."
    report = run(
        "normalize",
        "train",
        "--kind",
        "phrase",
        "-o",
        tmp_path / "m",
        input=run("tokenize", input=text) if tokenized else text,
    )
    assert "word\tbeat\t1" in report and "pattern\tA B > B of A\tNN NN > NN IN NN\t" in report
    assert json.loads(run("info", "--json", tmp_path / "m"))["kind"] == "phrases"
    assert "more abstracts" in fails(
        "normalize", "train", "--kind", "phrase", "-o", tmp_path / "n", input="Nothing here."
    )
