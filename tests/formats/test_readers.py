import gzip
import re
import subprocess
import threading

import pytest
from helpers import TERMKIT, article, article_set, call, column, deletion, fails, pipe, rows, run, sentences, write
from lxml import etree

from termkit.core.source import Source, clean
from termkit.formats.records import read_records, recognise


def records(tmp_path, text, format=None):
    return list(read_records(Source(str(write(tmp_path / "in.txt", text))), format))


def test_sections_end_sentences():
    parts = (
        '<AbstractText Label="AIM">Map the locus</AbstractText>'
        '<AbstractText Label="RESULTS"><b>It lies on 7q.</b></AbstractText>'
    )
    stream = run("tokenize", input=gzip.compress(article_set(article(1, "Loci", parts)).encode()))
    assert sentences(stream) == [["Loci"], ["Map", "the", "locus"], ["It", "lies", "on", "7q", "."]]
    assert "# newpar section = RESULTS\nIt\t19\t21" in stream


def test_markup_and_mathml(tmp_path):
    math = (
        '<m:math xmlns:m="http://www.w3.org/1998/Math/MathML">\n <m:semantics>\n <m:mi>x</m:mi>\n <m:mn>2</m:mn>'
        "<m:annotation>x^2</m:annotation></m:semantics></m:math>"
    )
    title = "Loss of <i>tp53</i> raised CO<sub>2</sub> output."
    [record] = records(tmp_path, article_set(article(1, title, f"<AbstractText>So {math} fell.</AbstractText>")))
    assert record.text == "Loss of tp53 raised CO2 output. So x2 fell."


def test_books_the_old_root_and_other_abstracts(tmp_path):
    book = (
        "<PubmedBookArticle><BookDocument><PMID>3</PMID><Book>"
        "<BookTitle>A book</BookTitle></Book></BookDocument></PubmedBookArticle>"
    )
    old = (
        "<MedlineCitationSet><MedlineCitation><PMID>4</PMID><Article><ArticleTitle>Old</ArticleTitle></Article>"
        "<OtherAbstract><AbstractText>Alt</AbstractText></OtherAbstract>"
        "<CommentsCorrections><PMID>9</PMID></CommentsCorrections></MedlineCitation></MedlineCitationSet>"
    )
    found = records(tmp_path, article_set(book)) + records(tmp_path, old)
    assert [(record.id, record.text) for record in found] == [("3", "A book"), ("4", "Old")]


def test_deletions_and_versions():
    stream = run("tokenize", input=article_set(article(8, "One"), article(8, "Two", version=2), deletion(7)))
    assert re.findall(r"# newdoc id = (.*)", stream) == ["8", "8.2"]
    assert run("convert", "--to", "deleted", input=stream) == "7\n"
    assert len(run("convert", "--to", "jsonl", input=stream).splitlines()) == 2


def test_output_comes_before_the_input_ends():
    with subprocess.Popen([TERMKIT, "tokenize"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        record = article(1, "Cells died in the cold.").encode()
        seen = threading.Event()

        def feed():
            process.stdin.write(b"<PubmedArticleSet>" + record * 100_000)
            early.append(seen.wait(60))
            process.stdin.write(b"</PubmedArticleSet>")
            process.stdin.close()

        early = []
        threading.Thread(target=feed).start()
        process.stdout.readline()
        seen.set()
        assert sum(line.startswith(b"# newdoc") for line in process.stdout) == 100_000
    assert early == [True]


def test_broken_xml(tmp_path):
    path = write(tmp_path / "cut.xml", article_set(article(1, "A"), article(2, "B"))[:-60])
    assert f"{path}:4: the XML is truncated" in fails("tokenize", path)
    assert "no PMID" in fails("tokenize", input="<PubmedArticleSet><MedlineCitation/></PubmedArticleSet>")


def test_no_dtd_and_no_entity_is_loaded(tmp_path):
    secret = write(tmp_path / "secret", "hidden")
    body = f"<PubmedArticleSet>{article(1, 'A &x; B')}</PubmedArticleSet>"
    assert "entities" in fails("tokenize", input=f'<!DOCTYPE PubmedArticleSet [<!ENTITY x SYSTEM "{secret}">]>{body}')
    broken = write(tmp_path / "broken.dtd", "<!NOT a DTD")
    assert "Fine" in run(
        "tokenize", input=f'<!DOCTYPE x SYSTEM "{broken}">' + article_set(article(1, "Fine")).split("\n", 1)[1]
    )
    dtd = write(tmp_path / "local.dtd", '<!ENTITY x "hidden">')
    assert "&x;" in fails("tokenize", input=f'<!DOCTYPE PubmedArticleSet SYSTEM "{dtd}">{body}')


def test_nbib(tmp_path):
    text = (
        "\r\nPMID- 5\r\nTI  - A long \r\n      title.\r\nAB  - First\r\n      \r\n"
        "      AU  - not a field.\r\nOT  - *key\r\n\r\nPMID- 6\r\nBTI - Book\r\n"
    )
    first, second = records(tmp_path, text)
    assert (first.text, first.keywords, second.text) == ("A long title. First AU  - not a field.", ["key"], "Book")
    assert ":2:" in fails("tokenize", input="PMID- 1\nstray\n")


PUBTATOR = (
    "7|t|Aspirin-induced asthma\n7|a|Rare | mild.\n"
    "7\t0\t7\tAspirin\tChemical\tD1\n7\t16\t20\tasth\tDisease\t-1\n7\tCID\tD1\tD2\n"
)


def test_gold_from_pubtator():
    result = call("tokenize", "--gold", input=PUBTATOR)
    assert column(result.stdout.decode(), "GOLD") == ["B-Chemical"] + ["O"] * 7
    assert b"1 of 2 annotations did not fit" in result.stderr
    assert "<stdin>:4: offsets" in fails("tokenize", input=PUBTATOR.replace("\t20\t", "\t200\t"))


@pytest.mark.parametrize(
    "text",
    [
        "101\tA title\tText, with a comma.\n",
        "PMID\tTitle\tAbstract\r\n101\tA title \tText, with a comma.\t\r\n",
        '"101"\t"A title"\t"Text, with a comma."\n',
        'My abstracts\n\nid,title,abstract\n101,A title,"Text, with a comma."\n',
        "101;A title;Text, with a comma.\n",
        '{"id": 101, "title": "A title", "abstract": "Text, with a comma."}\n',
    ],
)
def test_tables_of_abstracts(tmp_path, text):
    assert [(record.id, record.text) for record in records(tmp_path, text)] == [("101", "A title Text, with a comma.")]


@pytest.mark.parametrize(
    "text", ["In 2001, we saw, at last, cells.\n", "\tAn indented line.\n", "<5% of cells died.", "{a} b"]
)
def test_prose_is_not_taken_for_a_format(tmp_path, text):
    assert recognise(Source(str(write(tmp_path / "in", text)))) == "text"


def test_lines_and_paragraphs():
    assert re.findall(r"id = (.*)", run("tokenize", "--from", "lines", input="One\n\nThree\n")) == ["1", "3"]
    assert sentences(run("tokenize", input="A title\n\nA wrapped\nline")) == [["A", "title"], ["A", "wrapped", "line"]]


def test_a_long_text_stays_one_document():
    text = "Some cells died.\n" * 30_000
    stream = run("tokenize", input=text)
    assert stream.count("# newdoc") == stream.count("# newpar") == 1
    assert all(text[int(start) : int(end)] == form for form, start, end, _ in rows(stream))
    assert len(rows(stream)) == 120_000


def test_real_xml_loses_no_text(data):
    for path in sorted((data / "en/medline/xml").iterdir()):
        with (gzip.open if path.suffix == ".gz" else open)(path, "rb") as file:
            tree = etree.parse(file, etree.XMLParser(load_dtd=False, no_network=True))
        parts = tree.xpath("//ArticleTitle | //Article[ArticleTitle='']/VernacularTitle | //Abstract/AbstractText")
        expected = clean("".join(text for part in parts for text in part.itertext()))
        assert "".join(column(run("tokenize", path), "FORM")).replace(" ", "") == "".join(expected.split()), path


def test_the_other_real_files_read(data):
    for folder, sign in (("nbib", "PMID- "), ("pubtator", "|t|"), ("bioc", "<document>")):
        for path in (data / "en/medline" / folder).iterdir():
            stream = run("tokenize", "--gold", path)
            assert stream.count("# newdoc") == "".join(Source(str(path)).pieces()).count(sign), path


def test_the_main_job(data):
    terms = rows(
        pipe("tokenize | tag | chunk | convert --to terms", (data / "en/medline/xml/pubmed26n1334.xml.gz").read_bytes())
    )
    assert len(terms) > 30 and all(len(term) == 7 and int(term[2]) - int(term[1]) == len(term[3]) for term in terms)
