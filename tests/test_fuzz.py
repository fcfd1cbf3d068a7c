"""Whatever the bytes, the outcome is a result or the one-line error."""

import contextlib
import copy
import gzip
import json

import numpy as np
import pytest
from helpers import FIXTURES, article, article_set, deletion, write
from hypothesis import given
from hypothesis import strategies as st

from termkit.core import model
from termkit.core.errors import TermkitError
from termkit.core.source import Source
from termkit.core.stream import read_blocks
from termkit.formats import highlight, page, pairs, terminal
from termkit.formats.dictionary import read_dictionaries
from termkit.labeller.template import parse
from termkit.morphology.names import Names
from termkit.pipeline.chain import Chain
from termkit.pipeline.options import OUTPUT_FORMATS, parse_pipeline
from termkit.scoring.columns import ColumnScorer
from termkit.scoring.tally import Tally
from termkit.variants.clustering import read_mentions

FROZEN = FIXTURES / "format-1"
STREAM = (FROZEN / "stream.tsv").read_text()
TEXTS = [
    article_set(article(1, "A <i>b</i>", '<AbstractText Label="X">c. D</AbstractText>'), deletion(2)),
    "<collection><document><id>1</id><passage><offset>0</offset><text>a b</text><annotation>"
    '<location offset="0" length="1"/><text>a</text></annotation></passage></document></collection>',
    "PMID- 1\nTI  - A\n      b\nAB  - C.\n",
    "1|t|A b\n1|a|C d.\n1\t0\t1\tA\tX\tD1\n1\tCID\tD1\tD2\n",
    '{"id": 1, "text": "a b", "terms": [{"start": 0, "end": 1, "type": "X"}], "keywords": ["a"]}\n',
    'id,title,abstract\n101,"A, b",C\n',
]
JAPANESE = [
    "<DOC>\n<DOCNO>1</DOCNO>\n<PERSON>田中</PERSON>が &amp; 来た。\n</DOC>\n",
    "# S-ID:1\n* -1D\n+ -1D <NE:PERSON:田中>\n田中 たなか 田中 名詞\nEOS\n",
    "田中\t名詞,固有名詞,人名,姓,*,*,田中\nEOS\n",
    "田中\t名詞\tB-PERSON\nが\t助詞\tO\n",
]
COLUMNS = [STREAM, "-DOCSTART- O O\n\na B-X B-X\nb O I-X\nEOS\n", "# c\n1-2" + "\t_" * 9 + "\n1\ta" + "\t_" * 8 + "\n"]
TABLES = [
    'name,id\n"a, b",X\n',
    "hgnc_id\tsymbol\tname\talias_symbol\nHGNC:1\tA1\ta alpha\tB|C\n",
    'format-version: 1\n[Term]\nid: X\nname: a\nsynonym: "b" EXACT []\n',
    "E0000001|a|noun|count|b|b|\n",
]
PIECES = [
    *'\t\n "|#<>&-_,;:(.09é\r\0\\',
    "\n\n",
    "999999999999",
    "-1",
    "EOS",
    "\ufeff",
    "\u200b",
    "\u3000",
    "# newdoc\n",
    "null",
    "[]",
]


@st.composite
def mutated(draw, samples):
    data = draw(st.sampled_from(samples)).encode()
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(data)))
        piece = draw(st.sampled_from(PIECES).map(str.encode) | st.binary(max_size=2) | st.just(data[at // 2 : at]))
        data = data[:at] + piece + data[at + draw(st.sampled_from([0, 0, 1, 3, 12, 999])) :]
    return gzip.compress(data)[: draw(st.integers(2, 300))] if draw(st.integers(0, 30)) == 7 else data


def result_or_error():
    return contextlib.suppress(TermkitError)


def drain(chain, path):
    with result_or_error():
        return b"".join(chain.output(chain.blocks([str(path)])))


@pytest.fixture(scope="module")
def chains():
    pipelines = ["tokenize --gold", "ner-ja --gold", "tag --column X | chunk --column Y", "normalize", "snp"]
    return {
        text: Chain(parse_pipeline(text)) for text in pipelines + [f"convert --to {name}" for name in OUTPUT_FORMATS]
    }


@pytest.mark.parametrize(
    ("first", "samples"), [("tokenize --gold", TEXTS), ("ner-ja --gold", JAPANESE)], ids=["English", "Japanese"]
)
@given(data=st.data())
def test_text_readers(chains, tmp_path, first, samples, data):
    stream = drain(chains[first], write(tmp_path / "in", data.draw(mutated(samples))))
    if stream:  # what a filter writes, the next must read
        chain = chains["convert --to jsonl"]
        for line in b"".join(chain.output(chain.blocks([str(write(tmp_path / "out", stream))]))).splitlines():
            document = json.loads(line)
            assert all(document["text"][term["start"] : term["end"]] == term["text"] for term in document["terms"])


@given(mutated(COLUMNS))
def test_column_readers(chains, tmp_path, data):
    path = write(tmp_path / "in", data)
    for chain in list(chains.values())[2:]:
        drain(chain, path)
    with result_or_error():
        ColumnScorer(strict=True).score(read_blocks([Source(str(path))]), Tally(detailed=True))
    with result_or_error():
        pages = list(highlight.pages(read_blocks([Source(str(path))]), None))
        assert "<script" not in "".join(page.write(pages)) and "\x1b" not in "".join(terminal.write(pages, False))


@given(mutated(TABLES))
def test_table_readers(tmp_path, data):
    path = str(write(tmp_path / "in", data))
    with result_or_error():
        Names.compile(read_dictionaries([Source(path)]))
    for read in (
        lambda source: pairs.read_pairs(source, "inflection"),
        pairs.read_word_pairs,
        lambda source: read_mentions([source]),
    ):
        with result_or_error():
            list(read(Source(path)))


@given(
    mutated(
        [
            "F:-2..2:0.. T:-2..-1 | suffix3:0,1:FORM*B:0:1@.5",
            "U01:%x[-1,0]/%x[0,1]\nB\n",
            "tokenize --from 'tsv' | chunk -m x",
        ]
    )
)
def test_templates_and_pipelines(data):
    text = data.decode(errors="replace")
    with result_or_error():
        parse(text, ["FORM", "POS"], 2)
    with result_or_error():
        parse_pipeline(text)


COMMANDS = [
    line.split("\t")[1].split() for line in (FROZEN / "commands.tsv").read_text().splitlines() if " -m " in line
]
ODD_VALUES = [None, -1, 0, 10**30, 1e300, "", "x\ty", "\ud800", [], [""], [[]], {}, True]


def places(card):
    for key in range(len(card)) if isinstance(card, list) else card:
        yield card, key
        if isinstance(card[key], dict | list):
            yield from places(card[key])


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[2])
@given(data=st.data())
def test_the_model_loader(tmp_path, command, data):
    """Most damage fails the zip's checksums, so the card and the arrays are changed behind valid ones."""
    name, _, file, *options, text = command
    stored, path = copy.deepcopy(model.load(str(FROZEN / file))), tmp_path / "model.npz"
    kind = data.draw(st.sampled_from(["card", "array", "array", "bytes"] if stored.arrays else ["card"]))
    if kind == "card":
        parent, key = data.draw(st.sampled_from(list(places(stored.card))))
        parent[key] = data.draw(st.sampled_from(ODD_VALUES))
    elif kind == "array":
        key = data.draw(st.sampled_from(sorted(stored.arrays)))
        array = stored.arrays[key].copy()
        raw = array.reshape(-1).view(np.uint8)
        for _ in range(3 if raw.size else 0):
            raw[data.draw(st.integers(0, raw.size - 1))] = data.draw(st.sampled_from([0, 1, 127, 128, 255]))
        stored.arrays[key] = data.draw(
            st.sampled_from(
                [
                    array,
                    array,
                    array[:-1],
                    array[:0],
                    array[None],
                    array.astype(np.int16, casting="unsafe") if array.dtype.kind != "f" else array,
                ]
            )
        )
    stored.save(path)
    if kind == "bytes":
        whole = bytearray(path.read_bytes())
        whole[-data.draw(st.integers(1, min(len(whole), 1500)))] = data.draw(st.integers(0, 255))
        path.write_bytes(whole)
    with result_or_error():
        drain(Chain(parse_pipeline(" ".join([name, "-m", str(path), *options]))), FROZEN / text)
