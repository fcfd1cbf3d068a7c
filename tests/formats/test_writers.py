import io
import json
import os
import pty
import subprocess

import conllu
import pytest
from bioc import biocxml, brat, pubtator
from helpers import TERMKIT, column, fails, rows, run, write
from lxml import html

STREAM = """# global.columns = FORM START END DICT POS GOLD TERM NAME CONCEPT
# newdoc id = 7
# newpar section = title
IL 2\t0\t4\tHGNC:6001\tNN\tB-protein\tB-protein\tinterleukin 2\tHGNC:6001|X:1
<b>&\t5\t9\t_\tNN\tB-cell\tO\t_\t_

# newpar section = abstract
T\t10\t11\t_\tNN\tO\tB-cell\tT cell\t_
cells\t12\t17\t_\tNNS\tO\tI-cell\t_\t_
.\t17\t18\t_\t.\tO\tO\t_\t_

"""
TEXT = "IL 2 <b>& T cells."
TERMS = [(0, 4, "IL 2", "protein"), (10, 17, "T cells", "cell")]


def convert(format, *options):
    return run("convert", "--to", format, *options, input=STREAM)


def test_terms():
    assert (
        convert("terms")
        == "7\t0\t4\tIL 2\tprotein\tinterleukin 2\tHGNC:6001|X:1\n7\t10\t17\tT cells\tcell\tT cell\t_\n"
    )
    assert run("convert", "--to", "terms", input="a O\n\nb O\nc B-X\nd I-X\n") == "2\t2\t5\tc d\tX\t_\t_\n"
    assert "termkit chunk" in fails("convert", "--to", "terms", input=run("tokenize", input="Cells."))


def test_jsonl():
    document = json.loads(convert("jsonl"))
    assert (document["id"], document["text"]) == ("7", TEXT)
    assert document["terms"][0] == {
        "start": 0,
        "end": 4,
        "text": "IL 2",
        "type": "protein",
        "name": "interleukin 2",
        "ids": ["HGNC:6001", "X:1"],
    }


def test_pubtator():
    [document] = pubtator.loads(convert("pubtator"))
    assert (document.title, document.abstract) == ("IL 2 <b>&", "T cells.")
    assert [(a.start, a.end, a.text, a.type) for a in document.annotations] == TERMS


def test_bioc():
    [document] = biocxml.load(io.BytesIO(convert("bioc").encode())).documents
    assert [(p.offset, p.text) for p in document.passages] == [(0, "IL 2 <b>&"), (10, "T cells.")]
    found = [a for passage in document.passages for a in passage.annotations]
    assert [(a.total_span.offset, a.total_span.end, a.text, a.infons["type"]) for a in found] == TERMS
    assert found[0].infons["identifier"] == "HGNC:6001|X:1"


def test_brat(tmp_path):
    run("convert", "--to", "brat", "--out", tmp_path, input=STREAM + STREAM.replace("= 7", "= ../7"))
    assert sorted(os.listdir(tmp_path)) == ["7.ann", "7.txt", "_._7.ann", "_._7.txt"]
    text = (tmp_path / "7.txt").read_text()
    document = brat.loads(text, (tmp_path / "7.ann").read_text())
    assert [(*e.total_span, text[slice(*e.total_span)], e.type) for e in document.entities] == TERMS
    assert column(run("tokenize", "--gold", tmp_path / "7.ann"), "GOLD")[-3:] == ["B-cell", "I-cell", "O"]
    assert "--out" in fails("convert", "--to", "brat", input=STREAM * 2)


@pytest.mark.parametrize("format", ["pubtator", "bioc", "jsonl"])
def test_what_is_written_is_read_back(tmp_path, format):
    gold = write(tmp_path / "gold", convert(format))
    assert json.loads(run("eval", "--json", "--gold", gold, input=STREAM))["f1"] == 100
    assert [row[3] for row in rows(run("convert", "--to", "terms", input=run("tokenize", "--gold", gold)))] == [
        "IL 2",
        "T cells",
    ]


def test_conllu():
    first, second = conllu.parse(convert("conllu"))
    assert first.metadata["newdoc id"] == "7" and second.metadata["text"] == "T cells."
    assert (first[0]["form"], first[0]["upos"], first[0]["xpos"]) == ("IL 2", "NOUN", "NN")
    assert first[0]["misc"]["Concept"] == "HGNC:6001,X:1" and second[1]["misc"]["SpaceAfter"] == "No"


def test_yamcha():
    lines = convert("yamcha").split("\n")
    assert lines[0] == "IL_2 HGNC:6001 NN interleukin_2 HGNC:6001|X:1 B-protein B-protein"
    assert {len(line.split(" ")) for line in lines if line} == {7}


def test_irex():
    assert convert("irex") == "<protein>IL 2</protein> &lt;b&gt;&amp;\n<cell>T cells</cell>.\n"


def test_wrong_offsets_and_tags():
    assert "<stdin>:9: START and END" in fails("convert", "--to", "jsonl", input=STREAM.replace("12\t17", "2\t7"))
    assert "<stdin>:9: 'cell' is not a chunk tag" in fails(
        "convert", "--to", "terms", input=STREAM.replace("I-cell", "cell")
    )


def test_html_keeps_text_as_text():
    page = html.fromstring(run("view", "--html", input=STREAM.replace("T cell", '"><script>')))
    assert not page.xpath("//b | //script | //link | //*[@src]")
    assert page.xpath("//main//*[@class='missed']/text()") == ["<b>&"]
    assert page.xpath("//main//mark[contains(@class, 'false')]/text()") == ["T cells"]
    assert (
        "interleukin 2 · HGNC:6001 X:1" in page.text_content()
        and "protein" in page.get_element_by_id("legend").text_content()
    )


def on_terminal(*arguments, **environment):
    ours, theirs = pty.openpty()
    stream = STREAM.replace("<b>&", "\x1b[2J").encode()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment}
    subprocess.run([TERMKIT, *arguments], input=stream, stdout=theirs, env=environment, check=True)
    output = os.read(ours, 1 << 16).decode()
    os.close(ours), os.close(theirs)
    return output


def test_the_terminal_gets_our_colours_and_no_escape_from_the_text():
    coloured, plain = on_terminal("view"), on_terminal("view", NO_COLOR="1")
    assert "\x1b[1;34mIL 2\x1b[0m" in coloured and "\x1b[2J" not in coloured
    assert "\x1b" not in plain + on_terminal("convert", "--to", "yamcha")
    assert "[T cells](false cell)" in plain and "{\\x1b[2J}(missed cell)" in plain
