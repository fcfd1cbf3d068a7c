import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import SAMPLE, rows, run

import termkit
from termkit.formats.records import READERS
from termkit.formats.writers import WRITERS
from termkit.pipeline import options


@pytest.fixture(scope="module")
def pipeline():
    return termkit.load()


def test_the_api_gives_the_shells_result(pipeline, annotated):
    document = pipeline(SAMPLE.read_text())
    assert [list(token.columns.values()) for token in document.tokens] == rows(annotated)
    expected = [(int(row[1]), row[3], row[4], row[5]) for row in rows(run("convert", "--to", "terms", input=annotated))]
    assert [(term.start, term.text, term.type, term.name) for term in document.terms] == expected
    assert next(pipeline.read(SAMPLE)).terms == document.terms


def test_every_text_gets_a_document_with_its_own_text(pipeline):
    texts = ["", "T\ncells die.", " \n", "IL-2", ""]
    assert [(document.id, document.text) for document in pipeline.annotate(iter(texts))] == [
        (str(n), t) for n, t in enumerate(texts, 1)
    ]


def test_pickling_and_threads(pipeline):
    texts = [SAMPLE.read_text()[at:] for at in range(40)]
    expected = list(map(pipeline, texts))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(pickle.loads(pickle.dumps(pipeline)), texts)) == pickle.loads(pickle.dumps(expected))


@pytest.mark.parametrize("text", ["tag", "tokenize | convert --to terms", "tokenize | chunk -m nonesuch"])
def test_errors(text):
    with pytest.raises(termkit.TermkitError):
        termkit.load(text)


def test_the_options_offer_every_format():
    assert (tuple(READERS), tuple(WRITERS)) == (options.TEXT_FORMATS, options.OUTPUT_FORMATS)
