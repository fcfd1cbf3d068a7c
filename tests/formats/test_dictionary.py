import pytest
from helpers import fails, write

from termkit.core.source import Source
from termkit.formats.dictionary import read_dictionaries


def entries(tmp_path, text):
    return [(name, id) for name, id, _ in read_dictionaries([Source(str(write(tmp_path / "names", text)))])]


@pytest.mark.parametrize(
    "text",
    [
        "heart attack\tD1\nanemia, mild\tD2\n",
        '\ufeffName,ID\r\nheart attack,D1\r\n"anemia, mild",D2\r\n,\r\n',
        "My terms;\nterm;id\nheart attack;D1\nanemia, mild;D2\n",
        "sep=;\nheart attack ; D1\nanemia, mild;D2\n",
        'My terms\n\n"heart attack"\t"D1"\n"anemia, mild"\t"D2"\n',
        "# exported\nname\tid\tremark\nheart attack\tD1\tcommon\nanemia, mild\tD2\n",
        "id\tname\nD1\theart attack\nD2\tanemia, mild\n",
    ],
)
def test_a_list_from_a_spreadsheet(tmp_path, text):
    assert entries(tmp_path, text) == [("heart attack", "D1"), ("anemia, mild", "D2")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            'hgnc_id\tsymbol\tname\talias_symbol\nHGNC:1\tAB1\tab one\t"X1|X2"\n',
            ("HGNC:1", "AB1", "ab one", "X1", "X2"),
        ),
        (
            "#tax_id\tGeneID\tSymbol\tSynonyms\tdescription\n9606\t1\tAB1\t-\tab one\n63221\t2\tAB1\t-\t-\n",
            ("NCBIGene:1", "AB1", "ab one"),
        ),
        (
            "# Report\n#\n# DiseaseName\tDiseaseID\tSynonyms\n#\nGout\tMESH:D1\tGouts|Podagra\n",
            ("MESH:D1", "Gout", "Gouts", "Podagra"),
        ),
        (
            'format-version: 1.2\n\n[Term]\nid: DO:1\nname: gout ! note\nsynonym: "the \\"gout\\"" EXACT []\n'
            'synonym: "pain" RELATED []\n\n[Term]\nid: DO:2\n'
            "name: old\nis_obsolete: true\n\n[Typedef]\nid: x\nname: y\n",
            ("DO:1", "gout", 'the "gout"'),
        ),
    ],
)
def test_publishers_formats(tmp_path, text, expected):
    assert entries(tmp_path, text) == [(name, expected[0]) for name in expected[1:]]


@pytest.mark.parametrize("command", ["tokenize", "normalize"])
def test_a_malformed_row_gives_its_line(tmp_path, command):
    path = write(tmp_path / "names.tsv", "gout\tD1\nasthma\tD2\nno id here\n")
    assert f"{path}:3:" in fails(command, "--dictionary", path, input="gout\n")


def test_the_real_dictionaries(data):
    for path, name, id in [
        ("en/genes/hgnc_complete_set.txt.gz", "SLP-76", "HGNC:6529"),
        ("en/genes/Homo_sapiens.gene_info.gz", "SLP-76", "NCBIGene:3937"),
        ("en/medic/CTD_diseases.tsv.gz", "Asthma", "MESH:D001249"),
        ("variants/doid/DO_FlyBase_slim.obo", "xeroderma pigmentosum", "DOID:0050427"),
    ]:
        assert (name, id) in {entry[:2] for entry in read_dictionaries([Source(str(data / path))])}
